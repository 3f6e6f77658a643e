import { expect, test } from 'vitest';
import { varInterval } from './var-interval.ts';
import peer from './testing/peer-figures.json';
import { logistic, lossesUpTo, mean } from './testing/samples.ts';

test.each(peer.intervals)('$count outcomes at $confidence agree with scipy', (figures) => {
  const { count, confidence, low, high } = figures;
  const pnl = logistic(1, count);
  const expected = [expect.closeTo(low, 10), high === null ? null : expect.closeTo(high, 10)];
  const equal = pnl.map(() => 1 / count);
  expect(varInterval(pnl, confidence)).toEqual(expected);
  expect(varInterval(pnl, confidence, equal)).toEqual(expected);
});

test('weights count for their effective size', () => {
  // Half at 3 and half at 1 are as good as 800 equal ones. scipy's ranks for 800 at 99% are 3 and
  // 15, which are 7.5 and 37.5 of the 2,000 parts of weight. The worst have one part each.
  const pnl = lossesUpTo(1000);
  const weights = pnl.map((_, i) => (i < 500 ? 3 : 1) / 2000);
  expect(varInterval(pnl, 0.99, weights)).toEqual([1001 - 38, 1001 - 8]);
});

test('it holds the true VaR at least 95% of the time', () => {
  const all = logistic(7, 1000 * 400);
  const truth = Math.log(0.95 / 0.05);
  const held = Array.from({ length: 1000 }, (_, trial) => {
    const [low, high] = varInterval(all.subarray(400 * trial, 400 * (trial + 1)), 0.95);
    return Number(low <= truth && truth <= high!);
  });
  expect(mean(held)).toBeGreaterThan(0.95);
  expect(mean(held)).toBeLessThan(0.98);
});

test('a sample with no VaR is a fault', () => {
  expect(() => varInterval(new Float64Array(), 0.99)).toThrow('empty');
  expect(() => varInterval(Float64Array.of(1, NaN), 0.99)).toThrow('not a number');
});
