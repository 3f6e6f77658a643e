import { addDays, failure, success, type Result } from '@tailrace/basics';
import type { Measure, ScenarioPeriod } from '@tailrace/events';
import { zeros } from '@tailrace/kernels';
import type { PastReturns } from '@tailrace/scenarios';
import type { Market } from '@tailrace/state';
import type { ReturnSeries } from '@tailrace/volatility';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Fill } from './fills.ts';

/** The part of a market that changes only at a close or with new history. */
export type MarketHistory = Pick<Market, 'dates' | 'openDay' | 'factors' | 'daysUpTo' | 'closeOn'>;

/** A run of closed days, by index. */
export interface DayRange {
  readonly first: number;
  readonly count: number;
}

/** A stressed period may begin on a holiday, but not before the history does. */
const MISSING_DAYS_MAX = 7;

/** A correlation from fewer days than this is mostly noise. */
const COVARIANCE_DAYS_MIN = 10;

/** The days that a window covers. A search for the worst ones covers all that there are. */
export function rangeOf(market: MarketHistory, window: Measure['window']): Result<DayRange> {
  const { dates, factors, openDay } = market;
  if (typeof window === 'number' && dates.length > window) {
    return success({ first: dates.length - window, count: window });
  }
  // The first close has no return, unless a price was given before it.
  const hasFirst = [...factors.values()].some(({ series }) => series.isObserved(0));
  const earliest = Math.min(hasFirst ? 0 : 1, dates.length);
  if (typeof window === 'number' || 'worst' in window) {
    return success({ first: earliest, count: dates.length - earliest });
  }

  const { from, to } = window;
  if (!openDay || to >= openDay.date)
    return failure(`the period runs to ${to}, which has not closed`);
  if (!dates[0] || addDays(from, MISSING_DAYS_MAX) < dates[0]) {
    return failure(`the period begins on ${from}, before the history does`);
  }
  const first = Math.max(earliest, market.daysUpTo(addDays(from, -1)));
  return success({ first, count: Math.max(0, market.daysUpTo(to) - first) });
}

/** A period's returns as they were, for a covariance to be taken from. */
export function returnsIn(
  market: MarketHistory,
  period: ScenarioPeriod,
): Result<PastReturns<LiveFactor>> {
  const range = rangeOf(market, period);
  if (!range.ok) return range;
  const days = range.value;
  if (days.count < COVARIANCE_DAYS_MIN) {
    return failure(`the period has ${days.count} days, and needs ${COVARIANCE_DAYS_MIN}`);
  }
  return success(returnsOver(days));
}

export function returnsOver(days: DayRange): PastReturns<LiveFactor> {
  return {
    of: (factor) =>
      filledReturns(factor, days, false) ?? recordedReturns(factor.source.series, days),
    isKnown: ({ kind, source, proxySeries }) =>
      (!!proxySeries && !missingDays(kind, proxySeries, days)) ||
      !missingDays(kind, source.series, days),
  };
}

/** Filtered returns are residuals: each day's return over the volatility forecast before it. */
export function recordedReturns(
  series: ReturnSeries,
  { first, count }: DayRange,
  isFiltered = false,
): Float64Array {
  return (isFiltered ? series.residuals : series.returns).view(first, first + count);
}

/** With stand-ins for its missing days, if it has any. Filtered ones are residuals. */
function filledReturns(
  factor: LiveFactor,
  range: DayRange,
  isFiltered: boolean,
): Float64Array | undefined {
  const { series } = factor.source;
  const isMissing = missingDays(factor.kind, series, range);
  if (!isMissing) return undefined;
  const { fill, volatility } = factor;
  const standIn = (day: number): number =>
    isFiltered ? fill.residualOn(day) : fill.returnOn(day, volatility);
  const [recorded, filled] = [recordedReturns(series, range, isFiltered), zeros(range.count)];
  for (let k = 0, day = range.first; k < filled.length; k++, day++)
    filled[k] = isMissing(day) ? standIn(day) : recorded[k]!;
  return filled;
}

/** `filledReturns` for frame after frame. Those that do not rest on a live volatility are the same array. */
export function keptFilledReturns(
  range: DayRange,
  isFiltered: boolean,
): (factor: LiveFactor) => Float64Array | undefined {
  const kept = new WeakMap<Fill, Float64Array>();
  return (factor) => {
    const { fill, standIn } = factor;
    const filled = kept.get(fill) ?? filledReturns(factor, range, isFiltered);
    if (filled && (isFiltered || (!standIn && fill.isLed(range.first)))) kept.set(fill, filled);
    return filled;
  };
}

/**
 * Tells the days on which a factor's zero means no data rather than no move, if there are any: those
 * before its first quote, after the end of another system's vector, or in a range that it mostly misses.
 */
export function missingDays(
  kind: LiveFactor['kind'],
  series: ReturnSeries,
  { first, count }: DayRange,
): ((day: number) => boolean) | undefined {
  const end = first + count;
  const start = Math.max(first, series.missing);
  if (2 * series.observedIn(first, end) < end - start) return (day) => !series.isObserved(day);
  const known = kind === 'external' ? series.lastObservedDay + 1 : end;
  return start > first || known < end ? (day) => day < start || day >= known : undefined;
}
