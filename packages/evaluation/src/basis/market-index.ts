// The market of a kind of factor, as a series to regress on. Its members' weights change at every
// close, so its whole past is worked out again each time, in loops that are kept plain for speed.
import { seriesDot } from '@tailrace/basics';
import {
  ewma,
  liveVariance,
  residualOf,
  startingVariance,
  WARM_UP_RETURNS,
  type DailyReturns,
  type ReturnSeries,
} from '@tailrace/volatility';

/** A member's usual size is taken over this many latest days. */
const SIZE_DAYS = 500;

const MODEL = ewma(0.94);

/** Its return on each day is the average of its members' returns, each over its usual size. */
export class MarketIndex implements DailyReturns {
  readonly missing: number;
  readonly variance: number;
  /** By day. NaN where it has none. */
  private readonly returns: Float64Array;
  /** By day: the variance forecast before it. */
  private readonly forecasts: Float64Array;

  /** `sums` are the members' scaled returns, added up by day. `starts` are their first days. */
  constructor(sums: Float64Array, starts: readonly number[]) {
    this.returns = new Float64Array(sums.length);
    this.forecasts = new Float64Array(sums.length);
    this.missing = averageInto(this.returns, sums, starts);
    const first: number[] = [];
    for (let day = this.missing; day < sums.length && first.length < WARM_UP_RETURNS; day++)
      if (this.isObserved(day)) first.push(this.returns[day]!);
    this.variance = forecastInto(this.forecasts, this.returns, startingVariance(first));
  }

  get days(): number {
    return this.returns.length;
  }

  isObserved(day: number): boolean {
    return !Number.isNaN(this.returns[day] ?? NaN);
  }

  returnOn(day: number): number {
    if (day < this.missing || day >= this.days) return NaN;
    return this.isObserved(day) ? this.returns[day]! : 0;
  }

  residualOn(day: number): number {
    return residualOf(this.returnOn(day), this.forecasts[day]!);
  }
}

/** The root of the sum of its latest squared returns, which puts factors of any unit on one scale. */
export function usualSizeOf({ returns, missing }: ReturnSeries): number {
  const latest = returns.view(Math.max(missing, returns.length - SIZE_DAYS));
  return Math.sqrt(seriesDot(latest, latest));
}

/** Adds a member's returns, each over its usual size, to the sums by day. A sign of −1 takes them out again. */
export function addMember(sums: Float64Array, series: ReturnSeries, sign: 1 | -1): void {
  const [returns, scale] = [series.returns.view(), sign / usualSizeOf(series)];
  for (let day = series.missing; day < sums.length; day++) sums[day]! += scale * returns[day]!;
}

/** A return is the change in the index's level, which starts at 0. Gives how many first days have none. */
function averageInto(returns: Float64Array, sums: Float64Array, starts: readonly number[]): number {
  const inOrder = starts.toSorted((a, b) => a - b);
  returns.fill(NaN, 0, inOrder[0]);
  // The level of 0 needs a day of its own.
  let missing = inOrder[0] === 0 ? Infinity : inOrder[0]!;
  let level = 0;
  for (let members = 1; members <= inOrder.length; members++) {
    const end = inOrder[members] ?? sums.length;
    for (let day = inOrder[members - 1]!; day < end; day++) {
      // No member moved, so the day was their holiday.
      if (sums[day] === 0) {
        returns[day] = NaN;
        continue;
      }
      const before = level;
      level += sums[day]! / members;
      if (day < missing) missing = day + 1;
      returns[day] = day < missing ? NaN : level - before;
    }
  }
  return Math.min(missing, sums.length);
}

/** Gives the forecast for the day after the last. */
function forecastInto(forecasts: Float64Array, returns: Float64Array, start: number): number {
  let variance = start;
  for (let day = 0; day < returns.length; day++) {
    forecasts[day] = variance;
    const move = returns[day]!;
    if (!Number.isNaN(move)) variance = liveVariance(MODEL, variance, move, 1);
  }
  return variance;
}
