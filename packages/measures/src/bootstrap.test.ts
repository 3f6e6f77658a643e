import { expect, test } from 'vitest';
import { bootstrapPaths } from './bootstrap.ts';
import { expectNear, logistic, mean, reasonOf, valueOf } from './testing/samples.ts';

let variance = 1;
const series = logistic(1, 1500).map((draw) => {
  const move = (Math.sqrt(3 * variance) * draw) / Math.PI;
  variance = 0.03 + 0.1 * (move - 0.5) ** 2 + 0.85 * variance;
  return move;
});
const settings = { horizon: 5, paths: 500, seed: 1 };
const run = valueOf(bootstrapPaths(series, settings));

test('the volatilities and residuals are those behind the likelihood of the fit', () => {
  const densities = run.residuals.map(
    (z, day) => -Math.log(Math.sqrt(2 * Math.PI) * run.volatilities[day]!) - (z * z) / 2,
  );
  expectNear(mean(densities) * series.length, run.fit.logLikelihood, 1e-10);
  expect(run.fit.model.shift).toBeLessThan(0);
});

test('the first day is a past residual at the next volatility', () => {
  const possible = run.residuals.map((z) => z * Math.sqrt(run.fit.nextVariance));
  expect(run.cumulative.map((day) => day.length)).toEqual([500, 500, 500, 500, 500]);
  expect(run.cumulative[0]!.every((total) => possible.includes(total))).toBe(true);
});

test('the seed alone decides the paths, and a shorter horizon is their start', () => {
  const days = (changes: object) =>
    valueOf(bootstrapPaths(series, { ...settings, ...changes })).cumulative;
  expect(days({ horizon: 2 })).toEqual(run.cumulative.slice(0, 2));
  expect(days({ seed: 2 })[0]).not.toEqual(run.cumulative[0]);
});

test('the paths are in the units of the series', () => {
  const inMoney = valueOf(
    bootstrapPaths(
      series.map((move) => 1e6 * move),
      settings,
    ),
  );
  expectNear(inMoney.cumulative[4]![7]!, 1e6 * run.cumulative[4]![7]!, 1e-5);
});

test("today's move raises the first forecast", () => {
  const { omega, alpha, beta, shift } = run.fit.model;
  const h = run.fit.nextVariance;
  const live = 0.75 * h + 0.25 * (omega + beta * h) + alpha * (-6 + shift / 2) ** 2;
  const now = valueOf(bootstrapPaths(series, { ...settings, today: { pnl: -6, elapsed: 0.25 } }));
  expectNear(now.cumulative[0]![0]! / run.cumulative[0]![0]!, Math.sqrt(live / h), 1e-12);
});

test.each([
  ['needs 250 returns and has 100', series.slice(0, 100), {}],
  ['cannot be trusted: 40 returns in a row are zero', series.slice().fill(0, 100, 140), {}],
  ['ask for 100000 paths or fewer', series, { horizon: 250, paths: 1e6 }],
  ["today's P&L", series, { today: { pnl: NaN, elapsed: 0.5 } }],
])('fails with "%s"', (reason, returns, changes) => {
  expect(reasonOf(bootstrapPaths(returns, { ...settings, ...changes }))).toContain(reason);
});
