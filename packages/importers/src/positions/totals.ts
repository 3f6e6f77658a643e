// Total is also a company, SUM a ticker and Total Return a fund, so a label alone proves little.
import { figureIn } from '../cells/numbers.ts';
import { isTotalLabel, plainWords } from '../cells/words.ts';
import { labelOf, type Row } from '../grid/grid.ts';
import type { PositionColumns } from './columns.ts';

/** Rows are rounded before they are shown, and their total after. */
const ROUNDING = 1e-4;

interface Sum {
  rows: number;
  point: number;
  comma: number;
}

/** Tells the totals of one table, given its rows in order. */
export function totalSpotter({
  quantity,
  value,
}: PositionColumns): (row: Row, symbol: string | undefined) => boolean {
  const empty = (): Sum => ({ rows: 0, point: 0, comma: 0 });
  const sizes = [quantity, value].flatMap((column) =>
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
    if (symbol === undefined) return isTotalLabel(first);
    // "Total" under Book, and "12 positions" under Symbol.
    if (!isTotalLabel(symbol)) return /^\d+ \D/.test(symbol) && isTotalLabel(first);
    if (!figureIn(row, (quantity ?? value)!.index)) return true;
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
