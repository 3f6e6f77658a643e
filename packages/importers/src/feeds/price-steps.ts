import type { Calendar } from '@tailrace/basics';
import type { Step } from '@tailrace/sequencer';
import { isQuoted, type PriceFile } from '../prices/price-file.ts';
import type { PriceRow } from '../prices/price-row.ts';
import { ticksOf } from './feed-file.ts';
import { inOrder } from './sorting.ts';

export interface StreamBounds {
  /** Only the rows after this time, and up to `end`. */
  readonly after?: number;
  readonly end?: number;
  readonly currencies?: ReadonlyMap<string, string>;
}

/** A step for each row of a price file, in time order. */
export function priceSteps(
  file: PriceFile,
  calendar: Calendar,
  span: StreamBounds,
): Iterable<Step> {
  const rows = rowsInOrder(file, calendar, span);
  return {
    *[Symbol.iterator]() {
      for (const row of rows) {
        const [time, arrivals] = [calendar.timeOf(row.time), ticksOf(row, span.currencies)];
        yield { time, dated: true, closes: false, arrivals, rejections: [] };
      }
    },
  };
}

export function rowsInOrder(
  file: PriceFile,
  calendar: Calendar,
  { after = -Infinity, end = Infinity }: StreamBounds,
): Iterable<PriceRow> {
  const timeOf = (row: PriceRow): number => calendar.timeOf(row.time);
  const within = {
    *[Symbol.iterator]() {
      for (const row of file.rows)
        if (timeOf(row) > after && timeOf(row) <= end && isQuoted(row)) yield row;
    },
  };
  // Of two rows with one time, the later is the higher up in a file that runs backwards.
  const tieOrder = (a: PriceRow, b: PriceRow): number =>
    file.isNewestFirst ? b.origin.line! - a.origin.line! : 0;
  return inOrder(within, {
    compare: (a, b) => timeOf(a) - timeOf(b) || tieOrder(a, b),
    weigh: ({ prices }) => 1 + prices.length / 20,
  });
}
