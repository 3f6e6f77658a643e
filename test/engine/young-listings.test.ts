// Shares with thirty days of history, against the same shares with all of theirs.
import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { hold, start, tick } from '../testing/desk.ts';
import { fromCsv, weekdays, type Prices } from '../testing/history.ts';
import { expectNear, normals } from '../testing/numbers.ts';

const DAYS = 620;
const BANKS = ['B1', 'B2', 'B3', 'B4', 'B5', 'B6', 'B7', 'B8'];
const each = (symbols: string[], quantity: number) =>
  Object.fromEntries(symbols.map((symbol) => [symbol, quantity]));

/** Every share follows the market, and the banks their sector too: any two correlate at 0.8. */
function madeUpPrices(): Prices {
  const draw = normals(3);
  const [market, sector] = [0, 1].map(() => Array.from({ length: DAYS }, draw)) as [
    number[],
    number[],
  ];
  const walk = (inSector: number, own: number) => {
    let level = 1;
    const levels = market.map(
      (move, day) => (level *= 1 + 0.01 * (move + inSector * sector[day]! + own * draw())),
    );
    return levels.map((value) => (100 * value) / level);
  };
  const closes = Object.fromEntries(BANKS.map((symbol) => [symbol, walk(1, 0.7)]));
  return { dates: weekdays(DAYS), closes: { ...closes, INDEX: walk(0, 0), OTHER: walk(0, 1) } };
}
const whole = madeUpPrices();

function listedAgo(returns: number, symbols = BANKS, { dates, closes } = whole): Prices {
  const first = dates.length - 1 - returns;
  const young = symbols.map((symbol) => [
    symbol,
    closes[symbol]!.map((close, day) => (day < first ? null : close)),
  ]);
  return { dates, closes: { ...closes, ...Object.fromEntries(young) } };
}

const measures = {
  filtered: { method: 'filtered' },
  historical: { method: 'historical' },
  parametric: { method: 'parametric' },
  paths: { method: 'monte-carlo' },
  tenDays: { method: 'filtered', horizon: 10 },
};
const varOf = (holdings: Record<string, number>, prices: Prices, desk = {}) => {
  const results = start({ positions: hold('x', holdings), measures, ...desk }, prices).risk()
    .measures;
  return Object.fromEntries(
    Object.entries<any>(results).map(([id, result]) => [id, result.var as number]),
  );
};

describe('eight young banks', () => {
  const banks = each(BANKS, 1);

  test.each([
    ['by default', {}],
    [
      'with a proxy',
      { factors: Object.fromEntries(BANKS.map((symbol) => [symbol, { proxy: 'INDEX' }])) },
    ],
  ])('move together %s, under every method', (_, desk) => {
    // Independent, they would show 0.39 of their risk, and tied by the market alone 0.76.
    const [young, full] = [varOf(banks, listedAgo(30), desk), varOf(banks, whole)];
    for (const id of Object.keys(measures)) {
      expect(young[id]! / full[id]!, id).toBeGreaterThan(0.8);
      expect(young[id]! / full[id]!, id).toBeLessThan(1.4);
    }
  });

  test('move together on a desk that has no older share', () => {
    const prices = listedAgo(30);
    const desk = { factors: { INDEX: { kind: 'commodity' }, OTHER: { kind: 'commodity' } } };
    expect(varOf(banks, prices, desk).filtered! / varOf(banks, whole).filtered!).toBeGreaterThan(
      0.85,
    );
  });

  test('move with the market, so the index adds to their risk and selling it hedges them', () => {
    // Independent of it, they would have the same risk either way.
    const [long, hedged] = [8, -8].map((INDEX) => varOf({ ...banks, INDEX }, listedAgo(30)));
    for (const id of Object.keys(measures))
      expect(long![id]! / hedged![id]!, id).toBeGreaterThan(1.25);
  });

  test('have the same bits whatever else is held, and in whatever order the file lists them', () => {
    const prices = listedAgo(30);
    const reversed = {
      ...prices,
      closes: Object.fromEntries(Object.entries(prices.closes).reverse()),
    };
    const alone = start({ positions: hold('x', banks), measures }, prices);
    const among = start(
      { positions: [...hold('a', { B8: 5, OTHER: 1 }), ...hold('x', banks)], measures },
      reversed,
    );
    expect(among.risk('x').measures).toEqual(alone.risk('x').measures);

    const time = '2024-06-03T12:00:00Z';
    among.send(tick('UNHEARD', 5, time));
    for (const run of [alone, among]) run.send(tick('B1', 97, time));
    for (const id of ['filtered', 'historical', 'parametric', 'tenDays'])
      expect(among.risk('x').measures[id]).toEqual(alone.risk('x').measures[id]);
  });
});

test('a new class of an old share moves with it, in the covariance too', () => {
  const prices = listedAgo(10, ['NEW'], {
    ...whole,
    closes: { ...whole.closes, NEW: whole.closes.B1! },
  });
  const [old, young, hedged] = [{ B1: 1 }, { NEW: 1 }, { NEW: 1, B1: -1 }].map((holdings) =>
    varOf(holdings, prices),
  );
  expectNear(young!.historical, old!.historical!, 1e-4);
  // Unfilled, ten days would give them a correlation of 0.68, and the hedge 0.8 of the share's risk.
  const gap = Math.abs(young!.parametric! - old!.parametric!);
  expect(hedged!.parametric! - gap).toBeLessThan(0.02 * old!.parametric!);
  expectNear(hedged!.paths, hedged!.parametric!, 0.1);
});

const stocks = marketData('stocks.csv');

test.skipIf(!stocks)('eight real banks cut to thirty days keep nearly all of their VaR', () => {
  const holdings = {
    JPM: 19466,
    BAC: 112179,
    C: 64468,
    WFC: 65599,
    GS: 8237,
    MS: 38992,
    AXP: 16889,
    AIG: 62349,
  };
  const { dates, closes } = fromCsv(stocks!, '2025-02-28');
  const kept = [...Object.keys(holdings), 'SPY'].map((symbol) => [
    symbol,
    closes[symbol]!.slice(-1044),
  ]);
  const prices = { dates: dates.slice(-1044), closes: Object.fromEntries(kept) };
  const desk = { positions: hold('x', holdings), limits: { firm: { max: 1_200_000 } } };
  const run = start(desk, listedAgo(29, Object.keys(holdings), prices));
  // With all of their history it is 1,485k, and as independent noise 495k.
  expectNear(run.risk().measures.filtered.var, 1_485_247, 0.15);
  expect(run.pipeline.limits()[0]!.state).toBe('breach');
});
