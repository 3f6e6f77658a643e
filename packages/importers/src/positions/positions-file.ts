// A positions file, from its rows to what they state: tables, then blocks, then holdings.
import type { FileSettings, HoldingRow } from '@tailrace/events';
import { HEAD_ROWS_MAX } from '../bounds.ts';
import { firstOf } from '../bytes/text.ts';
import { DecimalSurvey } from '../cells/decimal-mark.ts';
import type { DecimalMark } from '../cells/numbers.ts';
import type { Grid, Row } from '../grid/grid.ts';
import { openGrid } from '../grid/open-grid.ts';
import { findHead, hasManyTimes } from '../prices/head.ts';
import { FileReading } from '../reading.ts';
import type { PositionsBlock } from './block.ts';
import { blockOf } from './blocks.ts';
import { withOneSpelling } from './books.ts';
import { isPositionsHeader, noHeader, weightsUnder, type FilePurpose } from './columns.ts';
import { holdingsIn, type StatedHolding } from './holdings.ts';
import { latestOf, type HoldingInRow } from './snapshots.ts';
import { checkCountedOnce, heldTables } from './statements.ts';
import { tablesIn } from './tables.ts';
import { statedTotal } from './totals.ts';
import { netted } from './trade-history.ts';
import { weighed } from './weights.ts';

/** One holding for each row, or for what a history of trades leaves. Rows for the same holding add up. */
export function readPositions(
  reading: FileReading,
  purpose: FilePurpose = 'positions',
): StatedHolding[] {
  const grid = openGrid(reading, (sheet) => positionsHeaderIn(sheet, reading) !== undefined);
  const { tables, dates } = tablesIn(grid, reading);
  if (tables.length === 0) throw noPositions(grid, reading);
  const blocks = heldTables(tables, reading).map((table) => blockOf(table, grid, purpose, reading));
  const mark = decimalMarkOf(blocks, grid, reading);

  const namesAccounts =
    tables.filter(({ lists }) => lists === 'positions').length > 1 && blocks.length > 1;
  const read = blocks.map((block) => {
    const title = namesAccounts ? block.title?.replaceAll('/', '-') : undefined;
    return { block, holdings: holdingsIn(block, { mark, title, purpose }, reading) };
  });
  checkCountedOnce(read, reading);
  const spelled = withOneSpelling(read.flatMap(({ holdings }) => holdings));
  const all = blocks
    .flatMap((block) => block.rows.map((row) => ({ block, row })))
    .map((place, i): HoldingInRow => ({ ...place, holding: spelled[i]! }));

  const isHistory = blocks.some((block) => block.isHistory);
  const current = purpose === 'trades' || isHistory ? all : latestOf(all, dates, reading);
  const holdings = isHistory ? netted(spelled) : weighed(current, reading);
  const isAsListed = current.length === all.length && reading.settings.portfolioSize === undefined;
  if (isAsListed && !isHistory) {
    for (const block of blocks) {
      const total = statedTotal(block, spelled, mark);
      if (total) reading.statedTotals.push(total);
    }
  }
  describe(blocks, holdings, reading);
  return holdings;
}

/** Proposed trades: the same columns, with quantities, and an optional price and currency. */
export function readTrades(
  file: string,
  { reading: flags, warn }: { reading?: FileSettings; warn?: (message: string) => void } = {},
): (HoldingRow & { price?: number })[] {
  const reading = new FileReading(file, {}, flags);
  const trades = readPositions(reading, 'trades').map(
    ({ book, symbol, quantity, price, currency, attributes, origin }) => {
      if (quantity === undefined)
        throw reading.error('a trade needs a quantity, not a market value', origin?.line);
      return { book, symbol, quantity, price, currency, ...(attributes && { attributes }) };
    },
  );
  for (const message of reading.warnings()) warn?.(message);
  return trades;
}

/** The first header of positions or weights, and the row below it. */
export function positionsHeaderIn(grid: Grid, reading: FileReading): [Row, Row?] | undefined {
  const rows = firstOf(grid, HEAD_ROWS_MAX);
  const at = rows.findIndex(
    (row, i) => isPositionsHeader(row, reading) || weightsUnder(row, rows[i + 1]),
  );
  return at < 0 ? undefined : [rows[at]!, rows[at + 1]];
}

function noPositions(grid: Grid, reading: FileReading): Error {
  if (!hasManyTimes(findHead(grid, reading))) return noHeader(reading);
  return reading.error(
    'it looks like prices, not positions; give it with --prices (in a desk file, under `prices`)',
  );
}

function decimalMarkOf(
  blocks: readonly PositionsBlock[],
  grid: Grid,
  reading: FileReading,
): DecimalMark {
  const decimals = new DecimalSurvey();
  for (const { columns, rows } of blocks) {
    const { quantity, face, value, localValue, notional, price, weight } = columns;
    const used = [quantity, face, value, localValue, notional, price, weight];
    for (const row of rows) {
      for (const column of used) if (column) decimals.add(row.cells[column.index] ?? '', row.line);
      decimals.addAside(row);
    }
  }
  return decimals.decide(reading, grid.separator);
}

/** Notes how the file was read, for `tailrace check`. */
function describe(
  blocks: readonly PositionsBlock[],
  holdings: readonly StatedHolding[],
  reading: FileReading,
): void {
  const { columns, isHistory } = blocks[0]!;
  const { symbols, quantity, value, weight, book } = columns;
  const sizes = reading.facts.has('Weights') ? [weight] : [quantity, value];
  const sizeTitles = sizes.flatMap((column) => column?.title ?? []).join(' or else ');
  const headers = blocks.map((block) => block.columns.line).join(', ');
  const source = isHistory ? ', netted from trades' : '';
  const distinct = (key: 'book' | 'asOf'): string[] => [
    ...new Set(holdings.flatMap((holding) => holding[key] ?? [])),
  ];
  reading.note('Rows', `${holdings.length} positions${source}; header on line ${headers}`);
  reading.note('Columns', `symbols in ${symbols[0]!.title}, sizes in ${sizeTitles}`);
  reading.note('Books', book ? `from ${book.title}` : distinct('book').join(', '));
  const latest = distinct('asOf').sort().at(-1);
  if (latest !== undefined) reading.note('As of', latest);
}
