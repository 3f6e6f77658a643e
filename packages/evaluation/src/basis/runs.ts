// Beyond one day, an outcome is a run of consecutive past days, and one run begins on each day.
// A run keeps what a scaled single day loses: trends and reversals, markets that close at different
// hours catching up with each other, and moves large enough to bend an option's P&L.
import { weakMemo } from '@tailrace/basics';
import { Vector, zeros } from '@tailrace/kernels';
import { filteredRuns, plainRuns, type ReturnSeries } from '@tailrace/volatility';
import { Outcomes } from './outcomes.ts';
import {
  filledReturns,
  missingDays,
  recordedReturns,
  type ClosedDays,
  type DayRange,
} from './past-days.ts';

/** How many runs of this many days lie within a window. */
export function runsIn(windowDays: number, runDays: number): number {
  return Math.max(0, windowDays - runDays + 1);
}

/** Each run's returns, compounded. Filtered ones start from the factor's volatility now. */
export function pastRuns(
  history: ClosedDays,
  range: DayRange,
  isFiltered: boolean,
  runDays: number,
): Outcomes {
  const size = runsIn(range.count, runDays);
  const recordedRuns = weakMemo(
    (series: ReturnSeries) =>
      new Vector(plainRuns(series.kind, recordedReturns(series, range), runDays, zeros(size))),
  );
  const tradingDays = weakMemo((series: ReturnSeries) =>
    new Uint8Array(range.count).map((_, k) => Number(series.isObserved(range.first + k))),
  );

  return new Outcomes(size, (factor) => {
    const { series } = factor.source;
    const filled = filledReturns(history, factor, range, isFiltered);
    if (!isFiltered) {
      const runs = filled && plainRuns(series.kind, filled, runDays, zeros(size));
      return { vector: runs ? new Vector(runs) : recordedRuns(series), scale: 1 };
    }
    const isMissing = filled && missingDays(factor.kind, series, range);
    const traded = tradingDays(series);
    const days = {
      residuals: filled ?? recordedReturns(series, range, true),
      isTraded: isMissing
        ? traded.map((was, k) => was | Number(isMissing(range.first + k)))
        : traded,
    };
    const runs = filteredRuns(series, factor.volatility, days, runDays, zeros(size));
    return { vector: new Vector(runs), scale: 1 };
  });
}
