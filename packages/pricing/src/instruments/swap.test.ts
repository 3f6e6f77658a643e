import { dayNumber } from '@tailrace/basics';
import { expect, test } from 'vitest';
import { desk, market } from '../testing/desk.ts';

const swap = desk().hold({
  kind: 'swap',
  side: 'receive-fixed',
  fixedRate: '4%',
  start: '2026-01-01',
  maturity: '2028-01-01',
  curve: '3.65%',
});
const night = Math.expm1(0.0001);
const paid = (after: string, upTo: string) => market(upTo, {}).paid(swap, dayNumber(after));

test('pays nothing up to its start, and floating interest for each night after', () => {
  expect(paid('2025-01-01', '2026-01-01')).toBe(0);
  expect(paid('2025-12-30', '2026-01-04')).toBeCloseTo(-3 * night, 14);
  expect(paid('2025-01-01', '2030-01-01')).toBeCloseTo(0.08 - 730 * night, 12);
});

test('a trade costs its upfront per 100 plus the accrued fixed coupon', () => {
  expect(market('2025-12-01', {}).cost(swap, 0)).toBe(0);
  expect(market('2026-10-01', {}).cost(swap, 1.5)).toBeCloseTo(0.015 + 0.01, 14);
});
