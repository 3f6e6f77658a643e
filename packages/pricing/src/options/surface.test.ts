import { expect, test } from 'vitest';
import { desk, expectNear, market } from '../testing/desk.ts';
import { dollarDesk, LEVELS, today } from '../testing/quantlib.ts';

const put = {
  kind: 'option',
  right: 'put',
  underlying: 'SPX',
  strike: 5900,
  expiry: '2025-04-17',
  impliedVolatility: 'SMILE',
  rate: '4%',
};

test.each([
  ['2025-01-31', ['30']],
  ['2025-04-17', ['30', '182']],
  ['2025-07-16', ['182']],
  ['2027-01-15', ['365']],
])('an option that expires on %s rests on the tenors %j', (expiry, tenors) => {
  const { factors } = dollarDesk.hold({ ...put, expiry }).unit(today.at);
  const rows = factors.flatMap((factor) => /^SMILE(\d+)/.exec(factor)?.[1] ?? []);
  expect([...new Set(rows)]).toEqual(tenors);
});

test('many points at once equal each alone, as the price crosses every column', () => {
  const unit = dollarDesk.hold(put).unit(today.at);
  const prices = [5900, 5901, 9000, 8000, 7375, 6000, 5899, 5200, 5000, 3000, 0, -5, 7000, 5900];
  const points = prices.map((SPX) => market(0, { ...LEVELS, SPX }).levelsOf(unit));
  const paths = unit.factors.map((_, i) => Float64Array.from(points, (levels) => levels[i]!));
  const values = unit.values(paths, prices.length, new Float64Array(prices.length));
  expect([...values]).toEqual(points.map((levels) => unit.value(levels)));
});

test('exactly at a column, delta is the mean of its two sides', () => {
  const held = dollarDesk.hold(put);
  const deltaAt = (SPX: number) => market(today.at.day, { ...LEVELS, SPX }).greeks(held).delta;
  const [below, above] = [deltaAt(5900 - 1e-7), deltaAt(5900 + 1e-7)];
  expect(Math.abs(above - below)).toBeGreaterThan(100);
  expectNear(deltaAt(5900), (below + above) / 2, 1e-5);
});

test('a price or a surface below zero leaves the discounted forward payoff', () => {
  const held = dollarDesk.hold(put);
  const cash = 5900 * Math.exp((-0.04 * 92) / 365);
  const sunk = Object.fromEntries(Object.keys(LEVELS).map((name) => [name, -5]));
  for (const levels of [
    { ...LEVELS, SPX: -40 },
    { ...sunk, SPX: 5000 },
  ]) {
    const on = market(today.at.day, levels);
    expectNear(on.value(held), cash - levels.SPX, 1e-9);
    expect(Object.values(on.greeks(held)).every(Number.isFinite)).toBe(true);
  }
});

const point = (more: object) => ({ kind: 'volatility', surface: 'V', tenor: '3m', ...more });
const oil = (tenor?: string) => ({ kind: 'commodity', curve: 'CL', tenor });
const onV = { ...put, impliedVolatility: 'V' };
const indexed = (more: object) => ({
  ...put,
  impliedVolatility: { level: '30%', movesWith: 'VIX', ...more },
});
const future = { kind: 'future', underlying: 'CL', expiry: '2025-03-20' };

test.each([
  [{ A: point({}), B: point({ moneyness: '100%' }) }, onV, 'A and B are both at 3m'],
  [{ A: point({ tenor: undefined }) }, onV, 'A is on the surface V at 100% but has no tenor'],
  [{ A: point({ kind: 'equity' }) }, onV, 'its kind must be volatility'],
  [{ V: point({}) }, onV, 'V is both a surface and a factor'],
  [{ A: point({ surface: 'SMILES' }) }, put, 'did you mean SMILES?'],
  [{}, indexed({}), 'movesWith: VIX must be declared as a factor of kind volatility'],
  [{}, indexed({ level: 30 }), 'impliedVolatility.level: must be a volatility such as 25%'],
  [{}, indexed({ betta: 1 }), 'unknown key'],
  [{ A: oil('1m') }, { ...future, expiry: undefined }, 'a contract on the curve CL needs one'],
  [{ A: oil('1m'), B: oil() }, future, 'B is on the curve CL but has no tenor'],
  [{ CL: oil('1m') }, future, 'CL is both a curve and a factor'],
  [{ CL: oil() }, future, 'accepted'],
  [{ A: oil('0d') }, future, 'accepted'],
  [{ A: oil('1m') }, { ...onV, underlying: 'CLH5' }, 'its underlying expires before it'],
])('on the factors %j, %j gives: %s', (factors, terms, reason) => {
  expect(desk(factors, { CLH5: future }).refusal(terms)).toContain(reason);
});
