import { describe, expect, test } from 'vitest';
import { booksIn, hold, start, tick, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';

const desk = { ...TWO_SHARES, positions: [...hold('a', { A: 100 }), ...hold('b', { B: 100 })] };
const scenario = (terms: object) => ({ type: 'scenario', id: 's', ...terms });

test('a new, changed or removed scenario brings events only for the books it affects', () => {
  const run = start(desk);
  const affected = (terms: object) => {
    const events = run.send(scenario(terms));
    expect(booksIn('var', events)).toEqual([]);
    return booksIn('scenario-var', events);
  };
  expect(affected({ moves: { A: '-10%' } })).toEqual(['a', 'total']);
  expect(affected({ moves: { A: '-20%' } })).toEqual(['a', 'total']);
  expectNear(run.scenario('s').pnl, -2000);
  expect(affected({ removed: true })).toEqual(['a', 'total']);
  expect(run.scenario('s')).toBeUndefined();

  // Once a book's event has listed the scenario, its removal concerns that book too.
  run.send(scenario({ moves: { A: '-10%' } }), tick('B', 51));
  expect(run.scenario('s', 'b').pnl).toBe(0);
  expect(affected({ removed: true })).toEqual(['a', 'b', 'total']);
});

test('a refused scenario leaves the previous one in force', () => {
  const run = start({ ...desk, scenarios: { s: { moves: { A: '-10%' } } } });
  expect(run.send(scenario({ moves: { 'tag:none': '-1%' } }))).toMatchObject([
    { code: 'invalid-definition', reason: 'scenario s: tag:none matches no factor' },
  ]);
  run.send(tick('A', 110));
  expectNear(run.scenario('s').pnl, -1100);
});

test.each([
  ['-5%', -500],
  ['+200bp', 200],
  ['-3sd', -300],
  ['-0.1log', 10_000 * Math.expm1(-0.1)],
  ['+2.5abs', 250],
  ['x1.5', 5000],
  ['-100%', -10_000],
])('a move of %s on 10,000 of shares', (move, pnl) => {
  expectNear(
    start({ ...desk, scenarios: { s: { moves: { A: move } } } }).scenario('s', 'a').pnl,
    pnl,
  );
});

test('the most specific selector wins, and basis points move a rate in percent', () => {
  const prices = { A: 100, B: 100, C: 100, R: 4 };
  const run = start({
    factors: { B: { tags: ['tech'] }, C: { tags: ['tech'] }, R: { kind: 'rate', curve: 'USD' } },
    estimates: { prices, volatility: { A: 0.01, B: 0.01, C: 0.01, R: 0.05 } },
    positions: Object.keys(prices).flatMap((symbol) => hold(symbol, { [symbol]: 1 })),
    scenarios: {
      s: { moves: { 'kind:equity': '-1%', C: '-3%', 'tag:tech': '-2%', 'curve:USD': '-50bp' } },
    },
  });
  for (const [book, pnl] of Object.entries({ A: -1, B: -2, C: -3, R: -0.5 }))
    expectNear(run.scenario('s', book).pnl, pnl);
});

test.each(['USD', 'EUR', 'JPY'])(
  "an FX selector moves each foreign currency against a %s desk's",
  (currency) => {
    const codes = ['USD', 'EUR', 'JPY'];
    const run = start({
      currency,
      factors: { EURUSD: { kind: 'fx' }, USDJPY: { kind: 'fx' } },
      instruments: Object.fromEntries(
        codes.map((code) => [code, { kind: 'cash', currency: code }]),
      ),
      estimates: {
        prices: { EURUSD: 1.25, USDJPY: 120 },
        volatility: { EURUSD: 0.01, USDJPY: 0.01 },
      },
      positions: codes.flatMap((code) => hold(code, { [code]: 1000 })),
      scenarios: { s: { moves: { 'kind:fx': '-3%' } } },
    });
    for (const code of codes)
      expectNear(run.scenario('s', code).pnl, code === currency ? 0 : -0.03 * run.risk(code).value);
  },
);

test('the horizon scales the risk around the moves, and not the moves', () => {
  const measures = { normal: { method: 'parametric', horizon: 4 } };
  const run = start({
    ...desk,
    measures,
    scenarios: { s: { moves: { A: '+10%' }, volatility: { A: '+50%' } } },
  });
  expectNear(run.scenario('s', 'a').var, -1000 + Z[99] * 150 * 2);
  expect(run.risk().measures.normal.scaling).toBe('square-root-of-time');
});

describe('a correlation view', () => {
  const symbols = ['A', 'B', 'C', 'OUT'];
  const uncorrelated = (to: number) =>
    start({
      measures: desk.measures,
      estimates: {
        prices: Object.fromEntries(symbols.map((symbol) => [symbol, 100])),
        volatility: Object.fromEntries(symbols.map((symbol) => [symbol, 0.01])),
        correlation: [['A', 'OUT', 0.6]],
      },
      positions: [...hold('pair', { A: 1, B: 1 }), ...hold('mixed', { B: 1, OUT: 1 })],
      scenarios: { s: { correlation: [{ among: ['A', 'B', 'C'], to }] } },
    });

  test.each([-0.5, -0.2, 0.5, 1])('meets a target of %s', (to) => {
    const result = uncorrelated(to).scenario('s', 'pair');
    expectNear(result.var, Z[99] * Math.sqrt(2 + 2 * to), 1e-7);
    expectNear(result.correlation[0].after, to, 1e-7);
  });

  test('moves outsiders too, and says so', () => {
    // With c = 1, B becomes (A + 4B + C)/√18: 0.5 with each member, and 0.6/√18 with the outsider.
    const result = uncorrelated(0.5).scenario('s', 'mixed');
    expectNear(result.var, Z[99] * Math.sqrt(2 + 1.2 / Math.sqrt(18)));
    expectNear(result.correlation[0].outsiderShift, 0.6 / Math.sqrt(18));
  });

  test('follows a tick in a member that the book does not hold', () => {
    const events = uncorrelated(0.5).send(tick('C', 103, '2024-06-03T09:00:00Z'));
    expect(booksIn('var', events)).toEqual([]);
    expect(booksIn('scenario-var', events)).toEqual(['mixed', 'pair', 'total']);
  });
});

test('a historical scenario runs from close to close, and names what it does not cover', () => {
  const prices = randomWalks({ A: 100, NEW: 100 });
  const [from, to] = [prices.dates[10], prices.dates[30]];
  prices.closes.NEW!.fill(null, 0, 100);
  prices.closes.A![30] = null;
  const run = start(
    {
      positions: [...hold('a', { A: 1 }), ...hold('new', { NEW: 1 })],
      scenarios: {
        past: { from, to, others: 'unchanged' },
        filled: { from, to, moves: { NEW: '-7%' } },
        ahead: { from, to: '2024-06-28' },
      },
    },
    prices,
  );
  const move = 100 * (prices.closes.A![29]! / prices.closes.A![10]! - 1);
  expectNear(run.scenario('past', 'a').pnl, move);
  expect(run.scenario('past')).toMatchObject({ pnl: null, uncovered: ['NEW'] });
  expect(run.scenario('past', 'new')).toMatchObject({ pnl: null, var: null, uncovered: ['NEW'] });
  expectNear(run.scenario('filled').pnl, move - 7);
  expect(run.scenario('ahead')).toMatchObject({
    pnl: null,
    reason: expect.stringContaining('2024-06-28'),
  });
});
