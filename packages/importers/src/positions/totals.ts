// Total is also a company, SUM a ticker and Total Return a fund, so a label alone proves little.
import { describeOrigin, withheldName } from '@tailrace/basics';
import type { HoldingRow } from '@tailrace/events';
import { figureIn, type DecimalMark } from '../cells/numbers.ts';
import { isTotalLabel, plainWords } from '../cells/words.ts';
import { labelOf, type Row } from '../grid/grid.ts';
import type { StatedTotal } from '../reading.ts';
import type { PositionsBlock } from './block.ts';
import { sizeColumn, symbolIn, type PositionColumns } from './columns.ts';
import type { StatedHolding } from './stated-holding.ts';

/** Rows are rounded before they are shown, and their total after. */
const ROUNDING = 1e-4;

/** A total may include accrued interest and dividends, up to these shares of its rows. */
const ACCRUED = { bond: 0.03, other: 0.005 };

/** A total may leave out the cash or the futures, and may take off or add a short that is shown with no minus. */
const WAYS_OF_COUNTING: readonly ((row: StatedHolding) => number)[] = [
  amountIn,
  (row) => (row.isCash ? 0 : amountIn(row)),
  (row) => (row.terms?.kind === 'future' ? 0 : amountIn(row)),
  (row) => (row.quantity! < 0 ? -Math.abs(amountIn(row)) : amountIn(row)),
  (row) => Math.abs(amountIn(row)),
];

interface Sum {
  rows: number;
  point: number;
  comma: number;
}

/** Tells the totals of one table, given its rows in order. */
export function totalSpotter(
  columns: PositionColumns,
): (row: Row, symbol: string | undefined) => boolean {
  const { quantity, value, weight } = columns;
  const empty = (): Sum => ({ rows: 0, point: 0, comma: 0 });
  const sizes = [quantity, value, weight].flatMap((column) =>
    column ? { index: column.index, all: empty(), sinceTotal: empty() } : [],
  );
  const addsUp = (row: Row, rowsMin: number): boolean =>
    sizes.some(({ index, all, sinceTotal }) => {
      const figure = figureIn(row, index);
      const matches = (sum: Sum, mark: 'point' | 'comma'): boolean =>
        Math.abs(sum[mark] - figure![mark]) <= ROUNDING * Math.abs(sum[mark]);
      return [all, sinceTotal].some(
        (sum) => figure && sum.rows >= rowsMin && (matches(sum, 'point') || matches(sum, 'comma')),
      );
    });

  const isTotal = (row: Row, symbol: string | undefined): boolean => {
    const first = labelOf(row);
    if (symbol === undefined) {
      const isLabelled = row.cells.some((cell) => isTotalLabel(String(cell)));
      return isLabelled || addsUp(row, figureIn(row, quantity?.index) ? 2 : 1);
    }
    // "Total" under Book, and "12 positions" under Symbol.
    if (!isTotalLabel(symbol)) return /^\d+ \D/.test(symbol) && isTotalLabel(first);
    if (!figureIn(row, sizeColumn(columns).index)) return true;
    if (/^[A-Z\d.-]+$/.test(symbol)) return addsUp(row, 2);
    return !symbol.includes(' ') || /totals?:?$/.test(plainWords(symbol)) || addsUp(row, 1);
  };

  return (row, symbol) => {
    const found = isTotal(row, symbol);
    for (const size of sizes) {
      if (found) size.sinceTotal = empty();
      const figure = found ? undefined : figureIn(row, size.index);
      if (!figure) continue;
      for (const sum of [size.all, size.sinceTotal]) {
        sum.rows += 1;
        sum.point += figure.point;
        sum.comma += figure.comma;
      }
    }
    return found;
  };
}

/** Rows with no symbol, whose sizes add up to that of the row above them: its lots. */
export function partsOfRowsAbove(rows: readonly Row[], columns: PositionColumns): Row[] {
  const groups: Row[][] = [];
  for (const row of rows) {
    if (symbolIn(row, columns) === undefined) groups.at(-1)?.push(row);
    else groups.push([row]);
  }
  const { index } = sizeColumn(columns);
  const sizeOf = (row: Row, mark: DecimalMark): number => figureIn(row, index)?.[mark] ?? NaN;
  return groups.flatMap(([whole, ...parts]) => {
    const addsUp = (mark: DecimalMark): boolean => {
      const sum = parts.reduce((total, row) => total + sizeOf(row, mark), 0);
      return Math.abs(sum - sizeOf(whole!, mark)) <= ROUNDING * Math.abs(sum);
    };
    return addsUp('point') || addsUp('comma') ? parts : [];
  });
}

/**
 * The market value that a table gives for all its rows, beside their sum. The last of several subtotals
 * is none. `holdings` are those of the whole file, in its order.
 */
export function statedTotal(
  { columns, lines, rows, totals }: PositionsBlock,
  holdings: readonly StatedHolding[],
  mark: DecimalMark,
): StatedTotal | undefined {
  const [start, end] = [rows[0]?.line ?? 0, rows.at(-1)?.line ?? Infinity];
  const valued = lines.filter((row) => totals.has(row) && figureIn(row, columns.value?.index));
  const last = valued.filter(({ line }) => line > end);
  if (last.length === 0 || (last.length === 1 && valued.length > 1)) return undefined;
  const above = holdings.filter(({ origin }) => origin!.line! <= end);
  const own = above.filter(({ origin }) => origin!.line! >= start);
  const hasOneCurrency = (some: readonly StatedHolding[]): boolean =>
    new Set(some.map(({ valueCurrency }) => valueCurrency)).size === 1;
  // One total may be given in two currencies, or with and without the cash.
  const stated = last
    .map((row) => ({ line: row.line, total: figureIn(row, columns.value!.index)![mark] }))
    .filter(({ total }) => !Number.isNaN(total))
    .reverse();
  if (stated.length === 0 || !hasOneCurrency(own)) return undefined;

  const books = [...new Set(own.map(({ book }) => book))];
  const sums = [above, holdings].flatMap(sumsOfLastRows);
  const within = (room: (total: number) => number): StatedTotal | undefined => {
    for (const each of stated) {
      const sumOfRows = sums.find((sum) => Math.abs(sum - each.total) <= room(each.total));
      if (sumOfRows !== undefined) return { ...each, books, sumOfRows, agrees: true };
    }
    return undefined;
  };
  const exact = within((total) => 1 + ROUNDING * Math.abs(total));
  // It may be the total of earlier tables too, at exchange rates that are not known here.
  if (exact ?? !hasOneCurrency(above)) return exact;

  let [sumOfRows, accrued] = [0, 0];
  for (const row of own) {
    sumOfRows += amountIn(row);
    accrued +=
      Math.abs(amountIn(row)) * (row.terms?.kind === 'bond' ? ACCRUED.bond : ACCRUED.other);
  }
  const lacksRows = !within(() => accrued);
  return { ...stated[0]!, books, sumOfRows, agrees: false, lacksRows };
}

/** Each sum that a total under these rows may be: back to any gap between them, and by any way of counting. */
function sumsOfLastRows(holdings: readonly StatedHolding[]): number[] {
  const rows = holdings.toReversed();
  return WAYS_OF_COUNTING.flatMap((counted) => {
    let sum = 0;
    return rows.flatMap((row, i) => {
      sum += counted(row);
      return rows[i + 1]?.origin!.line === row.origin!.line! - 1 ? [] : sum;
    });
  });
}

function amountIn({ value, quantity, isCash }: StatedHolding): number {
  return value || (isCash && quantity) || 0;
}

/** A position that nothing can price, in each book of a table that lacks rows, so that no figure there reads ok. */
export function missingRows({ books, total, sumOfRows }: StatedTotal): HoldingRow[] {
  const symbol = withheldName('Total', 'rows missing');
  return books.map((book) => ({ book, symbol, quantity: total - sumOfRows }));
}

export function totalFault(file: string, { line, total, sumOfRows }: StatedTotal): string {
  return (
    `${describeOrigin({ file, line })}: the total is ${total}, but the rows above it come to ${Number(sumOfRows.toFixed(2))}; ` +
    'look for a holding that is missing or skipped, or delete the total if the rows are whole'
  );
}
