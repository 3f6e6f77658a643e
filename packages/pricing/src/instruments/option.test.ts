import fc from 'fast-check';
import { expect, test } from 'vitest';
import { desk, expectNear, market } from '../testing/desk.ts';

const { hold } = desk(
  { VOL: { kind: 'volatility' }, R: { kind: 'rate' }, Q: { kind: 'rate' }, EURUSD: { kind: 'fx' } },
  { EC: { kind: 'future', underlying: 'F' }, DAX: { currency: 'EUR' } },
);
const option = { kind: 'option', expiry: '1971-01-01', impliedVolatility: 'VOL' };
const held = (right: string, exercise: string) =>
  hold({ ...option, right, exercise, underlying: 'S', strike: 100, rate: 'R', dividendYield: 'Q' });

test('gives the SPAN scenarios of Jorion, table 14-1', () => {
  const call = hold({
    ...option,
    right: 'call',
    underlying: 'EC',
    strike: 1.1,
    rate: '5%',
    multiplier: 125_000,
  });
  const worth = (ranges: number, points: number) =>
    market(365 - 90, { F: 1.05 + 0.0184 * ranges, VOL: 12 + points }).value(call);
  const gains = [
    ...[0, 1, -1, 2, -2, 3, -3].flatMap((thirds) =>
      [1, -1].map((points) => worth(thirds / 3, points) - worth(0, 0)),
    ),
    ...[2, -2].map((ranges) => 0.35 * (worth(ranges, 0) - worth(0, 0))),
  ];
  [198, -188, 395, -21, 23, -332, 615, 170, -132, -455, 858, 388, -268, -559, 517, -240].forEach(
    (published, i) => expectNear(gains[i]!, published, 0.6),
  );
});

test('takes the currency of an underlying that the desk declares', () => {
  const call = hold({ ...option, right: 'call', underlying: 'DAX', strike: 100, rate: 0 });
  expect(market(365, { DAX: 110, EURUSD: 1.5 }).paid(call, 364)).toBe(15);
});

const hundredths = (min: number, max: number) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((count) => count / 100);
const rate = fc.oneof(fc.constant(0), hundredths(-3, 1), hundredths(-3, 20));
const markets = fc.record({
  years: fc.oneof(fc.constant(1e-8), hundredths(0.01, 10)),
  levels: fc.record({
    S: fc.oneof(hundredths(-20, 400), hundredths(90, 110)),
    VOL: fc.oneof(hundredths(-1, 1), hundredths(1, 200)),
    R: rate,
    Q: rate,
  }),
});
const SEEDED = { seed: 1973, numRuns: 3000 };

test('put-call parity holds, at any shocked level', () => {
  const [call, put] = [held('call', 'european'), held('put', 'european')];
  const property = fc.property(markets, ({ years, levels }) => {
    const now = market(365 * (1 - years), levels);
    const discount = (percent: number) => Math.exp((-percent / 100) * years);
    const forward = levels.S * discount(levels.Q) - 100 * discount(levels.R);
    expectNear(now.value(call) - now.value(put), forward, 1e-10);
  });
  fc.assert(property, SEEDED);
});

test.each([
  ['call', 1],
  ['put', -1],
])('an American %s lies between its no-arbitrage bounds, with finite Greeks', (right, sign) => {
  const [american, european] = [held(right, 'american'), held(right, 'european')];
  const property = fc.property(markets, ({ years, levels }) => {
    const now = market(365 * (1 - years), levels);
    const [early, late] = [now.value(american), now.value(european)];
    expect(late).toBeGreaterThanOrEqual(0);
    expect(early).toBeGreaterThanOrEqual(Math.max(late, sign * (levels.S - 100)) - 1e-10);
    // Waiting can cost at most the interest and the yield for the whole term.
    const carry = (percent: number) => Math.abs(Math.expm1((-percent / 100) * years));
    const most = 100 * carry(levels.R) + Math.abs(levels.S) * carry(levels.Q);
    expect(early - late).toBeLessThanOrEqual(most + 1e-10);
    for (const unit of [american.unit(now.at), european.unit(now.at)]) {
      const slopes = [...unit.deltas(now.levelsOf(unit)), ...unit.gammas!(now.levelsOf(unit))];
      expect(slopes.filter((slope) => !Number.isFinite(slope))).toEqual([]);
    }
  });
  fc.assert(property, SEEDED);
});

test.each([
  ['call', 'european', { S: 0, VOL: 20 }, 0],
  ['put', 'european', { S: 0, VOL: 20 }, 100 * Math.exp(-0.05)],
  ['put', 'american', { S: 0, VOL: 20 }, 100],
  ['put', 'american', { S: -37, VOL: 20 }, 137],
  ['call', 'european', { S: 100, VOL: -3 }, 100 - 100 * Math.exp(-0.05)],
  ['call', 'american', { S: 100, VOL: 0 }, 100 - 100 * Math.exp(-0.05)],
  ['put', 'american', { S: 90, VOL: 0 }, 10],
  ['put', 'american', { S: 110, VOL: 0 }, 0],
])('a %s, %s, takes its limit at %j', (right, exercise, levels, limit) => {
  const now = market(0, { ...levels, R: 5, Q: 0 });
  expect(now.value(held(right, exercise))).toBeCloseTo(limit, 12);
});
