import { expect, test } from 'vitest';
import { simulatePaths } from './bootstrap-paths.ts';
import { expectNear, mean } from './testing/samples.ts';

const model = { omega: 0.05, alpha: 0.1, beta: 0.85, asymmetry: 0, shift: 0 };
const one = { horizon: 2, paths: 1, seed: 1 };

test('a variance of 4 that reverts to 1 gives a ten-day σ of 5.837, not 6.325', () => {
  const settings = { ...one, horizon: 10, paths: 100_000 };
  const residuals = Float64Array.of(-Math.SQRT2, 0, 0, Math.SQRT2);
  const { cumulative } = simulatePaths(model, 4, residuals, settings);
  expectNear(Math.sqrt(mean(cumulative[9]!.map((total) => total ** 2))), 5.837, 0.007);
});

test('each return feeds the next variance', () => {
  // The first return is −4, so h = 0.05 + 0.1 × (−4 − 1)² + 0.85 × 4 = 5.95.
  const run = simulatePaths({ ...model, shift: -1 }, 4, Float64Array.of(-2), one);
  const second = -2 * Math.sqrt(5.95);
  expect(run.cumulative.map(([total]) => total)).toEqual([-4, expect.closeTo(-4 + second, 12)]);
  expect(run.finalVolatility[0]! ** 2).toBeCloseTo(
    0.05 + 0.1 * (second - 1) ** 2 + 0.85 * 5.95,
    12,
  );
});
