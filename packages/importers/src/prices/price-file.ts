import type { Content } from '../bytes/container.ts';
import { numberIn } from '../cells/decimal-mark.ts';
import type { Synonyms } from '../cells/headers.ts';
import { BOOK, QUANTITY } from '../cells/vocabulary.ts';
import { textAt, type Grid, type Row } from '../grid/grid.ts';
import { openGrid } from '../grid/open-grid.ts';
import type { FileReading } from '../reading.ts';
import { datedRows, type Layout } from './body.ts';
import { converted } from './conversions.ts';
import { DepthSurvey, type FiledDepth } from './depth.ts';
import { findHead, noDates, type TableHead } from './head.ts';
import { symbolsFor, WantedSymbols } from './naming.ts';
import { isAdjustedClose, type PriceColumns } from './price-column.ts';
import type { PriceRow } from './price-row.ts';
import { shapeOf } from './shape.ts';
import { tablesSideBySide, type PriceTable } from './side-by-side.ts';
import { survey, type Found, type Survey } from './survey.ts';
import { timeColumnOf } from './time-column.ts';

export interface PriceFile {
  readonly reading: FileReading;
  /** Every symbol that it names, quoted or not, with its currency, `$` or `%` if the file says. */
  readonly units: ReadonlyMap<string, string | undefined>;
  /** In the file's order. They are read afresh each time, so a file of any size takes no memory. */
  readonly rows: Iterable<PriceRow>;
  readonly isNewestFirst: boolean;
  /** The symbols whose returns come from an adjusted close, and so hold no split. */
  readonly adjustedSymbols: ReadonlySet<string>;
  /** Its rows have both a close and an adjusted close. */
  readonly hasBothCloses: boolean;
  /** By symbol, why the series may not be the one that it is taken for. */
  readonly doubts: ReadonlyMap<string, string>;
}

/**
 * Works out a price file's layout from all of it.
 * @throws InputError if it is wrong or stays ambiguous.
 */
export function readPrices(
  reading: FileReading,
  wanted = new WantedSymbols(),
  { content, withDepth }: { content?: Content; withDepth?: boolean } = {},
): PriceFile {
  const grid = openGrid(reading, (sheet) => holdsPrices(sheet, reading), content);
  return pricesIn(grid, reading, wanted, withDepth);
}

export function pricesIn(
  grid: Grid,
  reading: FileReading,
  wanted: WantedSymbols,
  withDepth = false,
): PriceFile {
  const head = findHead(grid, reading);
  if (!head) throw noDates(grid, reading);
  // A feed is booked, so a blotter in its place would be taken for ticks, and its trades lost.
  const isBlotter = withDepth && hasColumn(head, BOOK) && hasColumn(head, QUANTITY);
  if (isBlotter || (head.header?.cells.includes('type') && head.header.cells.includes('book'))) {
    throw reading.error(
      'it holds trades or positions as well as prices; give those to `replay` or `publish`, as JSON Lines of events',
    );
  }
  const tables = tablesSideBySide(grid, head) ?? [{ grid, head }];
  const read = tables.map((table) => readTable(table, reading, wanted, withDepth));
  if (read.length > 1)
    reading.note('Shape', `${read.length} tables side by side, each with its own dates`);
  const found = read.flatMap(({ found }) => found);
  const { symbols, doubts } = symbolsFor(found, wanted, reading);

  const others = head.above.length - Number(head.header !== undefined);
  const header = head.header ? `header on line ${head.header.line}` : 'no header';
  const heading = others > 0 ? `, and ${others} more of titles, metadata or units` : '';
  const rowCount = Math.max(...read.map(({ rowCount }) => rowCount));
  reading.note('Rows', `${rowCount} from line ${head.sample[0]!.line}; ${header}${heading}`);
  const units = new Map(
    found.map(({ unit, sign }, i) => [symbols[i]!, unit ?? (sign?.text === '$' ? '$' : undefined)]),
  );
  const rows = {
    *[Symbol.iterator]() {
      const left = [...symbols];
      for (const table of read) yield* table.rows(left.splice(0, table.found.length));
    },
  };
  const isAdjusted = ({ price, adjusted }: Found): boolean =>
    adjusted !== undefined || isAdjustedClose(price[0].title);
  return {
    reading,
    units,
    rows: converted(rows, units, reading),
    isNewestFirst: read[0]!.times.isNewestFirst,
    adjustedSymbols: new Set(symbols.filter((_, i) => isAdjusted(found[i]!))),
    hasBothCloses: found.some(({ adjusted }) => adjusted),
    doubts,
  };
}

/** `rows` takes the desk's symbol for each series that was found. */
function readTable(
  { grid, head, title }: PriceTable,
  reading: FileReading,
  wanted: WantedSymbols,
  withDepth: boolean,
): Survey & { rows(symbols: readonly string[]): Iterable<PriceRow> } {
  const time = timeColumnOf(head, reading);
  const shape = shapeOf(head, time, (symbol) => wanted.match(symbol) !== undefined, reading);
  const layout = { grid, head, time, shape };
  const depth = withDepth ? DepthSurvey.of(layout) : undefined;
  const surveyed = survey(layout, reading, depth);
  const depthIn = depth?.decide(surveyed.times, surveyed.mark, reading);
  return {
    ...surveyed,
    found: surveyed.found.map((each) => ({ ...each, name: each.name ?? title })),
    rows: (symbols) => rowsOf(layout, surveyed, symbols, reading, depthIn),
  };
}

export function isQuoted({ prices }: PriceRow): boolean {
  return !prices.every(Number.isNaN);
}

/** A sheet of positions may well have a date too. */
function holdsPrices(grid: Grid, reading: FileReading): boolean {
  const head = findHead(grid, reading);
  return head !== undefined && head.sample.length > 1 && !hasColumn(head, BOOK);
}

function hasColumn({ header }: TableHead, titles: Synonyms): boolean {
  return header?.cells.some((cell) => titles.has(String(cell))) ?? false;
}

function* rowsOf(
  layout: Layout,
  { found, times, mark }: Survey,
  symbols: readonly string[],
  reading: FileReading,
  depthIn?: (row: Row) => FiledDepth,
): Generator<PriceRow> {
  const { file } = reading;
  const column = layout.shape.symbol;
  const bySymbol = new Map(found.map(({ name }, i) => [name, [symbols[i]!]]));
  const series = column ? layout.shape.series : found;
  const hasAdjusted = series.some(({ adjusted }) => adjusted);
  const priceIn = (row: Row, [first, second]: PriceColumns): number => {
    const value = numberIn(row, first, mark, reading) ?? NaN;
    if (!second) return value;
    const ask = numberIn(row, second, mark, reading) ?? NaN;
    if (!(value > ask || (value === 0 && ask > 0))) return (value + ask) / 2;
    reading.doubt('some of its quotes are crossed or have no bid, and give no price');
    return NaN;
  };

  for (const { row, stamp } of datedRows(layout, reading)) {
    const text = textAt(row, column?.index);
    const named = column ? (bySymbol.get(text) ?? bySymbol.get(text.normalize())) : symbols;
    if (!named)
      throw reading.error(
        'it changed while it was being read; try again once nothing is writing to it',
        row.line,
      );
    yield {
      time: times.momentOf(stamp, row.line),
      symbols: named,
      prices: series.map(({ price }) => priceIn(row, price)),
      adjusted: hasAdjusted
        ? series.map(({ adjusted }) => (adjusted ? priceIn(row, [adjusted]) : NaN))
        : undefined,
      depth: depthIn?.(row),
      origin: { file, line: row.line },
    };
  }
}
