import { expect, test } from 'vitest';
import { tallyOf } from '../testing/tallies.ts';
import { christoffersen, kupiec } from './coverage.ts';
import peer from '../testing/peer-figures.json';
import { expectNear } from '../testing/samples.ts';

test("no exception in 250 days at 99% gives Kupiec's 5.025", () => {
  expect(kupiec({ days: 250, exceptions: 0, confidence: 0.99 })).toEqual({
    statistic: expect.closeTo(5.025, 3),
    pValue: expect.closeTo(0.025, 3),
  });
});

test('just the expected number gives 0', () => {
  expect(kupiec({ days: 500, exceptions: 5, confidence: 0.99 })).toEqual({
    statistic: expect.closeTo(0, 12),
    pValue: expect.closeTo(1, 6),
  });
});

test("clustered exceptions agree with scipy's G-tests", () => {
  const { exceptionDays } = peer.coverage;
  const flags = Array.from({ length: 500 }, (_, day) => exceptionDays.includes(day));
  const tests = {
    kupiec: kupiec({ days: 500, exceptions: exceptionDays.length, confidence: 0.99 }),
    ...christoffersen(tallyOf(flags, 0.99)),
  };
  for (const name of ['kupiec', 'independence', 'conditionalCoverage'] as const) {
    expectNear(tests[name].statistic, peer.coverage[name].statistic, 1e-10);
    expectNear(tests[name].pValue, peer.coverage[name].pValue, 1e-10);
  }
});

test.each([
  [false, 0.99],
  [true, 0.01],
])('days that are all %s say nothing of independence', (flag, chance) => {
  const { independence, conditionalCoverage } = christoffersen(tallyOf(Array(20).fill(flag), 0.99));
  expect(independence).toEqual({ statistic: 0, pValue: 1 });
  expectNear(conditionalCoverage.statistic, -40 * Math.log(chance), 1e-12);
  expectNear(conditionalCoverage.pValue, chance ** 20, 1e-10);
});
