import { expect, test } from 'vitest';
import { addMonths, dayNumber } from './dates.ts';

test('day numbers count from 1970', () => {
  expect(['1969-12-31', '1970-01-01', '2000-01-01'].map(dayNumber)).toEqual([-1, 0, 10_957]);
});

test.each([
  ['2024-11-15', 3, '2025-02-15'],
  ['2024-08-30', -6, '2024-02-29'],
  ['2025-02-28', -6, '2024-08-31'],
  ['2024-02-28', -6, '2023-08-28'],
  ['2024-01-31', -14, '2022-11-30'],
])('%s plus %d months is %s', (from, months, to) => {
  expect(addMonths(dayNumber(from), months)).toBe(dayNumber(to));
});
