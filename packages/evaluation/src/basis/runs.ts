// Beyond one day, an outcome is a run of consecutive past days, and one run begins on each day.
// A run keeps what a scaled single day loses: trends and reversals, markets that close at different
// hours catching up with each other, and moves large enough to bend an option's P&L.
import { weakMemo } from '@tailrace/basics';
import { Vector, zeros } from '@tailrace/kernels';
import { filteredRuns, plainRuns, type ReturnSeries } from '@tailrace/volatility';
import type { LiveFactor } from '../market/live-factor.ts';
import { Outcomes, type Returns } from './outcomes.ts';
import { keptFilledReturns, missingDays, recordedReturns, type DayRange } from './past-days.ts';

/** How many runs of this many days lie within a window. */
export function runsIn(windowDays: number, runDays: number): number {
  return Math.max(0, windowDays - runDays + 1);
}

/** Each run's returns, compounded. Filtered ones start from the factor's volatility now. */
export function pastRuns(range: DayRange, isFiltered: boolean, runDays: number): Outcomes {
  const size = runsIn(range.count, runDays);
  const recordedOf = weakMemo((series: ReturnSeries) => recordedReturns(series, range, isFiltered));
  const filledOf = keptFilledReturns(range, isFiltered);
  // By a factor's daily returns, so that a tick repeats only what rests on its volatility.
  const plain = new WeakMap<Float64Array, Returns>();
  const tradingDays = new WeakMap<Float64Array, Uint8Array>();

  return new Outcomes(size, (factor) => {
    const { series } = factor.source;
    const daily = filledOf(factor) ?? recordedOf(series);
    if (!isFiltered) {
      if (!plain.has(daily))
        plain.set(daily, unscaled(plainRuns(series.kind, daily, runDays, zeros(size))));
      return plain.get(daily)!;
    }
    if (!tradingDays.has(daily)) tradingDays.set(daily, tradingDaysOf(factor, range));
    const days = { residuals: daily, isTraded: tradingDays.get(daily)! };
    return unscaled(filteredRuns(series, factor.volatility, days, runDays, zeros(size)));
  });
}

function unscaled(runs: Float64Array): Returns {
  return { vector: new Vector(runs), scale: 1 };
}

/** 1 on each day that has a return, recorded or filled in. */
function tradingDaysOf({ kind, source: { series } }: LiveFactor, range: DayRange): Uint8Array {
  const isMissing = missingDays(kind, series, range) ?? (() => false);
  return new Uint8Array(range.count).map((_, k) => {
    const day = range.first + k;
    return Number(series.isObserved(day) || isMissing(day));
  });
}
