import { expect, test } from 'vitest';
import { maximise, type Likelihood } from './maximise.ts';

const identity = () => [
  [1, 0],
  [0, 1],
];

test('frees the constraints it starts on and stops on the one that binds', () => {
  // The nearest point to (1, 2.5) on the line x − 2y + 2 = 0 is (1.4, 1.7).
  const bowl: Likelihood = {
    at: ([x = 0, y = 0]) => ({
      value: -((x - 1) ** 2) - (y - 2.5) ** 2,
      gradient: [2 - 2 * x, 5 - 2 * y],
    }),
    information: identity,
  };
  const constraints = [
    { weights: [1, -2], floor: -2 },
    { weights: [-1, 2], floor: -2 },
    { weights: [0, 1], floor: 0 },
  ];
  const { point, converged } = maximise(bowl, constraints, [2, 0]);
  expect(converged).toBe(true);
  expect(point).toEqual([expect.closeTo(1.4, 6), expect.closeTo(1.7, 6)]);
});

test('backs away from points outside the support', () => {
  // ln x − 10x peaks at 0.1, and the first full step lands on a negative x.
  const likelihood: Likelihood = {
    at: ([x = 0]) => ({ value: Math.log(x) - 10 * x, gradient: [1 / x - 10] }),
    information: ([x = 0]) => [[1 / x ** 2]],
  };
  expect(maximise(likelihood, [], [1]).point).toEqual([expect.closeTo(0.1, 6)]);
});

test('does not claim to converge where there is no maximum', () => {
  const ramp: Likelihood = {
    at: ([x = 0]) => ({ value: x, gradient: [1, 0] }),
    information: identity,
  };
  expect(maximise(ramp, [], [0, 0]).converged).toBe(false);
});
