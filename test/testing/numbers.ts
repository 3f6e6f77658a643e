import { expect } from 'vitest';

export function expectNear(actual: unknown, expected: number, relative = 1e-9) {
  expect(actual).toBeTypeOf('number');
  const message = `${actual} should be within ${relative} of ${expected}`;
  const error = Math.abs((actual as number) - expected);
  expect(error, message).toBeLessThanOrEqual(relative * Math.abs(expected));
}

/** Standard normal quantiles, from Abramowitz and Stegun's table 26.7 and scipy. */
export const Z = { 95: 1.6448536269514722, 99: 2.3263478740408408 };

/** Park and Miller's generator, with Box and Muller's transform. */
export function normals(seed: number) {
  let state = seed * 7919 + 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}
