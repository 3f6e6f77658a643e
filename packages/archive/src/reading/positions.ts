// The positions held at a close.
import { DAY_MS, type IsoDate } from '@tailrace/basics';
import { isWithin } from '@tailrace/events';
import { positionIn, type StoredClose, type CloseStamp } from '../tables.ts';
import { mayHoldUnder, overlaps, type TimeRange, type Search } from './search.ts';

/** The close of a date, or the last one at or before a time. */
export type CloseQuery = { readonly closeDate: IsoDate } | { readonly at: number };

export type PositionsQuery = CloseQuery & {
  /** Only this book and those below it. */
  readonly under?: string;
};

/** A close that is called early, as over a long weekend, comes some days before its date. */
export function aroundClose(date: IsoDate): TimeRange {
  return { from: Date.parse(date) - 7 * DAY_MS, to: Date.parse(date) + 7 * DAY_MS };
}

export function closeOf(search: Search, query: CloseQuery): CloseStamp | undefined {
  const period = 'at' in query ? { to: query.at } : aroundClose(query.closeDate);
  for (const month of search.months('positions', period).reverse()) {
    const close = search
      .catalog(month)
      .closes.findLast((each) =>
        'at' in query ? each.time <= query.at : each.closeDate === query.closeDate,
      );
    // The close that is asked for may be in a month whose catalog is lost.
    if (close || ('at' in query && search.hidden.length > 0)) return close;
  }
  return undefined;
}

/** Undefined if there is no such close, or if damage hides any of it: part would pass for the whole. */
export function positionsAt(search: Search, query: PositionsQuery): StoredClose | undefined {
  const { under = 'total' } = query;
  const close = closeOf(search, query);
  if (!close) return undefined;
  const period = { from: close.time, to: close.time };
  const files = search
    .months('positions', period)
    .flatMap((month) => search.days('positions', month, period).flat());
  const rows = search.rows(files, {
    wants: (group) => overlaps(group, period) && mayHoldUnder(group, under),
  });
  const positions = [...rows]
    .filter(({ frame, book }) => frame === close.frame && isWithin(book!, under))
    .map(positionIn);
  return search.hidden.some((span) => overlaps(span, period)) ? undefined : { ...close, positions };
}
