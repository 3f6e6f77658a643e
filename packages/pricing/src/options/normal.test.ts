import erfc from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { normalCdf } from './normal.ts';

test("agrees with stdlib's erfc, far into the tail", () => {
  let [absolute, relative] = [0, 0];
  for (let x = -30; x < 10; x += 1e-3) {
    const expected = erfc(-x / Math.SQRT2) / 2;
    absolute = Math.max(absolute, Math.abs(normalCdf(x) - expected));
    relative = Math.max(relative, Math.abs(normalCdf(x) / expected - 1));
  }
  expect(absolute).toBeLessThan(1e-15);
  expect(relative).toBeLessThan(1e-7);
  expect([-Infinity, Infinity].map(normalCdf)).toEqual([0, 1]);
});
