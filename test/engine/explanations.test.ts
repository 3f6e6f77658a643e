import { explainFigure } from '@tailrace/analysis';
import { describe, expect, test } from 'vitest';
import { searchForCure } from '../../packages/analysis/src/explain/cure.ts';
import { hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { expectAddsUp } from '../testing/explanations.ts';
import { randomWalks, type Prices } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';
import { plainRisk } from '../testing/plain-risk.ts';

const NOON = '2024-06-03T12:00:00Z';
const breachIn = (events: any[]) => ofType('alert', events).find(({ state }) => state === 'breach');
const close = (prices: object, date = '2024-06-03') => ({ type: 'close', date, prices });
const nonZero = ({ parts }: any) => Object.keys(parts).filter((part) => parts[part] !== 0);
const changeIn = (run: ReturnType<typeof start>, figure = {}) =>
  (explainFigure(run.pipeline.evaluation, figure) as any).value.change;

describe('the split', () => {
  test('of a parametric VaR is that of the formula, one input after another', () => {
    const positions = hold('x', { A: 100, B: 100 });
    const run = start({ ...TWO_SHARES, positions, limits: { cap: { max: 600 } } });
    const { explanation, observed } = breachIn(
      run.send([
        tick('A', 95, NOON),
        tick('B', 52, NOON),
        trade('1', 'x', 'A', 100, { time: NOON }),
      ]),
    );

    const risk = (a: number, b: number, [va, vb]: number[], rho: number) =>
      Z[99] * Math.sqrt((a * va!) ** 2 + (b * vb!) ** 2 + 2 * rho * a * va! * b * vb!);
    // Half the day has passed, so the old covariance keeps 1 − 0.06 / 2 of its weight.
    const live = (old: number, product: number) => 0.97 * old + 0.06 * product;
    const now = [Math.sqrt(live(0.01 ** 2, 0.05 ** 2)), Math.sqrt(live(0.02 ** 2, 0.04 ** 2))];
    const rho = live(0.5 * 0.01 * 0.02, -0.05 * 0.04) / (now[0]! * now[1]!);
    const steps = [
      risk(10_000, 5000, [0.01, 0.02], 0.5),
      risk(9500, 5200, [0.01, 0.02], 0.5),
      risk(9500, 5200, now, 0.5),
      risk(9500, 5200, now, rho),
      risk(19_000, 5200, now, rho),
    ];
    const { from, to, parts } = explanation.change;
    expectNear(from, steps[0]!);
    expect(to).toBe(observed);
    for (const [i, part] of ['prices', 'volatilities', 'correlations', 'trades'].entries())
      expectNear(parts[part], steps[i + 1]! - steps[i]!);
    expect(parts).toMatchObject({ window: 0, definitions: 0 });
    expect(explanation).toMatchObject({
      cause: 'trader',
      contributors: [
        { symbol: 'A', quantity: 200, traded: 100 },
        { symbol: 'B', traded: 0 },
      ],
    });
    expectNear(
      explanation.contributors[0].contribution + explanation.contributors[1].contribution,
      to,
    );
  });

  const history = randomWalks({ A: 100, B: 50 });
  const DESK = { positions: hold('x', { A: 100, B: 100 }) };
  const plain = (prices: Prices, scale = [1, 1]) =>
    plainRisk(
      prices,
      { A: 'relative', B: 'relative' },
      ({ A, B }) => 100 * (A! * scale[0]! + B! * scale[1]!),
    );

  test('at a close starts from the close before, and gives the new day to the window', () => {
    const run = start(DESK, history);
    run.send(close({ A: 90, B: 46 }));
    const { A, B } = history.closes;
    const next = {
      dates: [...history.dates, '2024-06-03'],
      closes: { A: [...A!, 90], B: [...B!, 46] },
    };
    const [before, repriced, after] = [plain(history), plain(history, [0.9, 0.92]), plain(next)];

    const change = changeIn(run, { measure: 'historical' });
    expect(nonZero(change)).toEqual(['prices', 'window']);
    expectNear(change.from, before.historical.var);
    expectNear(change.parts.prices, repriced.historical.var - before.historical.var);
    expectNear(change.parts.window, after.historical.var - repriced.historical.var);

    const normal = changeIn(run, { measure: 'parametric' });
    expect(nonZero(normal)).toEqual(['prices', 'volatilities', 'correlations']);
    expectNear(normal.from, before.parametric.var);
    expect(nonZero(changeIn(run))).toEqual(['prices', 'volatilities', 'window']);
  });

  test.each([
    ['a measure', { type: 'measure', id: 'filtered', method: 'filtered', confidence: '99.6%' }],
    [
      'an instrument',
      { type: 'instrument', id: 'A', kind: 'future', underlying: 'A', multiplier: 3 },
    ],
    ['a kind of return', { type: 'factor', id: 'A', returns: 'absolute' }],
    ['a volatility model', { type: 'factor', id: 'A', volatility: { model: 'garch' } }],
    ['a past close', { type: 'history', symbol: 'A', closes: { '2024-05-29': 80 } }],
    ['the list of days', { type: 'history', symbol: 'NEW', closes: { '2019-01-02': 1 } }],
  ])('starts from the published close when %s has changed since', (_, edit) => {
    const ticks = { A: 97, B: 51 };
    const run = start(DESK, history);
    run.send(close({ A: 101, B: 49 }));
    const published = run.risk().measures.filtered.var;
    run.send(edit);
    const redefined = run.risk().measures.filtered.var;
    expect(changeIn(run).parts).toMatchObject({ prices: 0, volatilities: 0, trades: 0 });

    for (const last of [tick('A', 99, '2024-06-04T12:00:00Z'), close(ticks, '2024-06-04')]) {
      run.send(last);
      const change = changeIn(run);
      expect(change.since.closeDate).toBe('2024-06-03');
      expectNear(change.from, published, 1e-12);
      expectNear(change.from + change.parts.definitions, redefined, 1e-12);
      expectAddsUp(change);
    }
  });

  test.each([
    ['during the day', tick('A', 90, '2024-06-03T13:00:00Z')],
    ['at its close', close({ A: 90 })],
  ])("of a day's loss tells the market's part from a round trip's, %s", (_, fall) => {
    const run = start({ ...DESK, limits: { cap: { figure: 'loss', max: 1100 } } }, history);
    run.send(
      trade('1', 'x', 'B', 100, { price: 51, time: NOON }),
      trade('2', 'x', 'B', -100, { price: 49 }),
    );
    const { change, cure, cause, reason } = breachIn(run.send(fall)).explanation;
    expect([change.from, cure, cause]).toEqual([0, null, 'trader']);
    expect(reason).toBe("no trade takes back a day's loss");
    expectNear(change.parts.prices, 1000);
    expectNear(change.parts.trades, 200);
  });
});

describe('the cause', () => {
  const causeOf = (...events: object[]) => {
    const limits = { cap: { figure: 'gross', max: 12_000 } };
    const run = start({ ...TWO_SHARES, positions: hold('x', { A: 100 }), limits });
    return breachIn(events.flatMap((event) => run.send(event))).explanation.cause;
  };
  const buy = (quantity: number) => trade('1', 'x', 'A', quantity);
  const lower = (max: number) => ({ type: 'limit', id: 'cap', figure: 'gross', max });

  test('is the trader if there would be no breach without the trades, however small', () => {
    expect(causeOf(tick('A', 119), buy(1))).toBe('trader');
    expect(causeOf(lower(11_000), buy(11))).toBe('trader');
  });

  test('is the market if the breach would have come anyway', () => {
    expect(causeOf(tick('A', 121))).toBe('market');
    expect(causeOf(buy(15), tick('A', 121))).toBe('market');
  });

  test('is the definitions if the limit came down to the figure, or the figure was redefined', () => {
    expect(causeOf(buy(15), lower(11_000))).toBe('definitions');
    const tripled = { type: 'instrument', id: 'A', kind: 'future', underlying: 'A', multiplier: 3 };
    expect(causeOf(buy(1), tripled)).toBe('definitions');
  });
});

describe('every kind of limit', () => {
  const option = {
    kind: 'option',
    underlying: 'A',
    expiry: '2024-12-20',
    impliedVolatility: '20%',
    rate: '2%',
  };
  const DESK = {
    instruments: { PUT: { ...option, right: 'put', strike: 95 } },
    positions: [...hold('x/a', { A: 1000, PUT: -2000 }), ...hold('x/b', { B: -500, C: 300 })],
    measures: {
      filtered: { method: 'filtered' },
      normal: { method: 'delta-gamma' },
      paths: { method: 'monte-carlo', paths: 500 },
      selling: { method: 'parametric', liquidity: true },
    },
    scenarios: { fall: { moves: { A: '-3sd' }, others: 'predicted', volatility: { A: '+50%' } } },
    liquidity: Object.fromEntries(
      Object.entries({ A: 2000, B: 9000, C: 9000, PUT: 90_000 }).map(([symbol, volume]) => [
        symbol,
        { spread: '0.2%', volume },
      ]),
    ),
  };
  const history = randomWalks({ A: 100, B: 50, C: 20 }, 300);
  const day = [
    tick('A', 98, NOON),
    tick('B', 51, NOON),
    trade('1', 'x/a', 'A', 400, { time: NOON }),
    trade('2', 'x/a', 'PUT', -500, { time: NOON }),
  ];

  test.each([
    {},
    { measure: 'filtered', figure: 'es' },
    { measure: 'normal' },
    { measure: 'paths' },
    { measure: 'selling' },
    { scenario: 'fall' },
    { scenario: 'fall', figure: 'loss' },
    ...['gross', 'net', 'delta', 'gamma', 'vega'].map((figure) => ({ figure })),
    ...['liquidation-cost', 'days-to-liquidate'].map((figure) => ({ figure })),
  ])('%j adds up from the close, and is cured by its cure and by no less', (watched) => {
    const limit = { type: 'limit', id: 'cap', book: 'x', ...watched };
    const run = start(DESK, history);
    run.send({ ...limit, max: 1e12 });
    const observed = () => run.pipeline.limits()[0]!.observed!;
    const atClose = observed();
    run.send(day);
    const max = 0.95 * observed();
    const { explanation, observed: to } = breachIn(run.send({ ...limit, max }));
    const { change, contributors, cure } = explanation;
    expect(change).toMatchObject({ from: atClose, to, parts: { definitions: 0, window: 0 } });
    expect(change.parts.trades).toBeGreaterThan(0);
    expectAddsUp(change);
    expect(['A', 'PUT']).toContain(contributors[0].symbol);

    // The wait lets a slow measure run again.
    const book = (id: string, share: number, time: string) =>
      ofType('alert', run.send(trade(id, 'x', cure.symbol, share * cure.quantity, { time })));
    expect(book('most', 0.96, '2024-06-03T12:01:00Z')).toEqual([]);
    const [cured] = book('rest', 0.04, '2024-06-03T12:02:00Z');
    expect(cured.state).toBe('ok');
    expectNear(cured.observed, cure.observed, 1e-4);
  });
});

test('an explanation counts the contributors that it leaves out', () => {
  const symbols = Array.from('ABCDEFGH');
  const run = start(
    {
      ...TWO_SHARES,
      estimates: undefined,
      positions: hold('x', Object.fromEntries(symbols.map((symbol, i) => [symbol, i + 1]))),
    },
    randomWalks(Object.fromEntries(symbols.map((symbol) => [symbol, 100]))),
  );
  expect(explainFigure(run.pipeline.evaluation, { book: 'x', figure: 'gross' })).toMatchObject({
    value: { contributors: { length: 5 }, otherContributors: 3 },
  });
});

describe('the cure', () => {
  const cureFor = (holdings: Record<string, number>, limit: object) =>
    breachIn(start({ ...TWO_SHARES, positions: hold('x', holdings), limits: { cap: limit } }).all)
      .explanation;

  test('is the least notional, which need not be in the largest contributor', () => {
    // A bears most of the VaR, but a dollar of B bears more than a dollar of A.
    const { cure, contributors } = cureFor({ A: 300, B: 200 }, { max: 1000, clear: '100%' });
    // Solve 300² + 300·b + b² = (1000 / z)² for B's daily deviation b, which is 1 a share.
    const b = -150 + Math.sqrt((1000 / Z[99]) ** 2 - 0.75 * 300 ** 2);
    expect(contributors[0].symbol).toBe('A');
    expect(cure).toMatchObject({
      symbol: 'B',
      quantity: -Math.ceil(200 - b),
      notional: 50 * Math.ceil(200 - b),
    });
  });

  test('lands exactly on the level where it can, and may be a purchase', () => {
    const { cure } = cureFor({ A: -100 }, { figure: 'net', max: 8000, clear: '100%' });
    expect(cure).toEqual({ symbol: 'A', quantity: 20, notional: 2000, observed: 8000 });
  });

  test('is null, with the reason, if no one trade is enough', () => {
    expect(cureFor({ A: 100, B: 200 }, { figure: 'gross', max: 5000 })).toMatchObject({
      cure: null,
      reason: expect.stringContaining('no single trade'),
    });
  });
});

test.each(['AAA', 'ZZZ'])(
  "a new listing that outgrows its proxy %s is explained on the proxy's row",
  (proxy) => {
    const prices = randomWalks({ BBB: 100, MMM: 100, [proxy]: 100 }, 100);
    prices.closes.BBB = prices.closes.BBB!.map((level, day, all) =>
      day < all.length - 5 ? null : level,
    );
    const run = start(
      {
        factors: { BBB: { proxy } },
        positions: hold('a', { BBB: 1000, MMM: 1000 }),
        measures: { normal: { method: 'parametric' } },
      },
      prices,
    );
    run.send({
      type: 'close',
      date: '2024-06-03',
      prices: { BBB: 100.2, MMM: 100.2, [proxy]: 100.2 },
    });
    const { from, parts } = (explainFigure(run.pipeline.evaluation, { book: 'a' }) as any).value
      .change;
    // Parametric VaR is in proportion to the prices.
    expectNear(parts.prices, 0.002 * from);
  },
);

test("no cure is sought for a slow measure's breach that the book has since ended", () => {
  const limits = { cap: { measure: 'slow', max: 1e6 } };
  const measures = { slow: { method: 'monte-carlo', paths: 200 } };
  const { evaluation } = start(
    { positions: hold('a', { A: 100 }), measures, limits },
    randomWalks({ A: 100 }),
  ).pipeline;
  const limit = evaluation.state.catalogue.defined.limit.get('cap')!;
  expect(
    searchForCure(evaluation, limit, 2e6, [{ symbol: 'A', quantity: 100, contribution: 2e6 }]),
  ).toEqual({
    ok: false,
    reason: 'the figure has since come back within the limit',
  });
});
