import { breakdown } from '@tailrace/analysis';
import { describe, expect, test } from 'vitest';
import { hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { ask, ES_99, limitOf } from '../testing/liquidity.ts';
import { expectNear, Z } from '../testing/numbers.ts';

const MEASURES = {
  normal: { method: 'parametric' },
  lvar: { method: 'parametric', liquidity: true },
};
const STATED = {
  A: { spread: '20bp', spreadVolatility: '5bp', volume: 10_000, impact: '2%' },
  B: { spread: '0.2abs', volume: 4000 },
};
const desk = (more = {}) => ({
  ...TWO_SHARES,
  measures: MEASURES,
  positions: [...hold('x/a', { A: 1000 }), ...hold('x/b', { B: -2000 })],
  liquidity: STATED,
  ...more,
});

// Each side is 100,000. A is a tenth of its volume; B is half, and its impact is its 2% volatility.
const SPREAD = 100 + 200;
const IMPACT = 100_000 * 0.02 * 0.1 + 100_000 * 0.02 * 0.5;
const DEVIATION = Math.sqrt(1000 ** 2 + 2000 ** 2 - 1000 * 2000);

describe('a measure with liquidity', () => {
  test("is Jorion's 1.015m", () => {
    const run = start({
      estimates: { prices: { P: 50 }, volatility: { P: '1.1%' } },
      positions: hold('x', { P: 1e6 }),
      liquidity: { P: { spread: '44bp', impact: 0 } },
      measures: { lvar: { method: 'parametric', confidence: '95%', liquidity: true } },
    });
    expect(run.risk().measures.lvar.var / 1e6).toBeCloseTo(1.015, 3);
  });

  test('adds half the worst spread and the impact, for longs and shorts alike', () => {
    const { normal, lvar } = start(desk()).risk().measures;
    expectNear(lvar.var, Z[99] * DEVIATION + SPREAD + Z[99] * 25 + IMPACT);
    expectNear(lvar.es, ES_99 * DEVIATION + SPREAD + ES_99 * 25 + IMPACT);
    expectNear(lvar.var - lvar.liquidity.cost, normal.var);
    expect(normal.liquidity).toBeUndefined();
  });

  test('spreads the sale over its horizon, and does not scale the cost', () => {
    const measures = { lvar: { ...MEASURES.lvar, horizon: 4 } };
    const { lvar } = start(desk({ measures })).risk().measures;
    expectNear(lvar.var, 2 * Z[99] * DEVIATION + SPREAD + Z[99] * 25 + IMPACT / 4);
  });

  test('follows terms as they are published and removed', () => {
    const run = start(desk({ limits: { cap: { measure: 'lvar', max: 1e6 } } }));
    run.send({ type: 'liquidity', id: 'B', spread: '1%', impact: 0 });
    expectNear(run.risk('x/b').measures.lvar.liquidity.cost, 500);

    const [alert] = ofType('alert', run.send({ type: 'liquidity', id: 'B', removed: true }));
    expect(alert).toMatchObject({ limit: 'cap', state: 'unknown', observed: null });
    expect(run.risk().measures.lvar).toMatchObject({
      var: null,
      es: null,
      liquidity: { cost: null, missing: ['B'] },
      reason: 'there is no spread for B; no volume for B',
    });
    expect(run.risk('x/a').measures.lvar.var).toBeGreaterThan(0);
  });

  test('as the headline, still has a breakdown that adds up', () => {
    const run = start(desk({ headline: 'lvar' }));
    const { value } = breakdown(run.pipeline.evaluation, 'x') as any;
    expectNear(value.positions[0].var + value.positions[1].var, value.var);
    expectNear(value.var, Z[99] * DEVIATION);
  });
});

test('a symbol comes before its tags, and they before its kind, key by key', () => {
  const liquidity = {
    'kind:equity': { spread: '1%', volume: 1000, participation: '50%' },
    'tag:small': { spread: '2%' },
    B: { volume: 100 },
    BB: { volume: 1 },
  };
  const report = ask(start(desk({ liquidity, factors: { B: { tags: ['small'] } } })));
  expect(report.positions).toMatchObject([
    { symbol: 'B', spread: 0.02, volume: 100, daysToLiquidate: 40 },
    { symbol: 'A', spread: 0.01, volume: 1000, daysToLiquidate: 2 },
  ]);
  expect(report).toMatchObject({ daysToLiquidate: 40, days: 40, unused: ['liquidity BB'] });
});

test.each([
  ['a foreign share, in points', { currency: 'EUR', underlying: 'A' }, '1abs', 1.25],
  ['a future, on its notional', { kind: 'future', underlying: 'A', multiplier: 50 }, '1%', 50],
  ['a future, in points', { kind: 'future', underlying: 'A', multiplier: 50 }, '0.25abs', 12.5],
  ['a bond, per 100 of face', { kind: 'zero-bond', maturity: '5y', curve: '4%' }, '0.5abs', 0.005],
  [
    'a bond, on its value',
    { kind: 'zero-bond', maturity: '5y', curve: '4%' },
    '1%',
    0.01 * Math.exp(-0.2),
  ],
  ['foreign cash', { kind: 'cash', currency: 'EUR' }, '2bp', 0.00025],
  ["the desk's own cash", { kind: 'cash' }, '1%', 0],
])('the spread of %s', (_, instrument, spread, perUnit) => {
  const run = start({
    estimates: { prices: { A: 100, EURUSD: 1.25 }, volatility: { A: '1%', EURUSD: '1%' } },
    factors: { EURUSD: { kind: 'fx' } },
    instruments: { I: instrument },
    positions: hold('x', { I: 1000 }),
    liquidity: { I: { spread, impact: 0 } },
    measures: MEASURES,
  });
  expectNear(ask(run).reserve, 500 * perUnit);
});

describe('a scenario that dries liquidity up', () => {
  const dry = { moves: { A: '-10%' }, liquidity: { spread: 'x3', volume: '-75%' } };
  const cost = 3 * SPREAD + 4 * IMPACT;

  test('loses the cost as well as the moves, and its weight scales both in the VaR', () => {
    const run = start(desk({ scenarios: { dry, half: { ...dry, weight: '50%' } } }));
    expectNear(run.scenario('dry').pnl, -10_000 - cost);
    expectNear(run.scenario('dry').liquidity.cost, cost);
    expectNear(run.scenario('half').var, (10_000 + cost) / 2 + Z[99] * DEVIATION);
    expectNear(ask(run).scenarios[0]!.daysToLiquidate, 2000 / (0.2 * 1000));
  });

  test('goes out when it is published, though it moves no price', () => {
    const run = start(desk());
    run.send({ type: 'scenario', id: 'dry', liquidity: dry.liquidity });
    expectNear(run.scenario('dry', 'x').pnl, -cost);
  });

  test('has no figure, and no limit that reads ok, while data is missing', () => {
    const limits = { cap: { scenario: 'dry', figure: 'loss', max: 1e9 } };
    const run = start(desk({ scenarios: { dry }, limits, liquidity: { A: STATED.A } }));
    expect(run.scenario('dry')).toMatchObject({
      pnl: null,
      var: null,
      liquidity: { missing: ['B'] },
    });
    expect(limitOf(run).state).toBe('unknown');
  });

  test('merged into a measure, counts its cost once', () => {
    const merged = { method: 'parametric', scenarios: true };
    const measures = { merged, charged: { ...merged, liquidity: true } };
    const run = start(desk({ measures, scenarios: { dry: { ...dry, probability: '2%' } } }));
    expectNear(run.risk().measures.merged.var, 10_000 + cost, 1e-6);
    expectNear(run.risk().measures.charged.var, 10_000 + cost + Z[99] * 25, 1e-6);
  });

  test('can carry a limit on the cost', () => {
    const limits = { cap: { scenario: 'dry', figure: 'liquidation-cost', max: 5000 } };
    const { state, observed } = limitOf(start(desk({ scenarios: { dry }, limits })));
    expect(state).toBe('breach');
    expectNear(observed, cost);
  });
});

describe.each([
  ['liquidation-cost', SPREAD + IMPACT, 300],
  ['days-to-liquidate', 2.5, 0.5],
])('a limit on %s', (figure, whole, ofA) => {
  const limited = (max: number, more = {}) =>
    start(desk({ limits: { cap: { figure, max } }, ...more }));

  test('watches the figure', () => {
    expectNear(limitOf(limited(1e9)).observed, whole);
    expect([1.01, 0.99].map((by) => limitOf(limited(by * whole)).state)).toEqual(['ok', 'breach']);
  });

  test('is unknown with data missing, unless the rest breaks it', () => {
    const states = [1e9, 0.99 * ofA].map((max) =>
      limitOf(limited(max, { liquidity: { A: STATED.A } })),
    );
    expect(states.map(({ state }) => state)).toEqual(['unknown', 'breach']);
    expect(states[0]!.reason).toContain('no volume for B');
  });

  test('is unknown once a symbol with no price is bought', () => {
    const run = limited(1e9);
    run.send(trade('1', 'x', 'NEW', 1), tick('A', 100));
    expect(limitOf(run).state).toBe('unknown');
  });
});

describe('the report', () => {
  test("selling at once has the measure's own LVaR, and the best speed has less", () => {
    const run = start(desk());
    const report = ask(run, { measure: 'lvar' });
    const [immediate, uniform, least] = report.strategies;
    expectNear(report.var, Z[99] * DEVIATION);
    expectNear(report.lvar, run.risk().measures.lvar.var);
    expectNear(immediate!.lvar, report.lvar!);
    expectNear(uniform!.deviation, DEVIATION * Math.sqrt(1 + 0.64 + 0.36 + 0.16 + 0.04));
    expectNear(uniform!.peakParticipation, 0.1);
    expect(least!.lvar).toBeLessThan(Math.min(immediate!.lvar, uniform!.lvar));
    expect(report.books.map(({ cost }) => cost)).toEqual([expect.closeTo(SPREAD + IMPACT)]);
  });

  test("gives Almgren and Chriss's test case its published figures", () => {
    const run = start({
      estimates: { prices: { S: 50 }, volatility: { S: '1.9%' } },
      positions: hold('x', { S: 1e6 }),
      liquidity: { S: { spread: '0.125abs', volume: 5e6, impact: '12.5abs', permanent: '10%' } },
      measures: MEASURES,
    });
    const { cost, deviation, decay } = ask(run, { wait: 0, riskAversion: 9e-9 }).strategies[2]!;
    const published = [0.6626, 1.0669].map((figure) => expect.closeTo(figure, 4));
    expect([cost / 1e6, deviation ** 2 / 1e12]).toEqual(published);
    expect(1 / decay!).toBeCloseTo(17.1, 2);
  });

  test('a hedge leaves the specific risk, and is paid for twice', () => {
    const instruments = { F: { kind: 'future', underlying: 'B', multiplier: 10 } };
    const positions = hold('x', { A: 1000 });
    const run = start(desk({ instruments, positions }));
    expect(ask(run, { hedges: ['F'] }).hedges).toMatchObject([
      { strategies: [], reason: 'there is no spread for F; no volume for F' },
    ]);

    run.send({ type: 'liquidity', id: 'F', spread: '10bp', volume: 500, impact: '1%' });
    const [hedge] = ask(run, { hedges: ['F'] }).hedges;
    // A's beta to B is 0.25, so the hedge is 25,000: a tenth of the future's volume.
    expectNear(hedge!.quantity, -50);
    expectNear(hedge!.var, Z[99] * 1000 * Math.sqrt(0.75));
    expectNear(hedge!.strategies[1]!.cost, 100 + 200 / 5 + (12.5 + 25) + (12.5 + 25 / 5));
  });

  test('leaves a total unknown, and says why, when a position lacks data', () => {
    const report = ask(start(desk({ liquidity: { ...STATED, B: { spread: '0.2abs' } } })));
    expect(report).toMatchObject({ lvar: null, cost: null, daysToLiquidate: null, strategies: [] });
    expectNear(report.reserve, SPREAD);
    expect(report.missing).toContainEqual({ what: 'volume', of: 'B' });
  });
});

test.each([
  [
    { type: 'liquidity', id: 'A', spread: 0.4 },
    'spread: must be a size of 0 or more with its unit',
  ],
  [{ type: 'liquidity', id: 'A', spread: '-1bp' }, 'spread: must be'],
  [{ type: 'liquidity', id: 'A', volume: 0 }, 'volume: must be above 0'],
  [{ type: 'liquidity', id: 'A', spred: '1bp' }, 'spread'],
  [
    { type: 'liquidity', id: 'A', counterparty: 'nobody' },
    'there is no counterparty called nobody',
  ],
  [{ type: 'liquidity', id: 'kind:share', spread: '1bp' }, 'share is not a kind'],
  [{ type: 'funding', id: 'x//a', cash: 1 }, 'must be a path'],
  [{ type: 'funding', id: 'x', cash: -1 }, 'cash: must be 0 or more'],
  [{ type: 'scenario', id: 's', liquidity: { volume: '-100%' } }, 'leaves some volume'],
])('refuses %j, and keeps the terms in force', (event, reason) => {
  const run = start(desk());
  expect(run.send(event)).toMatchObject([
    { type: 'rejected', reason: expect.stringContaining(reason) },
  ]);
  expectNear(ask(run).cost, SPREAD + IMPACT);
});
