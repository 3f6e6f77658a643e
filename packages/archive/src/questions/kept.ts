// The range of time, and the books, that can be asked about.
import { didYouMean, isoTime, type Moment } from '@tailrace/basics';
import type { KeptRange } from '@tailrace/events';
import type { KeptRanges } from '../reading/ranges.ts';
import { overlaps, type TimeRange } from '../reading/search.ts';

/** `logged` is the time of the first result that only the log has. */
export function keptRange(
  { closes, results }: KeptRanges,
  now: number,
  logged?: number,
): KeptRange {
  const to = Math.max(now, closes?.to ?? 0);
  const resultsFrom = results?.from ?? logged ?? to;
  return {
    from: isoTime(Math.min(closes?.from ?? to, resultsFrom)),
    resultsFrom: isoTime(resultsFrom),
    to: isoTime(to),
  };
}

export function describeKept({ from, resultsFrom, to }: KeptRange): string {
  const between = resultsFrom === from ? '' : `, with results between closes from ${resultsFrom}`;
  return `The record runs from ${from} to ${to}${between}`;
}

export function isKept(period: TimeRange, { from, to }: KeptRange): boolean {
  return overlaps({ from: Date.parse(from), to: Date.parse(to) }, period);
}

export function describeMoment(moment: Moment): string {
  return typeof moment === 'number' ? isoTime(moment) : moment;
}

/** `period` is what was asked for, in milliseconds. */
export function faultInPeriod(
  asked: { from?: Moment; to?: Moment },
  period: TimeRange,
  kept: KeptRange,
): { reason: string; isOutside?: boolean } | undefined {
  const words = (['from', 'to'] as const)
    .flatMap((end) => (asked[end] === undefined ? [] : `${end} ${describeMoment(asked[end])}`))
    .join(' ');
  if ((period.from ?? 0) > (period.to ?? Infinity))
    return { reason: `The period ${words} ends before it starts, or holds no trading day` };
  if (isKept(period, kept)) return undefined;
  return { reason: `Nothing is kept ${words}. ${describeKept(kept)}`, isOutside: true };
}

/** A mistyped book would otherwise pass for one with no rows. `known` has those of every period. */
export function faultInBook(book: string, known: readonly string[]): string | undefined {
  if (book === 'total' || known.includes(book)) return undefined;
  return `The record has no book called ${book}${didYouMean(book, known)}`;
}
