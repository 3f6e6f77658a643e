import { addDays, failure, success, type Measure, type Result } from '@tailrace/events';
import { standardNormalQuantile } from '@tailrace/measures';
import { RESIDUAL_MAX, type ReturnSeries } from '@tailrace/volatility';
import MurmurHash3 from 'imurmurhash';
import type { LiveFactor } from '../evaluate/live-market.ts';
import { weakMemo } from '../memo.ts';
import type { Market } from '../state/market.ts';
import { Simulation } from './simulation.ts';

/** A run of closed days, by index. */
export interface DayRange {
  readonly first: number;
  readonly count: number;
}

/** A stressed period may begin on a holiday, but not before the history does. */
const MISSING_DAYS_MAX = 7;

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
  { dates }: Market,
  { first, count }: DayRange,
  filtered: boolean,
): Simulation {
  return new Simulation(count, (factor) => {
    const {
      symbol,
      volatility,
      source: { series },
    } = factor;
    const known = (filtered ? series.residuals : series.returns).view(first, first + count);
    const scale = filtered ? volatility : 1;
    const isMissing = missingDays(factor, { first, count });
    if (!isMissing) return { returns: known, scale, lowest: filtered ? -RESIDUAL_MAX : -1 };

    const standIns = standInsOf(series);
    const returns = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      const day = first + k;
      returns[k] = isMissing(day)
        ? volatility * (standIns[day] ??= standIn(symbol, dates[day]!))
        : scale * known[k]!;
    }
    return { returns, scale: 1, lowest: -Infinity };
  });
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

/** By day. A series is replaced whenever its days are renumbered. */
const standInsOf = weakMemo<ReturnSeries, Partial<Record<number, number>>>(() => ({}));

/**
 * A missing day is not a calm one. It gets a standard normal draw that the symbol and date fix, so
 * the figure is repeatable and steady as the window rolls.
 */
function standIn(symbol: string, date: string): number {
  return standardNormalQuantile((MurmurHash3(`${symbol} ${date}`).result() + 0.5) / 2 ** 32);
}
