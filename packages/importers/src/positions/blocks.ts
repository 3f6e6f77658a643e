// Finds the rows of a table that state a holding. Any other row is listed, or stops the reading.
import { show } from '@tailrace/basics';
import { isCurrency } from '../cells/currencies.ts';
import { figureIn, hasNumber, isNumber } from '../cells/numbers.ts';
import { misfit, textAt, type Grid, type Row } from '../grid/grid.ts';
import type { FileReading } from '../reading.ts';
import { dateInLine, withoutDate } from './as-of.ts';
import type { PositionsBlock } from './block.ts';
import { cashIn, type Cash } from './cash.ts';
import {
  cashColumns,
  positionColumns,
  sizeColumn,
  symbolIn,
  type PositionColumns,
  type FilePurpose,
} from './columns.ts';
import { headsNoHoldings, lotsIn } from './statements.ts';
import { headingIn, isSectionLabel, type StatementTable } from './tables.ts';
import { partsOfRowsAbove, totalSpotter } from './totals.ts';
import { movesNoUnits, notHoldings, signOfTrades } from './trade-history.ts';
import { STATUS } from './vocabulary.ts';

const NOT_OPEN = /^(closed|cancell?ed|rejected|expired|matured)$/i;
const NOT_FILLED = /^(open|pending|working|new|failed|cancell?ed|rejected|expired)$/i;

/** Says that there is no size. #N/A or NaN says only that a formula failed to find one. */
const NO_SIZE = /^(n\/?a|[-–—]*)$/i;

/** Alone in a row, a ticker has lost its size. These are headings. */
const TICKER = /^[A-Z][A-Z\d]{0,4}([.-][A-Z]{1,2})?$/;
const HEADING = /^(BONDS?|STOCK|ETFS?|FUNDS?|CASH|FX|FOREX|LONGS?|SHORT|OTHER|NOTES?|SWAPS|TOTAL)$/;

export function blockOf(
  table: StatementTable,
  grid: Grid,
  purpose: FilePurpose,
  reading: FileReading,
): PositionsBlock {
  const { header, title, rows: lines } = table;
  const isCash = table.lists === 'cash';
  const isHistory = purpose === 'positions' && !isCash && listsTrades(table, reading);
  const columns = isCash ? cashColumns(header) : positionColumns(table, purpose, reading);
  if (isHistory && !columns.quantity)
    throw reading.error('trades can be netted only by quantity; add a column of it', header.line);

  const isTotal = totalSpotter(columns);
  const totals = new Set<Row>();
  const sections = new Map<Row, string>();
  let section = title ?? '';
  const filled = lines.filter((row) => {
    const why = isTotal(row, symbolIn(row, columns)) ? 'a total' : whyText(row, columns, grid);
    if (why === 'a total') totals.add(row);
    else if (why === undefined) sections.set(row, section);
    else section = withoutDate(headingIn(row) ?? '') || section;
    if (why !== undefined) reading.skip(row, why);
    return why === undefined;
  });

  const cash = isCash ? balancesIn(filled, columns) : cashIn(filled, columns, sections);
  for (const row of filled) {
    // One broker ends its row of pending cash early.
    const isShortCash = cash.has(row) && row.cells.length < columns.width;
    const fault = isShortCash ? undefined : misfit(row, columns.width, grid);
    if (fault !== undefined) throw reading.error(fault, row.line);
  }
  const lots = new Set([...lotsIn(filled, columns.width), ...partsOfRowsAbove(filled, columns)]);
  const status = purpose === 'positions' ? STATUS.best(columns.others)[0] : undefined;
  const whyLeftOut = (row: Row): string | undefined => {
    const state = textAt(row, status?.index);
    if (lots.has(row)) return 'a lot that its summary holds';
    if (isHistory && movesNoUnits(row, columns, cash.has(row))) return 'a row that moves no units';
    if ((isHistory ? NOT_FILLED : NOT_OPEN).test(state))
      return `a row whose ${status!.title} is ${state}`;
    if (!isHistory && /^sold$/i.test(state)) {
      const cause = `${status!.title} says ${state}, which may mean closed or short; write Closed, or empty it and give the size a minus`;
      throw reading.error(cause, row.line);
    }
    if (sections.get(row) !== title && headsNoHoldings(sections.get(row)))
      return `a row under ${show(sections.get(row))}`;
    return whyUnsized(row, columns, cash.has(row), reading);
  };
  const rows = filled.filter((row) => {
    const why = whyLeftOut(row);
    if (why !== undefined) reading.skip(row, why);
    return why === undefined;
  });
  return { columns, title, lines, rows, totals, cash, sections, isHistory };
}

function listsTrades(table: StatementTable, reading: FileReading): boolean {
  const { rows } = reading.settings;
  const title = rows === undefined ? signOfTrades(table) : undefined;
  if (title !== undefined) throw notHoldings(title, reading, table.header.line);
  return rows === 'trades';
}

function balancesIn(rows: readonly Row[], columns: PositionColumns): Map<Row, Cash> {
  const sections = new Map(rows.map((row) => [row, 'Cash']));
  return cashIn(rows, { ...columns, quantity: undefined }, sections);
}

function whyText(row: Row, columns: PositionColumns, grid: Grid): string | undefined {
  const symbol = symbolIn(row, columns);
  const heading = headingIn(row);
  const fits = misfit(row, columns.width, grid) === undefined;
  if (heading !== undefined) {
    const isTicker = TICKER.test(heading) && !HEADING.test(heading) && !isCurrency(heading);
    const isSize = isNumber(textAt(row, sizeColumn(columns).index));
    return fits && ((isTicker && heading === symbol) || isSize) ? undefined : 'a line of text';
  }
  const isDate = symbol?.includes(' ') !== false && dateInLine(row) !== undefined;
  const hasBrokenSize = fits && /^#|^nan$|^\W*\d/i.test(textAt(row, sizeColumn(columns).index));
  const isSentence = symbol === undefined || (symbol.includes(' ') && !hasBrokenSize);
  const isProse = !hasNumber(row) && (!fits || isSentence);
  return isDate || isProse || isSectionLabel(row) ? 'a line of text' : undefined;
}

/** @throws if the row has a size, but does not say of what. */
function whyUnsized(
  row: Row,
  columns: PositionColumns,
  isCash: boolean,
  reading: FileReading,
): string | undefined {
  const { quantity, face, value, localValue, notional, weight } = columns;
  const sizes = [quantity, face, value, localValue, notional, weight].filter((each) => !!each);
  const texts = sizes.map(({ index }) => textAt(row, index));
  if (symbolIn(row, columns) === undefined && !isCash) {
    const size = sizes.find(({ index }) => (figureIn(row, index)?.point ?? 0) !== 0);
    if (!size) return 'a row with no symbol';
    throw reading.error(
      `the row has a ${size.title} of ${textAt(row, size.index)}, but no ${columns.symbols[0]!.title}; ` +
        'fill it in, or write Total there if it sums up other rows',
      row.line,
    );
  }
  const isBlank = texts.every((text) => text === '');
  return texts.every((text) => NO_SIZE.test(text)) && (isCash || !isBlank)
    ? 'a row with no quantity'
    : undefined;
}
