// In a rehearsal nothing is left to expire. Every history here ends on Friday 2024-05-31, which is today.
import { expect, test } from 'vitest';
import { hold, ofType } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { plainCall } from '../testing/options.ts';
import { rehearse, setCloses } from './testing/rehearse.ts';

const measures = { normal: { method: 'parametric' } };
const PERIOD: [string, string] = ['2024-01-08', '2024-01-19'];

/** From 100 today, it falls by 5 on each of the period's nine days. */
function falling(symbol: string) {
  const prices = randomWalks({ [symbol]: 100 }, 200);
  setCloses(prices, symbol, PERIOD[0], [100, 95, 90, 85, 80, 75, 70, 65, 60, 55]);
  return prices;
}

test('a net long oil book loses as oil falls, though its front contract expires', async () => {
  const future = (expiry: string) => ({
    kind: 'future',
    underlying: 'OIL',
    multiplier: 1000,
    expiry,
  });
  const desk = {
    measures,
    factors: { OIL: { kind: 'commodity' } },
    instruments: { FRONT: future('2024-06-05'), BACK: future('2024-12-19') },
    positions: hold('oil', { FRONT: 10, BACK: -6 }),
  };
  const { outcome, events } = await rehearse(desk, falling('OIL'), PERIOD);
  for (const { pnl } of outcome.days) expectNear(pnl, -5 * 4000);
  expect(outcome.days).toHaveLength(9);
  expect(outcome.expiries[0]).toEqual({ symbol: 'FRONT', on: '2024-01-11' });
  expect(ofType('var', events).filter(({ expired }) => expired)).toEqual([]);
});

test('hedges that expire on the first day are rolled before it, and go on hedging', async () => {
  const expiry = '2024-06-03';
  const desk = {
    measures,
    factors: { EURUSD: { kind: 'fx' } },
    instruments: {
      EUR: { kind: 'cash', currency: 'EUR' },
      FWD: { kind: 'fx-forward', pair: 'EUR/USD', strike: 90, expiry, rate: 0, foreignRate: 0 },
    },
    positions: hold('x', { EUR: 1000, FWD: -750 }),
  };
  const { book } = await rehearse(desk, falling('EURUSD'), PERIOD);
  expectNear(book().pnl, -45 * 250);
});

test("an option is sold on the eve of its expiry, and bought again as today's is", async () => {
  const terms = { kind: 'option', right: 'put', underlying: 'A', strike: 95, rate: '0%' };
  const desk = {
    measures,
    instruments: { P: { ...terms, expiry: '2024-06-07', impliedVolatility: '60%' } },
    positions: hold('x', { P: 1 }),
  };
  const { outcome, book } = await rehearse(desk, falling('A'), ['2024-01-08', '2024-01-16']);
  const put = (spot: number, strike: number, days: number) =>
    plainCall(spot, strike, 0.6, days / 365) - spot + strike;
  // It rolls on Thursday 6 June with A at 80, into one that has seven days to run, and ends on the 10th.
  const first = put(80, 95, 1) - put(100, 95, 7);
  const second = put(70, 76, 3) - put(80, 76, 7);
  expectNear(book().pnl, first + second, 1e-6);
  expect(outcome.expiries).toEqual([{ symbol: 'P', on: '2024-01-15' }]);
  expect(book().constants).toEqual(['P']);
});

test('a bill that matures goes on earning', async () => {
  const prices = falling('A');
  const desk = {
    measures,
    instruments: { BILL: { kind: 'zero-bond', maturity: '2024-06-07', curve: '5%' } },
    positions: [...hold('bills', { BILL: 1e6 }), ...hold('shares', { A: 1 })],
  };
  const { book } = await rehearse(desk, prices, PERIOD);
  expectNear(book('bills').pnl, (1e6 * 0.05 * 13) / 365, 2e-3);
});

test('on a futures curve the whole strip rolls together, so a calendar spread stays one', async () => {
  const prices = randomWalks({ NEAR: 100, FAR: 100 }, 200);
  setCloses(prices, 'NEAR', PERIOD[0], [100, 100, 100, 100, 100, 100, 100, 100, 100, 100]);
  setCloses(prices, 'FAR', PERIOD[0], [100, 100, 100, 100, 100, 100, 100, 100, 100, 120]);
  const future = (expiry: string) => ({ kind: 'future', underlying: 'OIL', expiry });
  const point = (tenor: string) => ({ kind: 'commodity', curve: 'OIL', tenor });
  const desk = {
    measures,
    factors: { NEAR: point('10d'), FAR: point('30d') },
    instruments: { FRONT: future('2024-06-07'), BACK: future('2024-06-27') },
    positions: hold('spread', { FRONT: 1, BACK: -1 }),
  };
  const { book } = await rehearse(desk, prices, PERIOD);
  // Rolled on 6 June and again on the 12th, BACK has 26 days to run on the 13th, and not 14.
  expectNear(book().pnl, (-20 * (26 - 10)) / (30 - 10), 0.05);
});

test('the spread that a bond was marked at outlasts its roll', async () => {
  const prices = falling('A');
  prices.closes.BILL = prices.dates.map((_, day) => (day === 199 ? 99 : null));
  const desk = {
    measures,
    instruments: { BILL: { kind: 'zero-bond', maturity: '2024-06-07', curve: '5%' } },
    positions: [...hold('bills', { BILL: 1e6 }), ...hold('shares', { A: 1 })],
  };
  const { book } = await rehearse(desk, prices, PERIOD);
  // It earns a point in every seven days.
  expectNear(book('bills').pnl, (10_000 * 13) / 7, 0.01);
});

test('a calendar spread on one price has no figures, and not a P&L of zero', async () => {
  const future = (expiry: string) => ({ kind: 'future', underlying: 'OIL', expiry });
  const desk = {
    measures,
    factors: { OIL: { kind: 'commodity' } },
    instruments: { FRONT: future('2024-06-05'), BACK: future('2024-12-19') },
    positions: hold('spread', { FRONT: 10, BACK: -10 }),
  };
  const { book } = await rehearse(desk, falling('OIL'), PERIOD);
  expect(book()).toMatchObject({ pnl: null, reason: expect.stringContaining('basis') });
});

test('a volatility that moves with an index does not start again at a roll', async () => {
  const prices = randomWalks({ A: 100, VIX: 20 }, 200);
  setCloses(prices, 'VIX', PERIOD[0], [20, 25, 30, 35, 40, 45, 50, 55, 60, 65]);
  const pnlWith = async (impliedVolatility: unknown) => {
    const terms = { kind: 'option', right: 'put', underlying: 'A', strike: 95, rate: '0%' };
    const desk = {
      measures,
      factors: { VIX: { kind: 'volatility' } },
      instruments: { P: { ...terms, expiry: '2024-06-07', impliedVolatility } },
      positions: hold('x', { P: 1000 }),
    };
    return (await rehearse(desk, prices, PERIOD)).book().pnl;
  };
  expectNear(await pnlWith({ level: '20%', movesWith: 'VIX', beta: 1 }), await pnlWith('VIX'));
});
