import { expect, test } from 'vitest';
import { aroundLoss, normalLoss, pointLoss, sampleLoss, studentLoss } from './loss-distribution.ts';
import { mixtureTail } from './mixture.ts';
import { paretoTail } from './pareto-tail.ts';
import { quadraticLoss } from './testing/by-factor.ts';

// The first two are from scipy: brentq on the survival functions, and quad for the ES.
test('a normal mixed with a shifted Student-t', () => {
  const tail = mixtureTail(
    [
      { probability: 0.9, loss: normalLoss(1) },
      { probability: 0.1, loss: aroundLoss(3, 2, studentLoss(1, 5)) },
    ],
    0.99,
  );
  expect(tail.var).toBeCloseTo(5.2864365143436265, 8);
  expect(tail.es).toBeCloseTo(6.56660021413414, 8);
});

test('a normal mixed with short gamma, which is a non-central chi-square', () => {
  const short = quadraticLoss({ risks: [2], curvatures: [-1.5], correlation: () => 1 });
  const tail = mixtureTail(
    [
      { probability: 0.97, loss: normalLoss(1) },
      { probability: 0.03, loss: aroundLoss(2, 1, short) },
    ],
    0.99,
  );
  expect(tail.var).toBeCloseTo(3.183571422320251, 6);
  expect(tail.es).toBeCloseTo(5.311795906394289, 6);
});

test.each([-1.34, -2, -20, -1000])('short gamma always loses more than %s', (loss) => {
  // 0.75(z − 4/3)² − 4/3 has a mean of 0.75.
  const { probability, excess } = quadraticLoss({
    risks: [2],
    curvatures: [-1.5],
    correlation: () => 1,
  }).beyond(loss);
  expect(probability).toBeCloseTo(1, 6);
  expect(excess).toBeCloseTo(0.75 - loss, 5);
});

test('long gamma never loses more than its premium', () => {
  const long = quadraticLoss({ risks: [2], curvatures: [1.5], correlation: () => 1 });
  expect(long.beyond(1.34).probability).toBe(0);
  // 4/3 − 0.75(z + 4/3)² is positive for z from −8/3 to 0.
  expect(long.beyond(0).probability).toBeCloseTo(0.5 - 0.0038303805675897, 7);
});

test('outcomes are counted exactly, the one on the edge in part', () => {
  const losses = [{ probability: 1, loss: sampleLoss(Float64Array.of(0, -1, -2, -3, -4)) }];
  expect(mixtureTail(losses, 0.75).var).toBe(3);
  expect(mixtureTail(losses, 0.75).es).toBeCloseTo(3.8, 12);
  expect(mixtureTail(losses, 0.6, 'ceiling').var).toBe(3);
  expect(mixtureTail(losses, 0.6, 'floor-plus-one').var).toBe(2);
  expect(mixtureTail([{ probability: 1, loss: pointLoss(0) }], 0.99)).toEqual({ var: 0, es: 0 });
});

test('in a Pareto fit, an outcome of twice the weight counts as two', () => {
  const pnl = Array.from({ length: 300 }, (_, k) => -(((k + 0.5) / 300) ** -0.3));
  const twice = paretoTail(Float64Array.from([...pnl, -9, -9]), 0.99, 0.1);
  const weights = Float64Array.from([...pnl.map(() => 1 / 302), 2 / 302]);
  const weighted = paretoTail(Float64Array.from([...pnl, -9]), 0.99, 0.1, weights);
  if (!twice.ok || !weighted.ok) throw new Error('no fit');
  expect(weighted.value.thresholdLoss).toBe(twice.value.thresholdLoss);
  expect(weighted.value.es).toBeCloseTo(twice.value.es!, 5);
});
