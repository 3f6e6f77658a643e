import { expect, test } from 'vitest';
import { scoreBacktest } from './backtest/score.ts';
import { addDay, emptyTally } from './backtest/tally.ts';
import { trafficLight } from './backtest/traffic-light.ts';
import { seededDraws } from './draws.ts';
import { normalTail } from './normal.ts';
import { intervalRanks, varInterval } from './var-interval.ts';

// scipy.stats.nbinom(2.5 / 5.7, 1 / 6.7), which has a mean of 2.5 and 6.7 times that variance.
test.each([
  [10, 'green', 0.9480510142512305],
  [11, 'yellow', 0.9573984207273656],
  [47, 'red', 0.9999341091533572],
])('%i exceptions to a ten-day VaR in 250 days is %s', (exceptions, zone, chance) => {
  expect(trafficLight({ days: 250, exceptions, confidence: 0.99, horizon: 10 })).toEqual({
    zone,
    cumulativeProbability: expect.closeTo(chance, 12),
  });
});

test("an interval's ranks are scipy's quantiles of the negative binomial", () => {
  expect(intervalRanks(2491, 0.99, 10)).toEqual({ low: 57, high: 6 });
  expect(intervalRanks(991, 0.99, 10)).toEqual({ low: 32, high: 0 });
});

const [HORIZON, RUNS, TRIALS] = [10, 2500, 200];
const truth = normalTail(Math.sqrt(HORIZON), 0.99);

/** The ten-day sums of a random walk with a daily deviation of `scale`. */
function overlappingRuns(seed: number, scale = 1): Float64Array {
  const { normal } = seededDraws(seed, 'walk');
  let level = 0;
  const levels = Array.from({ length: RUNS + HORIZON }, () => (level += scale * normal()));
  return new Float64Array(RUNS).map((_, k) => levels[k + HORIZON]! - levels[k]!);
}
const trials = (scale?: number) =>
  Array.from({ length: TRIALS }, (_, k) => overlappingRuns(k + 1, scale));
const right = trials();

test('the interval holds the true VaR 95% of the time, and would not without the overlap', () => {
  const misses = (runDays: number) =>
    right.filter((pnl) => {
      const [low, high] = varInterval(pnl, 0.99, undefined, runDays);
      return truth.var < low || truth.var > high!;
    }).length / TRIALS;
  expect(misses(HORIZON)).toBeLessThan(0.05);
  expect(misses(1)).toBeGreaterThan(0.2);
});

function rejections(samples: Float64Array[], horizon: number) {
  const scores = samples.map((runs) => {
    const tally = emptyTally(0.99, horizon);
    for (const pnl of runs) addDay(tally, { pnl, ...truth });
    return scoreBacktest(tally);
  });
  const share = (isRejected: (score: (typeof scores)[number]) => boolean) =>
    scores.filter(isRejected).length / TRIALS;
  return [
    share(({ trafficLight }) => trafficLight!.zone !== 'green'),
    share(({ kupiec }) => kupiec!.pValue < 0.05),
    share(({ esTest }) => esTest!.pValue < 0.05),
    share(({ christoffersen }) => christoffersen!.independence.pValue < 0.05),
  ];
}

test('the light and the tests seldom reject a right model, as they would without the overlap', () => {
  for (const share of rejections(right, HORIZON)) expect(share).toBeLessThan(0.06);
  for (const share of rejections(right, 1)) expect(share).toBeGreaterThan(0.12);
});

test('they still reject a VaR that is a quarter too low', () => {
  for (const share of rejections(trials(4 / 3), HORIZON).slice(0, 3))
    expect(share).toBeGreaterThan(0.9);
});
