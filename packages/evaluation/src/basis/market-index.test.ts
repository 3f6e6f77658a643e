import { ewma, ReturnSeries, type DailyReturns } from '@tailrace/volatility';
import { expect, test } from 'vitest';
import { MarketIndex } from './market-index.ts';

/** With holidays, and a jump whose residual is capped. */
const SUMS = Float64Array.from({ length: 80 }, (_, day) =>
  day % 7 === 0 ? 0 : day === 60 ? 500 : Math.sin(day * day),
);

const figuresOf = (series: DailyReturns) => ({
  missing: series.missing,
  variance: series.variance,
  days: Array.from({ length: series.days + 1 }, (_, day) => [
    series.isObserved(day),
    series.returnOn(day),
    series.residualOn(day),
  ]),
});

test.each([[[1]], [[30, 4, 4]], [[0, 12]], [[70]]])(
  'an index is the series of its levels, with members from days %j',
  (starts) => {
    const first = Math.min(...starts);
    let level = 0;
    const closes = Array.from(SUMS, (sum, day) => {
      if (day < first) return day === first - 1 ? 0 : NaN;
      return sum === 0 ? NaN : (level += sum / starts.filter((start) => start <= day).length);
    });
    const days = { numbers: [...closes.keys()], missedBetween: () => 0 };
    expect(figuresOf(new MarketIndex(SUMS, starts))).toEqual(
      figuresOf(new ReturnSeries('absolute', ewma(0.94), closes, days)),
    );
  },
);
