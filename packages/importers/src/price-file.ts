import { check, fields, InputError, type FileOrigin, type Moment } from '@tailrace/events';
import { findColumn, numberAt, readTable, type Row, type Table } from './table.ts';

/** The prices on one row of a file. */
export interface PriceRow {
  readonly time: Moment;
  readonly symbols: readonly string[];
  /** One for each symbol. NaN where there is no quote. */
  readonly prices: readonly number[];
  readonly origin: FileOrigin;
}

export interface PriceFile {
  /** Every symbol that it names, quoted or not. */
  readonly symbols: readonly string[];
  readonly rows: readonly PriceRow[];
}

const TIME_HEADERS = ['time', 'date', 'timestamp'];

/** Reads a long file (time, symbol, price) or a wide one (date, then a column for each symbol). */
export function readPrices(file: string): PriceFile {
  const table = readTable(file);
  const timeColumns = TIME_HEADERS.flatMap((name) => findColumn(table, name) ?? []);
  if (timeColumns.length > 1) {
    throw new InputError(
      'it has more than one column of dates or times; keep one',
      table.header.origin,
    );
  }
  const symbolColumn = findColumn(table, 'symbol');
  const timeColumn = timeColumns[0] ?? 0;
  return symbolColumn === undefined
    ? readWide(table, timeColumn)
    : readLong(table, timeColumn, symbolColumn);
}

export function isQuoted({ prices }: PriceRow): boolean {
  return !prices.every(Number.isNaN);
}

function readLong(table: Table, timeColumn: number, symbolColumn: number): PriceFile {
  const priceColumn = findColumn(table, 'price');
  if (priceColumn === undefined) {
    throw new InputError('it has a symbol column, but no price column', table.header.origin);
  }
  const symbols = new Set<string>();
  const rows = table.rows.map((row): PriceRow => {
    const symbol = symbolAt(row, symbolColumn);
    const price = numberAt(table, row, priceColumn);
    symbols.add(symbol);
    return {
      time: timeAt(row, timeColumn),
      symbols: [symbol],
      prices: [price ?? NaN],
      origin: row.origin,
    };
  });
  return { symbols: [...symbols], rows };
}

function readWide(table: Table, timeColumn: number): PriceFile {
  const { header } = table;
  const isBlank = (column: number): boolean =>
    [header, ...table.rows].every(({ cells }) => cells[column] === '');
  const columns = [...header.cells.keys()].filter(
    (column) => column !== timeColumn && !isBlank(column),
  );
  const symbols = columns.map((column) => symbolAt(header, column));
  if (symbols.length === 0) {
    const cause =
      'the header must be a date and a column for each symbol, or time, symbol and price';
    throw new InputError(cause, header.origin);
  }
  if (check(fields.moment, header.cells[timeColumn]).ok) {
    throw new InputError('the first row must name the columns, but it holds prices', header.origin);
  }
  const repeated = symbols.find((symbol, i) => symbols.indexOf(symbol) !== i);
  if (repeated !== undefined)
    throw new InputError(`two columns are called ${repeated}`, header.origin);

  const rows = table.rows.map((row): PriceRow => {
    const time = timeAt(row, timeColumn);
    const prices = columns.map((column) => numberAt(table, row, column) ?? NaN);
    return { time, symbols, prices, origin: row.origin };
  });
  return { symbols, rows };
}

function timeAt({ cells, origin }: Row, column: number): Moment {
  const cell = cells[column]!;
  // Fewer digits could be a date such as 20080915, which is not to be read as 1970.
  const time = check(fields.moment, /^\d{9,}$/.test(cell) ? Number(cell) : cell);
  if (time.ok) return time.value;
  throw new InputError(`the time ${time.problems[0]!.message}`, origin);
}

function symbolAt({ cells, origin }: Row, column: number): string {
  const symbol = check(fields.name, cells[column]);
  if (symbol.ok) return symbol.value;
  throw new InputError(`the symbol in column ${column + 1} ${symbol.problems[0]!.message}`, origin);
}
