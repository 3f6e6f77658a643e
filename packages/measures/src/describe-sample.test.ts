import { expect, test } from 'vitest';
import { describeSample } from './describe-sample.ts';
import peer from './testing/peer-figures.json';
import { expectNear, reasonOf, uniforms, valueOf } from './testing/samples.ts';

test('a skewed sample agrees with scipy', () => {
  const values = uniforms(3, 40).map((u) => -Math.log(u));
  const { count, jarqueBera, ...moments } = valueOf(describeSample(values));
  const figures: Record<string, number> = { ...moments, ...jarqueBera };
  expect(count).toBe(40);
  for (const [name, expected] of Object.entries(peer.description)) {
    expectNear(figures[name]!, expected, 1e-10);
  }
});

test.each([
  ['at least 2 values, and there are 1', [1]],
  ['all the same', [0.1, 0.1, 0.1]],
  ['value 2 is not a finite number', [1, NaN, 2]],
])('fails with "%s"', (reason, values) => {
  expect(reasonOf(describeSample(values))).toContain(reason);
});
