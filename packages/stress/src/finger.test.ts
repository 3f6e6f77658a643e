import { nearestCorrelation } from '@tailrace/volatility';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withAverageCorrelation } from './finger.ts';

const FACTORS = [0, 1, 2, 3, 4];

test('any target that can be met is met on average, and leaves a valid matrix', () => {
  const row = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
  const rows = fc.array(row, { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(rows, fc.integer({ min: -30, max: 100 }), (loadings, percent) => {
      const covariance = (i: number, j: number) =>
        loadings[i]!.reduce((sum, x, k) => sum + x * loadings[j]![k]!, i === j ? 40 : 0);
      const live = (i: number, j: number) =>
        covariance(i, j) / Math.sqrt(covariance(i, i) * covariance(j, j));
      const result = withAverageCorrelation(live, [0, 1, 2], percent / 100);
      if (!result.ok) throw new Error(result.reason);

      const stressed = result.value;
      expect((stressed(0, 1) + stressed(0, 2) + stressed(1, 2)) / 3).toBeCloseTo(percent / 100, 6);
      expect(stressed(3, 4)).toBe(live(3, 4));
      const matrix = FACTORS.map((i) => FACTORS.map((j) => stressed(i, j)));
      expect(nearestCorrelation(matrix).largestChange).toBeLessThan(1e-9);
    }),
    { seed: 1997, numRuns: 100 },
  );
});

test('identical factors cannot be pulled apart', () => {
  expect(withAverageCorrelation(() => 1, [0, 1], 0.5)).toMatchObject({ ok: false });
});
