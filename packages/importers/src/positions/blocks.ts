// Cuts a positions file into its tables, and sets aside the rows that hold no position.
import { POSITION_ROWS_MAX, tooMany } from '../bounds.ts';
import { figureIn, hasNumber, isMissing } from '../cells/numbers.ts';
import { plainWords } from '../cells/words.ts';
import { misfit, textAt, type Grid, type Row } from '../grid/grid.ts';
import type { Reading } from '../reading.ts';
import type { Block } from './block.ts';
import { isPositionsHeader, positionColumns, symbolIn, type PositionColumns } from './columns.ts';
import { noPositions } from './no-positions.ts';
import { doubtShortSections } from './sides.ts';
import {
  checkCountedOnce,
  isOtherHeader,
  isSectionLabel,
  withoutLots,
  withoutTransactions,
} from './statements.ts';
import { totalSpotter } from './totals.ts';

const CASH =
  /^(cash|pending|sweep|bargeld|barbestand|liquiditat|kontostand|liquidites|especes|efectivo|liquidita|kas)\b/;

export function blocksOf(grid: Grid, reading: Reading): Block[] {
  const blocks = withoutTransactions(tablesIn(grid, reading), reading).map((block) => {
    const { columns } = block;
    const isTotal = totalSpotter(columns);
    const rows = block.rows.filter((row) => {
      const why = isTotal(row, symbolIn(row, columns))
        ? 'a total'
        : whyNoPosition(row, columns, grid, reading);
      if (why !== undefined) reading.skip(row, why);
      return why === undefined;
    });
    doubtShortSections(block, reading);
    return withoutLots({ ...block, rows }, reading);
  });
  checkCountedOnce(blocks, reading);
  return blocks;
}

function tablesIn(grid: Grid, reading: Reading): Block[] {
  const blocks: Block[] = [];
  let rows: Row[] | undefined;
  let previous: Row | undefined;
  let count = 0;
  for (const row of grid) {
    if (++count > POSITION_ROWS_MAX)
      throw tooMany('rows', POSITION_ROWS_MAX, 'add up the rows of each holding', {
        file: reading.file,
      });
    if (isPositionsHeader(row, reading)) {
      const [title, ...more] = previous?.cells.filter((cell) => cell !== '') ?? [];
      const isTitle = title !== undefined && more.length === 0;
      if (isTitle && rows?.at(-1) === previous) rows?.pop();
      rows = [];
      const columns = positionColumns(row, reading);
      blocks.push({ columns, title: isTitle ? String(title) : undefined, rows });
    } else if (blocks.length > 0) {
      if (isOtherHeader(row)) rows = undefined;
      if (rows) rows.push(row);
      else reading.skip(row, 'a row of a table that holds no positions');
    }
    previous = row;
  }
  if (blocks.length === 0) throw noPositions(grid, reading);
  return blocks;
}

function whyNoPosition(
  row: Row,
  columns: PositionColumns,
  grid: Grid,
  reading: Reading,
): string | undefined {
  const filled = row.cells.filter((cell) => cell !== '');
  const symbol = symbolIn(row, columns);
  const sizes = [columns.quantity, columns.value].flatMap((each) =>
    each ? [textAt(row, each.index)] : [],
  );
  const hasQuantity = figureIn(row, columns.quantity?.index)?.unit === '';
  if (filled.length === 1 || isSectionLabel(row)) return 'a line of text';

  const fault = misfit(row, columns.width, grid);
  if (!hasNumber(row)) {
    const isProse = fault !== undefined || symbol === undefined || symbol.includes(' ');
    if (isProse) return 'a line of text';
  }
  if (fault !== undefined) throw reading.error(fault, row.line);
  if (symbol === undefined) return 'a row with no symbol';
  if (!hasQuantity && CASH.test(plainWords(symbol))) return 'cash, which is left out of the value';
  const isBlank = sizes.every((size) => size === '');
  return sizes.every(isMissing) && !isBlank ? 'a row with no quantity' : undefined;
}
