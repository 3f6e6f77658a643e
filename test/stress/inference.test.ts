// A factor with no move of its own in a crisis follows its market, or the book has no figure.
import { CRISES } from '@tailrace/crises';
import { describe, expect, test } from 'vitest';
import { hold, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { weekdays, type Prices } from '../testing/history.ts';
import { expectNear, normals } from '../testing/numbers.ts';
import { option } from '../testing/options.ts';

const { measures } = TWO_SHARES;
const DAYS = 500;
const crisis = 'lehman-2008';
const { moves } = CRISES.find(({ id }) => id === crisis)!;
/** The S&P 500 closed at 1251.70 and 899.22. */
const SPX_KEPT = 1 - 0.2816;

const draw = normals(7);
const noise = (size: number) => Array.from({ length: DAYS }, () => size * draw());
const market = noise(0.01);
const times = (beta: number, changes: number[], specific = 0) =>
  noise(specific).map((own, day) => own + beta * changes[day]!);

/** From each symbol's daily log changes. Every price ends at 100. */
function pricesOf(changes: Record<string, number[]>): Prices {
  const closes = Object.entries(changes).map(([symbol, series]) => {
    let sum = 0;
    const logs = series.map((change) => (sum += change));
    return [symbol, logs.map((log) => 100 * Math.exp(log - sum))];
  });
  return { dates: weekdays(DAYS), closes: Object.fromEntries(closes) };
}

/** One unit of each symbol in a book of its own, so that a book's P&L is the factor's move in percent. */
function movesUnder(s: object, prices: Prices, factors = {}) {
  const symbols = Object.keys(prices.closes);
  const instruments = Object.fromEntries(symbols.map((symbol) => [symbol, { kind: 'equity' }]));
  const positions = symbols.flatMap((symbol) => hold(symbol, { [symbol]: 1 }));
  const run = start({ measures, factors, instruments, positions, scenarios: { s } }, prices);
  return (symbol: string) => run.scenario('s', symbol);
}

describe('a half-hedged book of shares whose prices start after Lehman', () => {
  const prices = pricesOf({ SPX: market, A: times(1, market, 0.01), B: times(1, market, 0.01) });
  const desk = {
    measures,
    instruments: { ES: { kind: 'future', underlying: 'SPX', multiplier: 50 } },
    positions: hold('fund', { A: 500_000, B: 500_000, ES: -10_000 }),
    scenarios: { s: { crisis } },
  };

  test('loses on the half that is not hedged, and says which moves were inferred', () => {
    const result = start(desk, prices).scenario('s');
    expectNear(result.pnl, 50e6 * (SPX_KEPT - 1), 0.2);
    expect(result.inferred).toEqual(['A', 'B']);
    expect(result.uncovered).toBeUndefined();
  });

  test("has no figure, and not the hedge's gain, if it is told to infer nothing", () => {
    const run = start({ ...desk, scenarios: { s: { crisis, others: 'unchanged' } } }, prices);
    expect(run.scenario('s')).toMatchObject({ pnl: null, var: null, uncovered: ['A', 'B'] });
  });

  test('keeps its moves through ticks and trades, and learns from a close', () => {
    const run = start({ ...desk, positions: hold('a', { A: 1 }) }, prices);
    const before = run.scenario('s', 'a').pnl;
    run.send(tick('SPX', 95), tick('A', 102), trade('1', 'b', 'B', 1e6));
    expectNear(run.scenario('s', 'a').pnl, 1.02 * before);
    run.send({ type: 'close', date: '2024-06-03' });
    expect(run.scenario('s', 'a').pnl).toBeGreaterThan(1.01 * before);
  });
});

test('a share follows the index by its beta, in logs', () => {
  const prices = pricesOf({ SPX: market, HIGH: times(2, market), INVERSE: times(-1, market) });
  for (const s of [{ crisis }, { crisis, markets: { 'kind:equity': 'us-equities' } }]) {
    const resultOf = movesUnder(s, prices);
    expectNear(resultOf('HIGH').pnl, 100 * (SPX_KEPT ** 2 - 1));
    expectNear(resultOf('INVERSE').pnl, 100 * (1 / SPX_KEPT - 1));
    expect(resultOf('SPX').inferred).toBeUndefined();
  }
  const deeper = movesUnder({ crisis, moves: { SPX: '-50%' } }, prices);
  expectNear(deeper('HIGH').pnl, -75);
});

test('a market that closes hours before the index still follows it', () => {
  const late = market.map((_, day) => market[day - 1] ?? 0);
  const resultOf = movesUnder({ crisis }, pricesOf({ SPX: market, TOKYO: late }));
  // Four days in five of each week's change are shared.
  expectNear(resultOf('TOKYO').pnl, 100 * (SPX_KEPT ** 0.8 - 1), 0.05);
});

test('a young listing follows it too, and one too young to tell follows its proxy', () => {
  const prices = pricesOf({
    SPX: market,
    OLD: times(2, market),
    YOUNG: times(1.5, market),
    NEW: noise(0.02),
  });
  prices.closes.YOUNG!.fill(null, 0, -30);
  prices.closes.NEW!.fill(null, 0, -8);
  const resultOf = movesUnder({ crisis }, prices, { NEW: { proxy: 'OLD' } });
  expectNear(resultOf('YOUNG').pnl, 100 * (SPX_KEPT ** 1.5 - 1));
  expectNear(resultOf('NEW').pnl, resultOf('OLD').pnl);
});

test('a past period infers from the factors that were trading then', () => {
  const prices = pricesOf({ INDEX: market, LATE: times(2, market) });
  prices.closes.LATE!.fill(null, 0, 200);
  const result = movesUnder({ from: prices.dates[10], to: prices.dates[60] }, prices)('LATE');
  const kept = prices.closes.INDEX![60]! / prices.closes.INDEX![10]!;
  expectNear(result.pnl, 100 * (kept ** 2 - 1));
  expect(result.inferred).toEqual(['LATE']);
});

test("a factor's own data comes before a market that is named for it", () => {
  const prices = pricesOf({ N225: noise(0.01), DAX: noise(0.01), MINE: noise(0.01) });
  const markets = { 'kind:equity': 'us-equities' };
  const resultOf = movesUnder({ crisis: 'black-monday-1987', markets }, prices);
  // The Nikkei fell from 26,366.74 to 21,910.08. The DAX had not begun.
  expectNear(resultOf('N225').pnl, -16.9, 1e-3);
  expect(resultOf('N225').inferred).toBeUndefined();
  expectNear(resultOf('DAX').pnl, -20.47);
  expect(resultOf('DAX').inferred).toEqual(['DAX']);

  const { from, to } = CRISES.find(({ id }) => id === crisis)!;
  const longer = {
    dates: [from, to, ...prices.dates],
    closes: { MINE: [80, 88, ...prices.closes.MINE!] },
  };
  expectNear(movesUnder({ crisis, markets: { MINE: 'us-equities' } }, longer)('MINE').pnl, 10);
});

test('shares are not inferred from bonds, but a gold fund is from gold', () => {
  const gold = noise(0.01);
  const prices = pricesOf({
    UST10Y: market,
    SHARE: times(1, market, 0.015),
    GOLD: gold,
    FUND: times(1, gold),
  });
  const factors = { UST10Y: { kind: 'rate' }, GOLD: { kind: 'commodity' } };
  const resultOf = movesUnder({ crisis }, prices, factors);
  expect(resultOf('SHARE')).toMatchObject({ pnl: null, uncovered: ['SHARE'] });
  expectNear(resultOf('FUND').pnl, moves.gold!);
});

test("an implied volatility takes the VIX's move, as far as it answers to shares as the VIX does", () => {
  const prices = pricesOf({ SPX: market, NEAR: times(-4, market), FAR: times(-2, market) });
  const factors = { NEAR: { kind: 'volatility' }, FAR: { kind: 'volatility' } };
  const resultOf = movesUnder({ crisis }, prices, factors);
  expectNear(resultOf('NEAR').pnl, moves.vix!);
  expectNear(resultOf('FAR').pnl, 100 * (Math.sqrt(1 + moves.vix! / 100) - 1));

  // A past period has no VIX to go by, so it rises in step with the fall.
  delete prices.closes.FAR;
  prices.closes.NEAR!.fill(null, 0, 200);
  const s = { from: prices.dates[10], to: prices.dates[60], moves: { SPX: '-0.5log' } };
  expectNear(movesUnder(s, prices, { NEAR: factors.NEAR })('NEAR').pnl, 200);
});

describe('a factor that has moved with nothing', () => {
  const prices = pricesOf({ SPX: market, A: noise(0.01), TWIN: times(1, market) });
  const open = (holdings: Record<string, number>, max = 1e9) =>
    start(
      {
        measures,
        instruments: { PUT: option('put', 80) },
        positions: hold('book', holdings),
        scenarios: { s: { crisis } },
        limits: { loss: { scenario: 's', figure: 'loss', max } },
      },
      prices,
    );

  test.each([
    ['held against a hedge', { A: 1000, SPX: -500 }],
    ['under far-off puts with next to no delta', { PUT: -1000, SPX: -100 }],
  ])('leaves no figure, and its limit unknown, when it is %s', (_, holdings) => {
    const run = open(holdings);
    expect(run.scenario('s')).toMatchObject({ pnl: null, var: null, es: null, uncovered: ['A'] });
    expect(run.scenario('s').reason).toContain('no closes for A');
    expect(run.pipeline.limits()[0]!.state).toBe('unknown');
  });

  test('counts against a limit by its size when there is little of it', () => {
    // The loss is 28,160, and what is left out about 250.
    const stateAt = (max: number) => open({ A: 10, SPX: 1000 }, max).pipeline.limits()[0]!.state;
    expect(stateAt(50_000)).toBe('ok');
    expect(stateAt(28_200)).toBe('unknown');
  });

  test('does not cost the figure when there is little of it', () => {
    const result = open({ A: 10, SPX: 1000 }).scenario('s');
    expectNear(result.pnl, 100_000 * (SPX_KEPT - 1));
    // 5√20 daily deviations of about 1%, on 1,000.
    expectNear(result.uncoveredRisk, 1000 * Math.expm1(0.2236), 0.3);
    expect(open({ A: 1, SPX: -1000, TWIN: 1000 }).scenario('s').pnl).toBeCloseTo(0, 4);
  });
});

test.each([
  ['that is named after its market', 'CL', {}],
  ['whose market is named', 'CRUDE', { markets: { 'curve:CRUDE': 'oil' } }],
])('on a futures curve %s, the far end moves by its beta to the front', (_, curve, named) => {
  const point = (tenor: string) => ({ kind: 'commodity', curve, tenor });
  const resultOf = movesUnder(
    { crisis, ...named },
    pricesOf({ FAR: times(0.5, market), FRONT: market }),
    { FAR: point('12m'), FRONT: point('1m') },
  );
  expectNear(resultOf('FRONT').pnl, moves.oil!);
  expectNear(resultOf('FAR').pnl, 100 * (Math.sqrt(1 + moves.oil! / 100) - 1));
});

describe('what no past move can reach', () => {
  const future = (underlying: string, expiry: string) => ({ kind: 'future', underlying, expiry });
  const open = (holdings: Record<string, number>, id = crisis) =>
    start(
      {
        measures,
        factors: {
          WTI: { kind: 'commodity' },
          UST10Y: { kind: 'rate', curve: 'USD', tenor: '10y' },
        },
        instruments: {
          JUNE: future('WTI', '2024-06-20'),
          DECEMBER: future('WTI', '2024-11-20'),
          ES: future('SPX', '2024-09-20'),
          JUNK: { kind: 'zero-bond', maturity: '10y', spread: '5%' },
        },
        positions: hold('book', holdings),
        scenarios: { s: { crisis: id } },
      },
      {
        dates: weekdays(DAYS),
        closes: {
          ...pricesOf({ WTI: noise(0.02), SPX: market }).closes,
          UST10Y: noise(0.04).map((x) => 4 + x),
        },
      },
    ).scenario('s');

  test('a calendar spread on one price has no figure, and not one of zero', () => {
    const result = open({ JUNE: 1000, DECEMBER: -1000 });
    expect(result.pnl).toBeNull();
    expect(result.reason).toContain('cannot move the basis');
  });

  test('a net long book has its loss, and shares that a future hedges have none', () => {
    const result = open({ JUNE: 1000, DECEMBER: -400 });
    expectNear(result.pnl, 600 * moves.oil!);
    expect(result.uncoveredRisk).toBeGreaterThan(0);
    expect(open({ SPX: 1000, ES: -1000 }).pnl).toBeCloseTo(0, 6);
  });

  test('a junk bond on a constant spread does not gain as yields fall in March 2020', () => {
    const result = open({ JUNK: 1e6 }, 'covid-2020');
    expect(result).toMatchObject({ pnl: null, constants: ['JUNK'] });
    expect(result.reason).toContain('constant spread of JUNK');
  });
});

test("on a surface, the nearest point at the money takes the VIX's move, and the others their betas", () => {
  const point = (tenor: string, moneyness: string) => ({
    kind: 'volatility',
    surface: 'V',
    tenor,
    moneyness,
  });
  const resultOf = movesUnder(
    { crisis, markets: { 'surface:V': 'vix' } },
    pricesOf({ YEAR: times(0.5, market), WING: times(0.8, market), MONTH: market }),
    { YEAR: point('1y', '100%'), WING: point('1m', '90%'), MONTH: point('1m', '100%') },
  );
  const kept = 1 + moves.vix! / 100;
  for (const [symbol, beta] of Object.entries({ MONTH: 1, WING: 0.8, YEAR: 0.5 }))
    expectNear(resultOf(symbol).pnl, 100 * (kept ** beta - 1));
});
