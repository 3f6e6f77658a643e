import { expect, test } from 'vitest';
import { ewma, varianceOver } from './variance-model.ts';

test('a mean-reverting variance does not scale with the square root of time', () => {
  const garch = { omega: 0.05, alpha: 0.1, beta: 0.85, asymmetry: 0, shift: 0 };
  expect(Math.sqrt(varianceOver(garch, 4, 10))).toBeCloseTo(5.837, 3);
  expect(Math.sqrt(varianceOver(ewma(0.94), 4, 10))).toBeCloseTo(6.325, 3);
});
