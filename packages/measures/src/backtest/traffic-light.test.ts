import { expect, test } from 'vitest';
import { tallyOf } from '../testing/tallies.ts';
import { rollingLight } from './rolling-light.ts';
import { trafficLight } from './traffic-light.ts';

// Basel Committee, backtesting framework (January 1996), Table 2, printed to two decimals.
test.each([
  [0, 'green', 8.11],
  [4, 'green', 89.22],
  [5, 'yellow', 95.88],
  [9, 'yellow', 99.97],
  [10, 'red', 99.99],
  [250, 'red', 100],
])('%d exceptions in 250 days at 0.99 is %s', (exceptions, zone, cumulativePercent) => {
  const light = trafficLight({ days: 250, exceptions, confidence: 0.99 });
  expect(light.zone).toBe(zone);
  expect(100 * light.cumulativeProbability).toBeCloseTo(cumulativePercent, 2);
});

test('a first day with no exception is green', () => {
  expect(trafficLight({ days: 1, exceptions: 0, confidence: 0.99 }).zone).toBe('green');
});

test('the rolling light follows ten bad days into the window and out of it', () => {
  // Of the 351 windows, those that end on days 309 to 549 hold all ten, and five on either side of
  // them hold five to nine.
  const flags = Array.from({ length: 600 }, (_, day) => day >= 300 && day < 310);
  expect(rollingLight(tallyOf(flags.with(599, true), 0.99))).toEqual({
    worst: { exceptions: 10, zone: 'red', end: 309 },
    latest: { exceptions: 1, zone: 'green' },
    shares: { green: 100 / 351, yellow: 10 / 351, red: 241 / 351 },
  });
});

test('the rolling light needs 250 days', () => {
  expect(rollingLight(tallyOf(Array(249).fill(false), 0.99))).toBeUndefined();
  expect(rollingLight(tallyOf(Array(250).fill(false), 0.99))?.worst.end).toBe(249);
});
