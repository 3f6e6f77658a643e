import { dayNumber } from '@tailrace/basics';
import { expect, test } from 'vitest';
import { desk, market } from '../testing/desk.ts';

const { hold } = desk();
const terms = { kind: 'bond', coupon: '6%', curve: '5%' };

test('pays every coupon in a gap, then the principal', () => {
  const bond = hold({ ...terms, maturity: '2030-06-15' });
  const paid = (after: string, upTo: string) => market(upTo, {}).paid(bond, dayNumber(after));
  expect(paid('2028-06-15', '2028-12-14')).toBe(0);
  expect(paid('2028-06-14', '2029-06-15')).toBeCloseTo(0.09, 14);
  expect(paid('2030-06-14', '2035-01-01')).toBe(1.03);
});

test('a trade costs its clean price plus accrued interest', () => {
  // 61 days into a period of 183.
  const cost = market('2028-08-15', {}).cost(hold({ ...terms, maturity: '2030-06-15' }), 98);
  expect(cost).toBeCloseTo(0.99, 14);
});

test('a constant tenor never ages or pays', () => {
  const bond = hold({ ...terms, maturity: '1y' });
  for (const now of [market(0, {}), market(20_000.5, {})]) {
    expect(now.value(bond)).toBeCloseTo(0.03 * Math.exp(-0.025) + 1.03 * Math.exp(-0.05), 14);
    expect(now.greeks(bond).theta).toBe(0);
    expect(bond.paidOut(-1000, now.at.day, now.at)).toBeUndefined();
  }
});
