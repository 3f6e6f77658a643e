import { expect, test } from 'vitest';
import { desk, market } from './testing/desk.ts';

const fx = { kind: 'fx' };
const FACTORS = {
  EURUSD: fx,
  USDJPY: fx,
  GBPUSD: fx,
  EURCHF: fx,
  GOLD: { ...fx, pair: 'XAU/USD' },
};
const now = market(0, { EURUSD: 1.25, USDJPY: 100, GBPUSD: 2, EURCHF: 1.6, GOLD: 900, X: 400 });

test.each([
  ['USD', 'EUR', 500],
  ['USD', 'JPY', 4],
  ['USD', 'CHF', 312.5],
  ['USD', 'XAU', 360_000],
  ['USD', 'GBp', 8],
  ['EUR', 'JPY', 3.2],
  ['GBP', 'GBp', 4],
  ['GBp', 'USD', 20_000],
])('on a %s desk, 400 %s is %d', (home, currency, expected) => {
  expect(now.value(desk(FACTORS, {}, home).hold({ currency }))).toBeCloseTo(expected, 9);
});

test('pence are not foreign to a sterling desk', () => {
  const pence = desk(FACTORS, {}, 'GBP').hold({ kind: 'cash', currency: 'GBp' });
  expect(now.greeks(pence).delta).toBe(0);
});
