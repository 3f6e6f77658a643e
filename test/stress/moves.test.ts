import { CRISES } from '@tailrace/crises';
import { describe, expect, test } from 'vitest';
import { hold, start, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { option } from '../testing/options.ts';

const { measures } = TWO_SHARES;

/** One unit of each factor, in a book of its own, so that a book's P&L is the factor's move. */
function movesUnder(s: object, factors: Record<string, object>, last: Record<string, number>) {
  const symbols = Object.keys(last);
  const positions = symbols.flatMap((symbol) => hold(symbol, { [symbol]: 1 }));
  const instruments = Object.fromEntries(symbols.map((symbol) => [symbol, { kind: 'equity' }]));
  const run = start(
    { measures, factors, instruments, positions, scenarios: { s } },
    randomWalks(last, 30),
  );
  return (symbol: string) => run.scenario('s', symbol);
}

describe('a view on a cross rate', () => {
  const fx = { kind: 'fx' };
  const last = { EURUSD: 1.25, USDJPY: 100, EURJPY: 125, GBPUSD: 2 };
  const factors = { EURUSD: fx, USDJPY: fx, EURJPY: fx, GBPUSD: fx };

  test.each([
    [{ 'EUR/JPY': '-20%' }, { EURUSD: 0.8, USDJPY: 1, EURJPY: 0.8, GBPUSD: 1 }],
    [
      { EURJPY: '-20%', EURUSD: '0%' },
      { EURUSD: 1, USDJPY: 0.8, EURJPY: 0.8 },
    ],
    [
      { 'GBP/EUR': '+10%', 'EUR/JPY': '-20%', USDJPY: 'x2' },
      { EURUSD: 0.4, GBPUSD: 0.44 },
    ],
    [{ 'JPY/USD': '+25%' }, { USDJPY: 0.8, EURJPY: 0.8 }],
    [{ EURUSD: '-10%' }, { EURJPY: 0.9 }],
    [
      { 'kind:fx': '-20%', GBPEUR: '+10%' },
      { EURUSD: 0.8, GBPUSD: 0.88, EURJPY: 1 },
    ],
  ])('%j closes every triangle', (moves, multiples) => {
    const resultOf = movesUnder({ moves }, factors, last);
    for (const [symbol, multiple] of Object.entries(multiples)) {
      const level = last[symbol as keyof typeof last];
      expect(resultOf(symbol).pnl).toBeCloseTo(level * (multiple - 1), 10);
    }
  });

  test('is refused if it contradicts both of its legs', () => {
    const moves = { EURUSD: '-1%', GBPUSD: '-1%', 'EUR/GBP': '+5%' };
    expect(() => movesUnder({ moves }, factors, last)).toThrow('EUR/GBP disagrees');
  });
});

const CURVE = Object.fromEntries(
  ['1y', '2y', '6y', '10y', '30y'].map((tenor) => [tenor, { kind: 'rate', curve: 'USD', tenor }]),
);
const FLAT = Object.fromEntries(Object.keys(CURVE).map((tenor) => [tenor, 4]));

test('a twist changes the slope from two years to ten, on top of a shift', () => {
  const s = { moves: { 'curve:USD': '+100bp' }, twist: { 'curve:USD': '+25bp' } };
  const resultOf = movesUnder(s, CURVE, FLAT);
  const expected = { '1y': 0.875, '2y': 0.875, '6y': 1, '10y': 1.125, '30y': 1.125 };
  for (const [tenor, move] of Object.entries(expected)) expectNear(resultOf(tenor).pnl, move);
});

describe('a proxy', () => {
  const factors = { NEW: { proxy: 'A' }, NEWER: { proxy: 'NEW' } };
  const last = { A: 200, NEW: 50, NEWER: 10 };

  test.each(['-10%', '-20abs'])('passes on a move of %s as a return', (move) => {
    const resultOf = movesUnder({ moves: { A: move } }, factors, last);
    expectNear(resultOf('NEW').pnl, -5);
    expectNear(resultOf('NEWER').pnl, -1);
  });

  test('cannot lead back to its own factor', () => {
    const circle = { ...factors, A: { proxy: 'NEWER' } };
    expect(() => movesUnder({}, circle, last)).toThrow('leads back to it');
  });

  test('fills a short history by beta', () => {
    const prices = randomWalks({ A: 100 });
    const a = prices.closes.A as number[];
    let level = 100;
    const doubled = a.map((close, k) => (level *= k === 0 ? 1 : 1 + 2 * (close / a[k - 1]! - 1)));
    prices.closes.NEW = doubled.map((close, k) => (k < 570 ? null : (100 * close) / level));
    const run = start(
      { factors, positions: [...hold('a', { A: 1 }), ...hold('new', { NEW: 1 })] },
      prices,
    );
    const [ofA, ofNew] = [run.risk('a'), run.risk('new')];
    expectNear(ofNew.measures.historical.var, 2 * ofA.measures.historical.var, 1e-6);
    expect(ofNew.quality.proxied).toEqual(['NEW']);
  });
});

describe('a crisis of the library', () => {
  const { moves } = CRISES.find(({ id }) => id === 'lehman-2008')!;
  const crisis = 'lehman-2008';

  test('finds usual tickers, currencies and curves by itself', () => {
    const factors = { ...CURVE, GBPUSD: { kind: 'fx' } };
    const resultOf = movesUnder({ crisis }, factors, { SPX: 100, GBPUSD: 1, ...FLAT });
    // The S&P 500 closed at 1251.70 and 899.22.
    expect(resultOf('SPX').pnl).toBeCloseTo(100 * (899.22 / 1251.7 - 1), 1);
    expectNear(resultOf('GBPUSD').pnl, moves.gbp! / 100);
    expectNear(resultOf('6y').pnl, (moves['usd-5y']! + moves['usd-7y']!) / 200);
  });

  test('reaches other symbols by a mapping, a market, a proxy or a prediction', () => {
    const factors = { MINE: { market: 'oil' }, SMALL: { proxy: 'SPX' } };
    const last = { SPX: 100, MAPPED: 100, MINE: 100, SMALL: 100, OTHER: 100 };
    const s = { crisis, markets: { MAPPED: 'german-equities' } };
    const resultOf = movesUnder(s, factors, last);
    expectNear(resultOf('MAPPED').pnl, moves['german-equities']!);
    expectNear(resultOf('MINE').pnl, moves.oil!);
    expectNear(resultOf('SMALL').pnl, moves['us-equities']!);
    expect(resultOf('OTHER')).toMatchObject({ pnl: null, uncovered: ['OTHER'] });
    expect(movesUnder({ ...s, others: 'predicted' }, factors, last)('OTHER').pnl).toBeLessThan(-5);
  });

  test('does not let a bond book look safe for want of data', () => {
    const run = start(
      {
        measures,
        factors: { ...CURVE, CREDIT: { kind: 'spread' } },
        instruments: {
          CORPORATE: { kind: 'zero-bond', maturity: '5y', spread: 'CREDIT' },
          FIXED: { kind: 'zero-bond', maturity: '5y', spread: '2%' },
          PUT: option('put', 90),
        },
        positions: hold('book', { CORPORATE: 1000, FIXED: 500, PUT: -1 }),
        scenarios: { s: { crisis, markets: { A: 'us-equities' } } },
        limits: { loss: { scenario: 's', figure: 'loss', max: 1e6 } },
      },
      randomWalks({ ...FLAT, CREDIT: 2, A: 100 }, 30),
    );
    expect(run.scenario('s')).toMatchObject({
      uncovered: ['CREDIT'],
      uncoveredExposure: 1000,
      constants: ['FIXED', 'PUT'],
    });
    expect(run.all.find(({ type }) => type === 'alert').state).toBe('unknown');
  });
});
