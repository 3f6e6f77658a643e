import type { Measure, Quality } from '@tailrace/events';
import { daysNeeded } from '@tailrace/measures';
import { METHODS } from '../methods/methods.ts';
import { rangeOf } from '../methods/past-days.ts';
import type { Factor } from '../state/factor.ts';
import type { Evaluation } from './evaluation.ts';
import { RELIABLE_RETURNS_MIN } from './live-market.ts';
import type { Portfolio } from './portfolio.ts';

/** Names whatever a book's figures leave out or rest on weakly. */
export function qualityOf(
  { state }: Evaluation,
  portfolio: Portfolio,
  measures: readonly Measure[] = [...state.catalogue.defined.measure.values()],
): Quality {
  const factors = Array.from(portfolio.factors, ({ source }) => source);
  const windows = measures.flatMap(({ method, window, confidence }) => {
    // A search for the worst days uses no stand-in.
    const isSearch = typeof window === 'object' && 'worst' in window;
    const range = METHODS[method].usesPastDays && !isSearch && rangeOf(state.market, window);
    if (!range || !range.ok) return [];
    const { first: firstDay, count } = range.value;
    const isUsable = count >= daysNeeded(confidence);
    const isStarved = !isUsable && typeof window === 'number' && count < window;
    return { firstDay, isUsable, isStarved, method };
  });
  const usable = windows.filter(({ isUsable }) => isUsable);

  const isProxied = ({ series }: Factor): boolean =>
    usable.some(({ firstDay }) => Number.isNaN(series.returns[firstDay]));
  const isCapped = ({ series }: Factor): boolean =>
    usable.some(
      ({ method, firstDay }) => method === 'filtered' && series.lastCappedDay >= firstDay,
    );
  const isShort = ({ series }: Factor): boolean =>
    windows.some(({ isStarved }) => isStarved) ||
    (series.given?.variance === undefined && series.observed < RELIABLE_RETURNS_MIN);
  const fallbacks = factors.filter(({ fit }) => fit?.fault !== undefined);
  const symbolsOf = (named: Factor[]): string[] => named.map(({ symbol }) => symbol).sort();

  const lists = Object.entries({
    unpriced: [...portfolio.leftOut.keys()],
    stale: symbolsOf(factors.filter(({ stale }) => stale)),
    proxied: symbolsOf(factors.filter(isProxied)),
    shortHistory: symbolsOf(factors.filter(isShort)),
    capped: symbolsOf(factors.filter(isCapped)),
    fallback: symbolsOf(fallbacks),
    reasons: [
      ...[...portfolio.leftOut].map(([symbol, reason]) => `${symbol} is left out: ${reason}`),
      ...fallbacks.map(({ symbol, fit }) => {
        return `${symbol} runs on ${fit!.model ? 'its last good fit' : 'EWMA'}: ${fit!.fault}`;
      }),
    ],
  }).filter(([, list]) => list.length > 0);

  const status = portfolio.leftOut.size > 0 ? 'unknown' : lists.length > 0 ? 'degraded' : 'ok';
  return { status, ...Object.fromEntries(lists) };
}
