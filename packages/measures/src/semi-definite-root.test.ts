import { expect, test } from 'vitest';
import { semiDefiniteRoot } from './semi-definite-root.ts';
import { logistic } from './testing/samples.ts';

const dot = (a: Float64Array, b: Float64Array) =>
  a.reduce((sum, value, k) => sum + value * (b[k] ?? 0), 0);

const rootOf = (matrix: number[][]) => semiDefiniteRoot(matrix.length, (i, j) => matrix[i]![j]!);
const listed = (root: Float64Array[]) => root.map((row) => [...row]);

/** The lower triangle of the EWMA correlations of factors that share a market. */
function ewmaCorrelations(factors: number, days: number, lambda: number, ownShare: number) {
  const market = logistic(1, days);
  const all = logistic(2, factors * days);
  const series = Array.from({ length: factors }, (_, i) =>
    market.map((move, age) => (move + ownShare * all[i * days + age]!) * lambda ** (age / 2)),
  );
  const units = series.map((row) => {
    const length = Math.sqrt(dot(row, row));
    return row.map((value) => value / length);
  });
  return units.map((a, i) => units.slice(0, i + 1).map((b) => dot(a, b)));
}

test("a regular matrix gets Cholesky's own root", () => {
  expect(listed(rootOf([[1], [0.6, 1]]))).toEqual([[1], [0.6, 0.8]]);
});

test('a duplicate and a zero row take no draw of their own', () => {
  const root = rootOf([[0], [0, 1], [0, -1, 1], [0, 0.6, -0.6, 1]]);
  expect(listed(root)).toEqual([[], [1], [-1], [0.6, 0.8]]);
});

test.each([
  { factors: 120, days: 30, lambda: 0.94, ownShare: 1 },
  { factors: 200, days: 400, lambda: 0.8, ownShare: 1 },
  { factors: 120, days: 60, lambda: 0.94, ownShare: 1e-4 },
])('$factors factors over $days days at λ = $lambda are reproduced', (sample) => {
  const matrix = ewmaCorrelations(sample.factors, sample.days, sample.lambda, sample.ownShare);
  const root = rootOf(matrix);
  const misses = matrix.map((row, i) =>
    Math.max(...row.map((entry, j) => Math.abs(dot(root[i]!, root[j]!) - entry))),
  );
  expect(Math.max(...misses)).toBeLessThan(1e-11);
  const rank = Math.max(...root.map((row) => row.length));
  expect(rank).toBeLessThanOrEqual(Math.min(sample.days, sample.factors - 1));
});

test('a small change to the matrix is a small change to the root', () => {
  const [before, after] = [0.499, 0.501].map((rho) => rootOf([[1], [0.5, 1], [rho, 0.2, 1]]));
  expect(listed(after!)).toEqual(
    listed(before!).map((row) => row.map((v) => expect.closeTo(v, 2))),
  );
});

test('NaN is a fault', () => {
  expect(() => rootOf([[1], [NaN, 1]])).toThrow('not a number');
});
