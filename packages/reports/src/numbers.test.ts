import { expect, test } from 'vitest';
import { signed, units } from './numbers.ts';

test.each([
  [0.004, '+0.004'],
  [-0.123456, '-0.1235'],
  [1e-13, '0'],
  [25_000_000, '+25,000,000'],
  [NaN, 'n/a'],
])('a trade of %s units reads %s', (quantity, text) => expect(signed(quantity, units)).toBe(text));
