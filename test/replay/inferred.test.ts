// A rehearsal of a period that the desk's own prices do not reach.
import { CRISES } from '@tailrace/crises';
import { expect, test } from 'vitest';
import { hold, ofType, tick } from '../testing/desk.ts';
import { randomWalks, type Prices } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { rehearse, setCloses } from './testing/rehearse.ts';

const measures = { normal: { method: 'parametric' } };
const PERIOD: [string, string] = ['2008-09-12', '2008-09-17'];
const shipped: Prices = {
  dates: ['2008-09-12', '2008-09-15', '2008-09-16', '2008-09-17'],
  closes: { SPX: [1000, 900, 950, 800], USDJPY: [100, 90, 85, 80], UST10Y: [4, 3.5, 3.6, 3.25] },
};

/** DOUBLE has a beta of exactly 2 to the index, in logs. */
function withDouble(prices: Prices, index: string): Prices {
  prices.closes.DOUBLE = prices.closes[index]!.map((close) => close! ** 2 / 100);
  return prices;
}

test('known markets take the shipped history, and a share follows by its beta', async () => {
  const prices = withDouble(randomWalks({ SPX: 100, JPYUSD: 0.01, Y10: 5 }), 'SPX');
  const desk = {
    measures,
    factors: { JPYUSD: { kind: 'fx' }, Y10: { kind: 'rate', curve: 'USD', tenor: '10y' } },
    positions: [...hold('shares', { DOUBLE: 1 }), ...hold('macro', { JPYUSD: 1, Y10: 1 })],
    limits: { cap: { max: 1e6 } },
  };
  const run = await rehearse(desk, prices, PERIOD, undefined, { shipped });
  const closes = ofType('var', run.events).filter((e) => e.book === 'shares' && e.closeDate);
  const values = closes.slice(-3).map(({ value }) => value);
  for (const [day, kept] of [0.9, 0.95, 0.8].entries()) expectNear(values[day], 100 * kept ** 2);
  expectNear(run.factor('JPYUSD').end, 0.0125);
  expectNear(run.factor('Y10').end, 4.25);
  expect(run.factor('DOUBLE').borrowed).toEqual({ source: 'beta', via: 'SPX', until: null });
  expect(run.factor('Y10').borrowed).toMatchObject({ source: 'shipped', via: 'usd-10y' });
  expect(run.book()).toMatchObject({ inferred: ['DOUBLE'], uncovered: [], gapped: [] });
  expect(run.limit('cap').first.unknown).toBeUndefined();
});

test("the desk's own prices come before the shipped ones and a named market", async () => {
  const recent = randomWalks({ SPX: 100 });
  const prices = {
    dates: [...shipped.dates, ...recent.dates],
    closes: { SPX: [10, 11, 12, 13, ...recent.closes.SPX!] },
  };
  const desk = { measures, positions: hold('x', { SPX: 1 }) };
  const markets: [string, string][] = [['SPX', 'us-equities']];
  const { book, factor } = await rehearse(desk, prices, PERIOD, undefined, { shipped, markets });
  expectNear(book().pnl, 30);
  expect(factor('SPX').borrowed).toBeUndefined();
});

test('a late listing is inferred up to its first quote, and ticks with its hedge', async () => {
  const prices = randomWalks({ INDEX: 100 }, 400);
  const first = prices.dates.indexOf('2023-01-09');
  setCloses(prices, 'INDEX', '2023-01-09', [50, 45, 40, 30]);
  withDouble(prices, 'INDEX').closes.DOUBLE!.fill(null, 0, first + 2);
  // On its first day of trading it does a tenth better than its beta says.
  prices.closes.DOUBLE![first + 2]! /= 1.1;
  const desk = { measures, positions: hold('x', { DOUBLE: 1, INDEX: -2 }) };
  const feed = [tick('INDEX', 49, '2023-01-10T15:00:00Z')];
  const { factor, events } = await rehearse(desk, prices, ['2023-01-09', '2023-01-12'], feed);
  expect(factor('DOUBLE').borrowed).toMatchObject({ via: 'INDEX', until: '2023-01-11' });
  expectNear(factor('DOUBLE').end, 100 * 0.6 ** 2 * 1.1, 0.01);
  const intraday = ofType('var', events).find(({ time }) => time > '2024-06-03');
  // The hedge alone would have made 4.
  expect(intraday.closeDate).toBeUndefined();
  expect(intraday.gross).toBeLessThan(295);
  expect(Math.abs(intraday.pnl)).toBeLessThan(0.5);
});

test("inferred shares keep risk of their own, so a hedged book's VaR does not melt away", async () => {
  const prices = randomWalks({ SPX: 100, A: 100, B: 100 }, 750);
  const past = randomWalks({ SPX: 100 }, 1200, 5);
  const period: [string, string] = [past.dates[0]!, past.dates[100]!];
  const desk = { measures, positions: hold('x', { A: 1000, B: -1000 }) };
  const { book, factor } = await rehearse(desk, prices, period, undefined, { shipped: past });
  const growth = (factor('A').end! + factor('B').end!) / 200;
  expectNear(book().lastVar, growth * book().firstVar!, 0.1);
  expect(book().inferred).toEqual(['A', 'B']);
});

test('a built-in crisis takes a market that is not shipped to where it really ended', async () => {
  const { id, from, to, moves } = CRISES.find((each) => each.id === 'lehman-2008')!;
  const past = { dates: [from, '2008-09-29', to], closes: { SPX: [1251.7, 1106.42, 899.22] } };
  const desk = {
    measures,
    factors: { GOLD: { kind: 'commodity' } },
    positions: hold('x', { N225: 1, GOLD: 1 }),
  };
  const prices = randomWalks({ SPX: 100, N225: 100, GOLD: 100 });
  const { factor } = await rehearse(desk, prices, [from, to], undefined, {
    shipped: past,
    crisis: id,
  });
  expectNear(factor('N225').end, 100 + moves['japanese-equities']!);
  expectNear(factor('GOLD').end, 100 + moves.gold!);
});

test("a market that is named for all shares does not override the Nikkei's own move", async () => {
  const { id, from, to, moves } = CRISES.find((each) => each.id === 'lehman-2008')!;
  const past = { dates: [from, '2008-09-29', to], closes: { SPX: [1251.7, 1106.42, 899.22] } };
  const desk = { measures, positions: hold('x', { N225: 1, MINE: 1 }) };
  const { factor } = await rehearse(
    desk,
    randomWalks({ N225: 100, MINE: 100 }),
    [from, to],
    undefined,
    {
      shipped: past,
      crisis: id,
      markets: [['kind:equity', 'us-equities']],
    },
  );
  expectNear(factor('N225').end, 100 + moves['japanese-equities']!);
  expectNear(factor('MINE').end, (100 * 899.22) / 1251.7);
});
