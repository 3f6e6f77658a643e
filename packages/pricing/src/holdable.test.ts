import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNear, market } from './testing/desk.ts';
import { CASES, dollarDesk, LEVELS, today } from './testing/quantlib.ts';

const SEEDED = { seed: 1998, numRuns: 25 };
// A fixing that differs from the curve's rate is a real jump at each reset, so these fix on the curve.
const quoted = CASES.map(({ terms: { fixing, ...terms } }) => terms);
const INDEXED = { level: '36%', movesWith: 'VIX', beta: 0.6, asOf: '2020-01-02' };
const DATED = [
  ...quoted,
  ...quoted.filter(({ kind }) => kind === 'option').map((t) => ({ ...t, exercise: 'american' })),
  { kind: 'future', underlying: 'CL', multiplier: 1000, expiry: '2025-03-20', currency: 'JPY' },
  { kind: 'future', underlying: 'OIL', multiplier: 1000, expiry: '2025-06-20' },
  { ...quoted.find(({ kind }) => kind === 'option'), impliedVolatility: INDEXED },
];
const ALL = [
  ...DATED,
  { kind: 'equity', underlying: 'SPX', currency: 'JPY' },
  { kind: 'bond', maturity: '7y', coupon: '5%', curve: 'UST', spread: 'BBB' },
  { kind: 'swap', side: 'pay-fixed', maturity: '30y', fixedRate: '5%', curve: 'UST' },
  {
    kind: 'sensitivities',
    value: 500,
    currency: 'EUR',
    factors: { SPX: { per: '1%', delta: 5, gamma: 2 }, EURUSD: { per: '1%', delta: 3, gamma: 1 } },
  },
];

const names = Object.keys(LEVELS);
const shocked = fc
  .array(fc.integer({ min: -300, max: 300 }), { minLength: names.length, maxLength: names.length })
  .map((moves) =>
    Object.fromEntries(names.map((name, i) => [name, LEVELS[name]! * (1 + moves[i]! / 1e4)])),
  );

describe.each(ALL)('instrument %#, $kind', (terms) => {
  const held = dollarDesk.hold(terms);
  const unit = held.unit({ ...today.at, day: today.at.day + 0.4 });
  // An American option's delta on a surface is a difference already, so its gamma needs a wider step.
  const isNested = terms.exercise === 'american' && terms.impliedVolatility === 'SMILE';
  const valueAt = (levels: Record<string, number>) => unit.value(market(0, levels).levelsOf(unit));

  test('depends only on the factors that it declares', () => {
    expect(held.factors).toEqual(expect.arrayContaining([...unit.factors]));
  });

  test('values equals value, in an array that the caller may change', () => {
    const property = fc.property(fc.array(shocked, { minLength: 1, maxLength: 4 }), (points) => {
      const paths = unit.factors.map((name) => Float64Array.from(points, (point) => point[name]!));
      unit.values(paths, points.length).fill(NaN);
      expect([...unit.values(paths, points.length)]).toEqual(points.map(valueAt));
    });
    fc.assert(property, SEEDED);
  });

  test('deltas and gammas are the differences of values', () => {
    const property = fc.property(shocked, (levels) => {
      const totalOf = (figures: number[], name: string) =>
        figures.reduce((sum, figure, i) => (unit.factors[i] === name ? sum + figure : sum), 0);
      const deltaAt = (point: Record<string, number>, name: string) =>
        totalOf(unit.deltas(market(0, point).levelsOf(unit)), name);
      const size = Math.abs(today.greeks(held).notional) + Math.abs(valueAt(levels));
      const gammas = unit.gammas?.(market(0, levels).levelsOf(unit));

      for (const name of unit.factors) {
        const level = Math.abs(levels[name]!);
        const h = 1e-6 * level;
        const [up, down] = [h, -h].map((move) => ({ ...levels, [name]: levels[name]! + move }));
        const slope = (valueAt(up!) - valueAt(down!)) / (2 * h);
        expectNear(deltaAt(levels, name), slope, (1e-8 * size) / level, name);
        if (!gammas || (held.underlying !== undefined && name !== held.underlying)) continue;
        const wide = isNested ? 10 * h : h;
        const [above, below] = [wide, -wide].map((move) => ({
          ...levels,
          [name]: levels[name]! + move,
        }));
        const bend = (deltaAt(above!, name) - deltaAt(below!, name)) / (2 * wide);
        const tolerance = ((wide / level) * size) / level ** 2;
        expectNear(totalOf(gammas, name), bend, tolerance, `gamma of ${name}`);
      }
    });
    fc.assert(property, SEEDED);
  });

  test('has gammas if it is an option or was given them', () => {
    expect('gammas' in unit).toBe(['option', 'sensitivities'].includes(terms.kind));
  });
});

test.each(DATED)('value plus cash paid is continuous for instrument %#, $kind', (terms) => {
  const held = dollarDesk.hold(terms);
  const lastDay = held.lastDay!;
  const size = Math.abs(today.greeks(held).notional);
  const moved = { ...LEVELS, CL: 75, SPX: 6000 };
  // The last year holds a coupon at any frequency.
  for (let day = lastDay - 370; day <= lastDay + 1; day++) {
    const [before, close] = [market(day - 1e-7, moved, LEVELS), market(day, moved, LEVELS)];
    // Both are before that day's close is recorded.
    Object.assign(close.at, { referenceDay: day - 1 });
    const worth = close.value(held) + close.paid(held, before.at.day);
    expectNear(worth, before.value(held), 1e-9 * size, `day ${day}`);
  }
  expect(held.unit({ ...today.at, day: lastDay }).factors).toEqual([]);
  expect(held.paidOut(lastDay, lastDay + 400, today.at)).toBeUndefined();
});
