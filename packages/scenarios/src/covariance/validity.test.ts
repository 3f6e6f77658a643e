import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { blend } from './blend.ts';
import { matrixOf, reshapingOf, varianceUnder, type Correlations } from './correlations.ts';
import { ExactCorrelations } from './exact.ts';
import { withAverageCorrelation } from './finger.ts';
import { pastCovariance } from './past.ts';

const FACTORS = [0, 1, 2, 3, 4];
const RISKS = [3, -1, 4, -1, 5];
const SEEDED = { seed: 1997, numRuns: 100 };

const row = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
const rows = fc.array(row, { minLength: 5, maxLength: 5 });
const percent = (min: number) => fc.integer({ min, max: 100 }).map((whole) => whole / 100);

/** With no specific risk it has rank three. */
function liveFrom(loadings: number[][], specific: number) {
  const covariance = (i: number, j: number) =>
    loadings[i]!.reduce((sum, x, k) => sum + x * loadings[j]![k]!, i === j ? specific : 0);
  return pairByPair((i: number, j: number) =>
    i === j ? 1 : covariance(i, j) / (Math.sqrt(covariance(i, i) * covariance(j, j)) || 1),
  );
}

function pairByPair(correlation: (i: number, j: number) => number) {
  return { correlation };
}

function expectValid(stressed: Correlations<number>) {
  const { correlation } = stressed;
  const { realEigenvalues } = new EigenvalueDecomposition(matrixOf(correlation, FACTORS));
  expect(Math.min(...realEigenvalues)).toBeGreaterThan(-1e-8);
  let plain = 0;
  for (const i of FACTORS) {
    expect(correlation(i, i)).toBe(1);
    for (const j of FACTORS) plain += RISKS[i]! * RISKS[j]! * correlation(j, i);
  }
  const { root, scales, products } = reshapingOf(stressed);
  const sumOf = (loading: (i: number) => number) =>
    FACTORS.reduce((sum, i) => sum + RISKS[i]! * loading(i), 0);
  const scaled = FACTORS.map((i) => RISKS[i]! * (scales.get(i) ?? 1));
  const ofRoot = varianceUnder(root, FACTORS, scaled);
  expect(products.reduce((sum, [a, b]) => sum + sumOf(a) * sumOf(b), ofRoot)).toBeCloseTo(plain, 6);
}

test("Finger's method meets its target on average, and leaves a valid matrix", () => {
  fc.assert(
    fc.property(rows, percent(-30), percent(0), (loadings, target, second) => {
      const live = liveFrom(loadings, 40);
      const result = withAverageCorrelation(live, [0, 1, 2], target);
      if (!result.ok) throw new Error(result.reason);

      const { correlation } = result.value;
      expect((correlation(0, 1) + correlation(0, 2) + correlation(1, 2)) / 3).toBeCloseTo(
        target,
        6,
      );
      expect(correlation(3, 4)).toBe(live.correlation(3, 4));
      expectValid(result.value);
      const overlapping = withAverageCorrelation(result.value, [2, 3], second);
      if (!overlapping.ok) throw new Error(overlapping.reason);
      expectValid(overlapping.value);
    }),
    SEEDED,
  );
});

test('identical factors cannot be pulled apart', () => {
  const identical = pairByPair(() => 1);
  expect(withAverageCorrelation(identical, [0, 1], 0.5)).toMatchObject({ ok: false });
});

test('exact correlations leave a valid matrix, and hold unless they contradict each other', () => {
  const specific = fc.constantFrom(0, 5, 200);
  fc.assert(
    fc.property(rows, specific, percent(-100), percent(-100), (loadings, noise, first, second) => {
      const exact = new ExactCorrelations(liveFrom(loadings, noise), [
        { members: [0, 1], to: first },
        { members: [1, 2], to: second },
      ]);
      const stressed = exact.among(FACTORS);
      expectValid(stressed);
      expect(Math.abs(stressed.correlation(0, 1) - first)).toBeLessThanOrEqual(
        exact.repairedBy + 1e-12,
      );
    }),
    SEEDED,
  );
});

test("a past period's covariance, blended with the live one, is valid at any weight", () => {
  fc.assert(
    fc.property(rows, rows, percent(0), (returns, loadings, weight) => {
      const past = pastCovariance((i: number) => Float64Array.from(returns[i]!));
      expectValid(past.correlations);
      const live = { volatility: (i: number) => 1 + i, correlations: liveFrom(loadings, 5) };
      expectValid(blend(past, live, weight).correlations);
    }),
    SEEDED,
  );
});
