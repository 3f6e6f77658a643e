import { expect, test } from 'vitest';
import { desk, market } from '../testing/desk.ts';

const { hold } = desk({ EURUSD: { kind: 'fx' } });
const future = hold({ kind: 'future', currency: 'EUR', multiplier: 25, expiry: '2025-03-21' });
const on = (date: string) => market(date, { X: 20_100, EURUSD: 1.25 }, { X: 20_000 });
const now = on('2025-03-20');

test('is worth its unsettled move, and only that is exposed to the currency', () => {
  const unit = future.unit(now.at);
  expect(now.value(future)).toBe(3125);
  expect(unit.deltas(now.levelsOf(unit))[unit.factors.indexOf('EURUSD')]).toBe(2500);
});

test('has its full size as notional and delta', () => {
  expect(now.greeks(future)).toMatchObject({ notional: 628_125, delta: 628_125, theta: 0, rho: 0 });
});

test('a trade gains from its own price', () => {
  expect(now.value(future) - now.cost(future, 20_090)).toBe(312.5);
});

test('pays its last settlement once, when a close passes the expiry', () => {
  expect(future.paidOut(now.at.day - 1, now.at.day + 0.9, now.at)).toBeUndefined();
  expect(on('2025-03-24').paid(future, now.at.day)).toBe(3125);
  expect(on('2025-03-24').value(future)).toBe(0);
});
