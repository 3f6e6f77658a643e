import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tallyOf } from '../testing/tallies.ts';
import { quantileLoss } from './quantile-loss.ts';
import { scoreBacktest } from './score.ts';

const calm = { pnl: 1, var: 2, es: 3 };

test('quantile loss charges c beyond VaR and 1 − c within it', () => {
  const loss = quantileLoss(tallyOf([calm, { ...calm, pnl: -7 }], 0.99));
  expect(loss).toBeCloseTo((0.01 * 3 + 0.99 * 5) / 2, 12);
});

test('a year in which the worst loss only equals VaR', () => {
  const days = Array(250)
    .fill(calm)
    .with(9, { ...calm, pnl: -2 });
  expect(scoreBacktest(tallyOf(days, 0.99))).toMatchObject({
    days: 250,
    exceptions: 0,
    rate: 0,
    expected: 2.5,
    kupiec: { statistic: expect.closeTo(5.025, 3) },
    christoffersen: { independence: { pValue: 1 } },
    trafficLight: { zone: 'green' },
    rollingLight: { shares: { green: 1 } },
    esTest: { statistic: 1 },
    quantileLoss: expect.closeTo((249 * 0.03) / 250, 12),
  });
});

test('a day with no figure is left out', () => {
  const days = [{ ...calm, var: NaN }, ...Array(299).fill(calm), { ...calm, pnl: -3 }];
  expect(scoreBacktest(tallyOf(days, 0.99))).toMatchObject({
    days: 300,
    exceptions: 1,
    rate: 1 / 300,
    rollingLight: { worst: { end: 299 } },
  });
});

test('no days define nothing', () => {
  const defined = Object.entries(scoreBacktest(tallyOf([], 0.99))).filter(
    ([, value]) => value !== null,
  );
  expect(Object.fromEntries(defined)).toEqual({ days: 0, exceptions: 0, expected: 0 });
});

test('any score comes through JSON unchanged', () => {
  const figure = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double());
  const day = fc.record({ pnl: figure, var: figure, es: fc.option(figure) });
  const property = fc.property(fc.array(day), fc.constantFrom(1, 60), (some, copies) => {
    const score = scoreBacktest(tallyOf(Array(copies).fill(some).flat(), 0.99));
    expect(JSON.parse(JSON.stringify(score))).toEqual(score);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
