import type { Result } from '@tailrace/basics';
import { expect } from 'vitest';

/** The same numbers as `uniforms` in peer-figures.py, so no sample has to be stored. */
export function uniforms(seed: number, count: number): Float64Array {
  let state = seed * 1_000_003;
  return Float64Array.from(
    { length: count },
    () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647,
  );
}

export function logistic(seed: number, count: number): Float64Array {
  return uniforms(seed, count).map((u) => Math.log(u / (1 - u)));
}

/** The P&L of losses 1, 2, … `count`, in that order. */
export function lossesUpTo(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => -(i + 1));
}

export function mean(values: ArrayLike<number>): number {
  return Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;
}

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(result.reason);
  return result.value;
}

export function reasonOf(result: Result<unknown>): string | undefined {
  return result.ok ? undefined : result.reason;
}

/** The tolerance is a part of the expected value. */
export function expectNear(actual: number | null, expected: number, tolerance: number): void {
  const miss = Math.abs((actual ?? NaN) / expected - 1);
  expect(miss, `${actual} against ${expected}`).toBeLessThan(tolerance);
}
