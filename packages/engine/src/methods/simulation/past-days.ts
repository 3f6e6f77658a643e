import {
  addDays,
  failure,
  success,
  type Measure,
  type Period,
  type Result,
} from '@tailrace/events';
import { Vector } from '@tailrace/kernels';
import type { PastReturns } from '@tailrace/stress';
import type { LiveFactor } from '../../evaluate/live-market.ts';
import type { KeptWindow } from '../../evaluate/workspace.ts';
import type { Market } from '../../state/market.ts';
import { Simulation, type Outcomes } from './simulation.ts';
import { proxyOf, standInFor } from './stand-ins.ts';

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
export function rangeOf(market: Market, window: Measure['window']): Result<DayRange> {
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

/**
 * Each past day's returns. Filtering scales each by the factor's volatility now over the forecast
 * made before that day (Hull and White, 1998).
 */
export function pastDays(
  market: Market,
  range: DayRange,
  filtered: boolean,
  kept: KeptWindow,
): Simulation {
  const outcomesOf = (factor: LiveFactor): Outcomes =>
    pastOutcomes(market, factor, range, filtered, kept.vectors);
  return new Simulation(range.count, outcomesOf, kept);
}

/** A period's returns as they were, for a covariance to be taken from. */
export function returnsIn(market: Market, period: Period): Result<PastReturns<LiveFactor>> {
  const range = rangeOf(market, period);
  if (!range.ok) return range;
  const days = range.value;
  if (days.count < COVARIANCE_DAYS_MIN) {
    return failure(`the period has ${days.count} days, and needs ${COVARIANCE_DAYS_MIN}`);
  }
  return success(returnsOver(market, days));
}

export function returnsOver(market: Market, days: DayRange): PastReturns<LiveFactor> {
  return {
    of: (factor) => pastOutcomes(market, factor, days, false).returns.entries,
    isKnown: (factor) => {
      const proxy = proxyOf(market, factor);
      const isFilled = !!proxy && !missingDays({ ...factor, source: proxy }, days);
      return isFilled || !missingDays(factor, days);
    },
  };
}

function pastOutcomes(
  market: Market,
  factor: LiveFactor,
  range: DayRange,
  filtered: boolean,
  vectors?: KeptWindow['vectors'],
): Outcomes {
  const { first, count } = range;
  const { series } = factor.source;
  let known = vectors?.get(series);
  if (!known) {
    known = new Vector(
      (filtered ? series.residuals : series.returns).view(first, first + count),
      'lasting',
    );
    vectors?.set(series, known);
  }
  const scale = filtered ? factor.volatility : 1;
  const isMissing = missingDays(factor, range);
  if (!isMissing) return { returns: known, scale };

  const standIn = standInFor(market, factor, filtered);
  const returns = known.entries.map((value, k) =>
    isMissing(first + k) ? standIn(first + k) : scale * value,
  );
  return { returns: new Vector(returns), scale: 1 };
}

/**
 * Tells the days on which a factor's zero means no data rather than no move, if there are any: those
 * before its first quote, after the end of another system's vector, or in a range that it mostly misses.
 */
export function missingDays(
  { kind, source: { series } }: LiveFactor,
  { first, count }: DayRange,
): ((day: number) => boolean) | undefined {
  const end = first + count;
  const start = Math.max(first, series.missing);
  if (2 * series.observedIn(first, end) < end - start) return (day) => !series.isObserved(day);
  const known = kind === 'external' ? series.lastObservedDay + 1 : end;
  return start > first || known < end ? (day) => day < start || day >= known : undefined;
}
