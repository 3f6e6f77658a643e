import { expect, test } from 'vitest';
import { impliedByPrice } from './index.ts';
import { curveFactors, desk, expectNear, market } from './testing/desk.ts';

const ES = { kind: 'future', underlying: 'SPX', multiplier: 50, expiry: '2025-12-19' };
const { hold } = desk({ EURUSD: { kind: 'fx' }, ...curveFactors('UST', 'par', ['5y']) }, { ES });
const levels: Record<string, number> = { SPX: 100, EURUSD: 1.1 };
const today = market('2025-01-02', levels);

const zero = { kind: 'zero-bond', maturity: '2026-01-02', curve: '4%', spread: '1%' };
const bond = { kind: 'bond', maturity: '2034-05-15', coupon: '5%', curve: '4%' };
const call = {
  kind: 'option',
  right: 'call',
  underlying: 'SPX',
  strike: 100,
  expiry: '2026-01-02',
  impliedVolatility: '35%',
  rate: '5%',
  multiplier: 100,
};
const forward = {
  kind: 'fx-forward',
  pair: 'EUR/USD',
  strike: 1.05,
  expiry: '2026-01-02',
  rate: '4%',
  foreignRate: '2%',
};

function implied(terms: object, price: number, at = today.at): number | string {
  const found = impliedByPrice(hold(terms), price, at, (factor) => levels[factor] ?? NaN);
  return found.ok ? found.value : found.reason;
}

test.each([
  { terms: zero, price: 80, amount: Math.log(100 / 80) - 0.05 },
  // The textbook call: at the money for a year, at 20% and a rate of 5%.
  { terms: call, price: 10.450583572185565, amount: 0.2 - 0.35 },
  { terms: ES, price: 103, amount: 3 },
  { terms: forward, price: 1.13, amount: 1.13 - 1.1 * Math.exp(0.02) },
])('$terms.kind at $price implies $amount', ({ terms, price, amount }) => {
  expectNear(implied(terms, price) as number, amount, 1e-10);
});

test.each([
  [bond, 80],
  [bond, 3],
  [bond, 125],
  [{ ...bond, maturity: '2025-01-03' }, 30],
  [{ ...bond, maturity: '2025-01-03' }, 100.5],
  [call, 99],
  [{ ...call, strike: 300, expiry: '2025-01-03' }, 0.01],
  [{ ...call, right: 'put', strike: 120, exercise: 'american' }, 20],
  [{ ...call, right: 'put', strike: 120, exercise: 'american' }, 20.5],
  [ES, 97],
  [forward, 1.09],
])('with what it implies, %j is worth what a trade at %d costs', (terms, price) => {
  const amount = implied(terms, price) as number;
  const value = today.mark(hold(terms).unit({ ...today.at, implied: () => amount }));
  expectNear(value, today.cost(hold(terms), price), 1e-8);
});

test.each([
  [bond, 1.01, 'too low for a price per 100'],
  [bond, 1010, 'too high for any spread'],
  [{ ...bond, curve: 'UST' }, 100, 'UST5y has no price'],
  [call, 4, 'below 4.87706, its value with no volatility'],
  [call, 101, 'its value at a volatility of 1,000%'],
  [call, 0, 'must be above 0'],
  [{ ...call, expiry: '2025-01-02' }, 1, 'it has expired'],
  [{ ...call, underlying: 'NDX' }, 1, 'NDX has no price'],
  [ES, 5000, 'too far from 100'],
  [forward, 35, 'too far from 1.12222'],
  [
    { kind: 'swap', side: 'pay-fixed', fixedRate: '4%', maturity: '5y', curve: '4%' },
    4,
    'no price',
  ],
])('%j refuses a price of %d', (terms, price, reason) => {
  expect(implied(terms, price)).toContain(reason);
});

test('a future is settled against the basis of the last close', () => {
  const at = { ...today.at, implied: () => 3, impliedAtClose: () => 2 };
  expect(today.mark(hold(ES).unit(at))).toBe(50);
  expectNear(implied(ES, 104, at) as number, 4, 1e-12);
});

test("an option on a future is written on the future's own price", () => {
  const onFuture = hold({ ...call, underlying: 'ES' });
  const at = { ...today.at, implied: (symbol: string) => (symbol === 'ES' ? 3 : 0) };
  expect(onFuture.impliedFrom).toEqual(['X', 'ES']);
  expect(today.mark(onFuture.unit(at))).toBe(market('2025-01-02', { SPX: 103 }).value(onFuture));
});

test('a shift of all spreads discounts a bond as its own spread does', () => {
  const shifted = hold(zero).unit({ ...today.at, spreadShift: 0.02 });
  expectNear(today.mark(shifted), Math.exp(-0.07), 1e-15);
});
