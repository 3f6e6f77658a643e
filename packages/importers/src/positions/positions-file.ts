import {
  check,
  describeProblem,
  holdingRow,
  type FileOrigin,
  type FileSettings,
  type HoldingRow,
} from '@tailrace/events';
import { HEAD_ROWS_MAX } from '../bounds.ts';
import { firstOf } from '../bytes/text.ts';
import { currencyOf } from '../cells/currencies.ts';
import { DecimalSurvey, numberIn } from '../cells/decimal-mark.ts';
import { currencyInTitle, type Column } from '../cells/headers.ts';
import { readFigure, type DecimalMark } from '../cells/numbers.ts';
import { textAt, type Grid, type Row } from '../grid/grid.ts';
import { openGrid } from '../grid/open-grid.ts';
import { Reading, setting } from '../reading.ts';
import { blocksOf, type Block } from './blocks.ts';
import { isPositionsHeader, symbolIn } from './columns.ts';
import { contractName } from './contracts.ts';
import { signer } from './sides.ts';

/** A holding as a file states it: by quantity, by market value, or both. */
export interface StatedHolding {
  readonly book: string;
  readonly symbol: string;
  readonly quantity?: number;
  readonly value?: number;
  /** What the row says that its value is in. */
  readonly valueCurrency?: string;
  /** What the row says that the instrument is in. */
  readonly currency?: string;
  readonly price?: number;
  readonly origin?: FileOrigin;
}

const DEFAULT_BOOK = 'portfolio';

/** Rows for the same holding add up. */
export function readPositions(
  reading: Reading,
  purpose: 'positions' | 'trades' = 'positions',
): StatedHolding[] {
  const grid = openGrid(reading, (sheet) => holdsPositions(sheet, reading));
  const blocks = blocksOf(grid, reading);
  const decimals = new DecimalSurvey();
  for (const { columns, rows } of blocks) {
    for (const row of rows) {
      const sizes = [columns.quantity, columns.value].filter((column) => column !== undefined);
      const size = sizes.find(({ index }) => readFigure(row.cells[index] ?? ''));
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

/** Proposed trades: the same columns, with quantities and an optional price. */
export function readTrades(
  file: string,
  { reading: flags, warn }: { reading?: FileSettings; warn?: (message: string) => void } = {},
): (HoldingRow & { price?: number })[] {
  const reading = new Reading(file, {}, flags);
  const trades = readPositions(reading, 'trades').map(
    ({ book, symbol, quantity, price, origin }) => {
      if (quantity === undefined)
        throw reading.error('a trade needs a quantity, not a market value', origin?.line);
      return { book, symbol, quantity, price };
    },
  );
  for (const message of reading.warnings()) warn?.(message);
  return trades;
}

export function holdsPositions(grid: Grid, reading: Reading): boolean {
  return firstOf(grid, HEAD_ROWS_MAX).some((row) => isPositionsHeader(row, reading));
}

function holdingsIn(
  block: Block,
  { mark, title, purpose }: { mark: DecimalMark; title?: string; purpose: string },
  reading: Reading,
): StatedHolding[] {
  const { columns, rows } = block;
  const { defaultBook, rename = [] } = reading.settings;
  const renamed = new Map(rename);
  const signed = signer(block, reading);
  const figureIn = (row: Row, column?: Column): ReturnType<typeof readFigure> =>
    readFigure(column ? (row.cells[column.index] ?? '') : '');

  return rows.map((row) => {
    const numberAt = (column?: Column): number | undefined => {
      if (figureIn(row, column)?.unit !== '%')
        return column && numberIn(row, column, mark, reading);
      throw reading.error(
        `${column!.title} is a percentage; give a quantity or a market value`,
        row.line,
      );
    };
    const quantity = numberAt(columns.quantity);
    // Beside a quantity, the value only serves as a check.
    const aside = figureIn(row, columns.value)?.[mark] ?? NaN;
    const value =
      quantity === undefined ? numberAt(columns.value) : Number.isNaN(aside) ? undefined : aside;
    if (quantity === undefined && value === undefined) {
      const size = (columns.quantity ?? columns.value)!;
      throw reading.error(
        `${size.title} is empty; fill it in, or write N/A to skip the row`,
        row.line,
      );
    }
    const stated = textAt(row, columns.book?.index).replace(/\s*\/\s*/g, '/');
    const book = stated || (title ?? defaultBook ?? DEFAULT_BOOK);
    if (columns.book && stated === '' && defaultBook === undefined) {
      const remedy =
        title === undefined ? `; choose another with ${setting('defaultBook', 'NAME')}` : '';
      reading.doubt(`rows with no ${columns.book.title} are put in the book ${book}${remedy}`);
    }
    const listed = symbolIn(row, columns)!;
    const symbol = contractName(listed, row, columns) ?? listed;
    if (symbol !== listed && !renamed.has(symbol)) {
      reading.doubt(
        `this row is a contract on ${listed}, so it is held as ${symbol}; declare an instrument of that name in a desk file, or use ${setting('rename', `${symbol}=NAME`)}`,
        row.line,
      );
    }
    if (quantity !== undefined && aside < 0 && signed(quantity, row) > 0) {
      const cause = `${symbol} is held long, but its ${columns.value!.title} is negative; if it is short, give its quantity a minus`;
      reading.doubt(cause, row.line);
    }
    const checked = check(holdingRow, {
      book,
      symbol: renamed.get(symbol) ?? symbol,
      quantity: quantity ?? value,
    });
    if (!checked.ok) throw reading.error(describeProblem(checked.problems[0]!), row.line);

    const inCell = (column?: Column): string | undefined =>
      currencyOf(figureIn(row, column)?.unit ?? '');
    const inColumn = currencyOf(textAt(row, columns.currency?.index));
    const valueCurrency =
      inCell(columns.value) ?? currencyInTitle(columns.value?.title ?? '') ?? inColumn;
    return {
      ...checked.value,
      quantity: quantity === undefined ? undefined : signed(quantity, row),
      value: quantity === undefined ? signed(value!, row) : value,
      valueCurrency,
      currency: inColumn ?? inCell(columns.price) ?? valueCurrency,
      price: purpose === 'trades' ? numberAt(columns.price) : undefined,
      origin: { file: reading.file, line: row.line },
    };
  });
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
