import { expect, test } from 'vitest';
import { paretoRisk, paretoTail } from './pareto-tail.ts';
import peer from './testing/peer-figures.json';
import { expectNear, logistic, reasonOf, uniforms, valueOf } from './testing/samples.ts';

// Aragonés, Blanco and Dowd, Exhibit 2. It prints no thresholds, so these are implied by its VaRs.
test.each([
  { shape: 0.26, scale: 1.42, thresholdLoss: 3.37, var: 7.85, es: 11.35 },
  { shape: 0.33, scale: 1.55, thresholdLoss: 3.34, var: 8.68, es: 13.59 },
  { shape: 0.42, scale: 1.49, thresholdLoss: 3.39, var: 9.17, es: 16.05 },
])('a VaR of $var goes with an ES of $es', (published) => {
  const risk = paretoRisk({ ...published, tailShare: 0.1 }, 0.99);
  expectNear(risk.var, published.var, 0.001);
  expectNear(risk.es, published.es, 0.01);
});

test.each([0, 1e-14, -1e-14])('a shape of %d is the exponential', (shape) => {
  const risk = paretoRisk({ shape, scale: 2, thresholdLoss: 1, tailShare: 0.1 }, 0.99);
  expectNear(risk.var, 1 + 2 * Math.LN10, 1e-12);
  expectNear(risk.es, 3 + 2 * Math.LN10, 1e-12);
});

test('a shape of 1 or more has a VaR and no ES', () => {
  const risk = paretoRisk({ shape: 1, scale: 2, thresholdLoss: 1, tailShare: 0.1 }, 0.99);
  expect(risk).toEqual({ var: expect.closeTo(19, 10), es: null });

  const heavy = uniforms(1, 5000).map((u) => -(u ** -2));
  const tail = valueOf(paretoTail(heavy, 0.99, 0.1));
  expectNear(tail.shape, 2, 0.15);
  expect(tail.es).toBeNull();
});

test('the worst tenth of 1,000 outcomes agrees with scipy', () => {
  const tail = valueOf(paretoTail(logistic(1, 1000), 0.99, 0.1));
  for (const figure of ['var', 'es', 'shape', 'scale', 'thresholdLoss'] as const) {
    expect(tail[figure]).toBeCloseTo(peer.paretoTail[figure], 5);
  }
});

test('losses that tie with the threshold are outside the tail', () => {
  const { thresholdLoss } = peer.paretoTail;
  const tied = logistic(1, 1000).map((value) => Math.min(value, -thresholdLoss - 1e-12));
  expect(valueOf(paretoTail(tied, 0.99, 0.2)).var).toBeCloseTo(peer.paretoTail.var, 5);
  expect(reasonOf(paretoTail(tied, 0.85, 0.2))).toContain('only 100 of 1000');
});

test.each([
  ['a Pareto tail of 10% needs 200 days of history, and there are 199', logistic(1, 199), 0.1],
  ['a threshold from 1% to 50% of the outcomes, and has 0.5%', logistic(1, 5000), 0.005],
  ['and has 90%', logistic(1, 500), 0.9],
  ['and there are 0', new Float64Array(500), 0.1],
  ['not a number', logistic(1, 500).with(9, NaN), 0.1],
])('fails with "%s"', (reason, pnl, threshold) => {
  expect(reasonOf(paretoTail(pnl, 0.99, threshold))).toContain(reason);
});
