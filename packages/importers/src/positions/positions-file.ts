import type { FileSettings, HoldingRow } from '@tailrace/events';
import { HEAD_ROWS_MAX } from '../bounds.ts';
import { firstOf } from '../bytes/text.ts';
import { DecimalSurvey } from '../cells/decimal-mark.ts';
import { figureIn } from '../cells/numbers.ts';
import { textAt, type Grid } from '../grid/grid.ts';
import { openGrid } from '../grid/open-grid.ts';
import { Reading } from '../reading.ts';
import { blocksOf } from './blocks.ts';
import type { Block } from './block.ts';
import { isPositionsHeader, symbolIn } from './columns.ts';
import { holdingsIn, type Purpose, type StatedHolding } from './holdings.ts';

/** Rows for the same holding add up. */
export function readPositions(reading: Reading, purpose: Purpose = 'positions'): StatedHolding[] {
  const grid = openGrid(reading, (sheet) => holdsPositions(sheet, reading));
  const blocks = blocksOf(grid, reading);
  const decimals = new DecimalSurvey();
  for (const { columns, rows } of blocks) {
    for (const row of rows) {
      const sizes = [columns.quantity, columns.value].filter((column) => column !== undefined);
      const size = sizes.find(({ index }) => figureIn(row, index));
      for (const column of [size, purpose === 'trades' ? columns.price : undefined]) {
        if (column) decimals.add(row.cells[column.index] ?? '', row.line);
      }
      decimals.addAside(row);
    }
  }
  const mark = decimals.decide(reading, grid.separator);
  const holdings = blocks.flatMap((block) => {
    const title = blocks.length > 1 ? block.title?.replaceAll('/', '-') : undefined;
    if (purpose === 'positions') doubtSnapshots(block, reading);
    return holdingsIn(block, { mark, title, purpose }, reading);
  });

  const { columns } = blocks[0]!;
  const sizes = [columns.quantity, columns.value].flatMap((column) => column?.title ?? []);
  const books = columns.book?.title ?? [...new Set(holdings.map(({ book }) => book))].join(', ');
  reading.note(
    'Rows',
    `${holdings.length} positions; header on line ${blocks.map((each) => each.columns.line).join(', ')}`,
  );
  reading.note(
    'Columns',
    `symbols in ${columns.symbols[0]!.title}, sizes in ${sizes.join(' or else ')}`,
  );
  reading.note('Books', columns.book ? `from ${books}` : books);
  return holdings;
}

/** Proposed trades: the same columns, with quantities, and an optional price and currency. */
export function readTrades(
  file: string,
  { reading: flags, warn }: { reading?: FileSettings; warn?: (message: string) => void } = {},
): (HoldingRow & { price?: number })[] {
  const reading = new Reading(file, {}, flags);
  const trades = readPositions(reading, 'trades').map(
    ({ book, symbol, quantity, price, currency, origin }) => {
      if (quantity === undefined)
        throw reading.error('a trade needs a quantity, not a market value', origin?.line);
      return { book, symbol, quantity, price, currency };
    },
  );
  for (const message of reading.warnings()) warn?.(message);
  return trades;
}

export function holdsPositions(grid: Grid, reading: Reading): boolean {
  return firstOf(grid, HEAD_ROWS_MAX).some((row) => isPositionsHeader(row, reading));
}

/** Lots bought on different dates add up. Snapshots of different dates must not. */
function doubtSnapshots({ columns, rows }: Block, reading: Reading): void {
  const { date, book } = columns;
  if (!date) return;
  const dates = new Map<string, string>();
  for (const row of rows) {
    const symbol = symbolIn(row, columns)!;
    const key = `${textAt(row, book?.index)}\n${symbol}`;
    const stated = textAt(row, date.index);
    if ((dates.get(key) ?? stated) !== stated) {
      const cause = `${symbol} is listed under more than one ${date.title}, and the rows are added up as lots; if they are snapshots, keep only the latest`;
      reading.doubt(cause, row.line);
      return;
    }
    dates.set(key, stated);
  }
}
