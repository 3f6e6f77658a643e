import { expect, test } from 'vitest';
import { normalTail, portfolioDeviation, standardNormalQuantile } from './normal.ts';

test('at 97.5%, VaR is 1.960σ and ES is 2.338σ', () => {
  const risk = normalTail(1, 0.975);
  expect(risk).toEqual({ var: expect.closeTo(1.96, 3), es: expect.closeTo(2.338, 3) });
});

test('100,000 at 2% has the textbook VaR of 4,660 once z is rounded to 2.33', () => {
  const risk = normalTail(100_000 * 0.02, 0.99);
  expect(risk.var).toBeCloseTo(4652.7, 1);
  expect((risk.var * 2.33) / standardNormalQuantile(0.99)).toBeCloseTo(4660, 6);
});

test('positions that sum to zero have a deviation', () => {
  expect(portfolioDeviation([1e6 * 0.01, -1e6 * 0.01], () => 0.5)).toBeCloseTo(10_000, 8);
});

test('a perfect hedge whose correlation rounds above 1 has none', () => {
  expect(portfolioDeviation([1, -1], () => 1 + Number.EPSILON)).toBe(0);
});

// Zangari (1998), Table 3, with no weight on the scenario.
test('two shares have a VaR of 284.9', () => {
  const deviation = portfolioDeviation([10_000 * 0.01, 5000 * 0.02], () => 0.5);
  expect(normalTail(deviation, 0.95).var).toBeCloseTo(284.9, 1);
});
