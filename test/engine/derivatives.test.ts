// Surfaces, futures curves and fixings through the whole pipeline.
import { join } from 'node:path';
import { RiskEngine } from '@tailrace/sdk';
import { describe, expect, test } from 'vitest';
import { engineFor } from '../reference/random-desk.ts';
import { hold, ofType, start, tick, trade } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';
import { randomWalks, toCsv, type Prices } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';
import { option, plainCall } from '../testing/options.ts';

const MONDAY = '2024-06-03';
const close = (date: string, prices: object) => ({ type: 'close', date, prices });
const closingPnl = (events: any[], book: string) =>
  ofType('var', events).find((each) => each.closeDate && each.book === book).pnl;

const statesOf = ({ pipeline }: ReturnType<typeof start>) =>
  Object.fromEntries(pipeline.limits().map(({ book, state }) => [book, state]));

/** The same closes, with their last on another Friday. */
function endingOn(friday: string, { dates, closes }: Prices): Prices {
  const later = Date.parse(friday) - Date.parse(dates.at(-1)!);
  const moved = (date: string) => new Date(Date.parse(date) + later).toISOString().slice(0, 10);
  return { dates: dates.map(moved), closes };
}

/** Every limit of the book is unknown, a note gives the cause, and the book `fine` has its figures. */
function expectLeftOut(desk: any, prices: Prices, cause: string) {
  const positions = [...hold('x', { X: 1 }), ...hold('fine', { A: 10 })];
  const limits = { x: { book: 'x', max: 1e9 }, fine: { book: 'fine', max: 1e9 } };
  const run = start({ ...desk, positions, limits }, prices);
  expect(JSON.stringify(run.risk('x').quality)).toContain(cause);
  expect(JSON.stringify(run.risk('x').quality)).toContain('"X"');
  expect(statesOf(run)).toEqual({ x: 'unknown', fine: 'ok' });
}

describe('a volatility surface', () => {
  const point = (tenor: string, moneyness: string) => ({
    kind: 'volatility',
    surface: 'AVOL',
    tenor,
    moneyness,
  });
  const factors = {
    N80: point('73d', '80%'),
    N120: point('73d', '120%'),
    F80: point('1y', '80%'),
    F120: point('1y', '120%'),
  };
  const prices = randomWalks({ A: 100, N80: 30, N120: 10, F80: 25, F120: 15 });
  const instruments = { X: option('call', 100, { impliedVolatility: 'AVOL' }) };
  const desk = { factors, instruments, positions: hold('x', { X: 1 }) };
  const volatilityAt = (spot: number, low = 0.3, high = 0.1) =>
    Math.sqrt(low ** 2 + ((100 / spot - 0.8) / 0.4) * (high ** 2 - low ** 2));
  const callAt = (spot: number, volatility = volatilityAt(spot)) =>
    plainCall(spot, 100, volatility, 0.2);

  test('slides under every past day, on only the tenor that it needs', () => {
    const measures = { past: { method: 'historical', window: 200 } };
    const run = start({ ...desk, measures }, prices);
    const moved = (symbol: string, day: number) => {
      const closes = prices.closes[symbol] as number[];
      return (closes.at(-1)! * closes.at(-day)!) / closes.at(-day - 1)!;
    };
    const losses = Array.from({ length: 200 }, (_, i) => {
      const [spot, low, high] = ['A', 'N80', 'N120'].map((symbol) => moved(symbol, i + 1));
      return callAt(100) - callAt(spot!, volatilityAt(spot!, low! / 100, high! / 100));
    });
    expectNear(run.risk().value, callAt(100));
    expectNear(run.risk().measures.past.var, losses.sort((a, b) => b - a)[1]!);
  });

  test.each([
    [{ moves: { A: '-10%' } }, callAt(90)],
    [{ moves: { A: '-50%' } }, callAt(50, 0.1)],
    [{ moves: { 'surface:AVOL': 'x1.5' } }, callAt(100, 1.5 * volatilityAt(100))],
    [
      { moves: { A: '+5%' }, impliedVolatility: { A: '+4abs' } },
      callAt(105, volatilityAt(105) + 0.04),
    ],
    [{ impliedVolatility: { N80: '+4abs' } }, callAt(100, volatilityAt(100, 0.34))],
    [
      { impliedVolatility: { 'surface:AVOL': '+4abs' } },
      callAt(100, volatilityAt(100, 0.34, 0.14)),
    ],
  ])('takes the scenario %j', (scenario, value) => {
    const run = start({ ...desk, scenarios: { s: scenario } }, prices);
    expectNear(run.scenario('s').pnl, value - callAt(100));
  });

  test("takes the DPG's volatility shock once", () => {
    const { scenarios } = engineFor({ desk, prices }).stress({ test: 'dpg' });
    const { pnl } = scenarios.find(({ name }: any) => name === 'implied volatility +20%');
    expectNear(pnl, callAt(100, 1.2 * volatilityAt(100)) - callAt(100));
  });

  test('with a hole leaves its options out, and says where', () => {
    const { F120, ...holed } = factors;
    expectLeftOut({ factors: holed, instruments }, prices, 'AVOL has a hole at 1y and 120%');
  });

  test('with a point that has no price leaves its options out, and names it', () => {
    const { N120, ...closes } = prices.closes;
    expectLeftOut({ factors, instruments }, { ...prices, closes }, 'N120 has no price');
  });
});

describe('a level that moves with an index', () => {
  const factors = { VIX: { kind: 'volatility' } };

  test('shows the loss of short puts on 5 February 2018', () => {
    const put = option('put', 2500, {
      ...{ underlying: 'SPX', expiry: '2018-03-16', rate: '1.5%', dividendYield: '2%' },
      ...{ multiplier: 100, impliedVolatility: { level: '17.31%', movesWith: 'VIX' } },
    });
    const run = start(
      { factors, instruments: { P: put }, positions: hold('x', { P: -1000 }), confirmWithin: '0s' },
      endingOn('2018-02-02', randomWalks({ SPX: 2762.13, VIX: 17.31 })),
    );
    const events = run.send(close('2018-02-05', { SPX: 2648.94, VIX: 37.32 }));
    expectNear(closingPnl(events, 'x'), -6_197_000, 1e-4);
  });

  const prices = randomWalks({ A: 100, VIX: 20 });
  const following = (more = {}) =>
    option('call', 100, {
      impliedVolatility: { level: '36%', movesWith: 'VIX', beta: 0.5, ...more },
    });
  const desk = { factors, instruments: { X: following() }, positions: hold('x', { X: 1 }) };

  test("keeps the index's move after a close, and a new definition starts from its own level", () => {
    const run = start(desk, prices);
    run.send(close(MONDAY, { A: 100, VIX: 24.2 }));
    const time = '2024-06-04T12:00:00Z';
    run.send(
      { type: 'instrument', id: 'Y', ...following(), time },
      trade('t', 'y', 'Y', 1, { time }),
    );
    run.send(close('2024-06-04', { A: 100, VIX: 24.2 }), tick('A', 100, '2024-06-05T12:00:00Z'));
    expectNear(run.risk('x').value, plainCall(100, 100, 0.36 * 1.1, 68.5 / 365));
    expectNear(run.risk('y').value, plainCall(100, 100, 0.36, 68.5 / 365));
  });

  test("holds at the last close in a report, whose day's P&L leads up to it", () => {
    const [spot, index] = [prices.closes.A!.at(-2)!, prices.closes.VIX!.at(-2)!];
    const before = plainCall(spot, 100, 0.36 * Math.sqrt(index / 20), 74 / 365);
    const { pnl } = engineFor({ desk, prices }).risk();
    expectNear(pnl, plainCall(100, 100, 0.36, 0.2) - before);
  });

  test('takes a shock to the index by its beta', () => {
    const run = start({ ...desk, scenarios: { s: { impliedVolatility: { VIX: 'x4' } } } }, prices);
    const pnl = plainCall(100, 100, 0.72, 0.2) - plainCall(100, 100, 0.36, 0.2);
    expectNear(run.scenario('s').pnl, pnl);
  });

  test('holds on the date that it states, which the history must reach', () => {
    const instruments = { X: following({ asOf: prices.dates.at(-50) }) };
    const volatility = 0.36 * Math.sqrt(20 / prices.closes.VIX!.at(-50)!);
    const { value } = start({ ...desk, instruments }, prices).risk();
    expectNear(value, plainCall(100, 100, volatility, 0.2));
    const early = { factors, instruments: { X: following({ asOf: '2001-01-02' }) } };
    expectLeftOut(early, prices, 'VIX has no close for 2001-01-02');
  });
});

describe('a futures curve', () => {
  const point = (tenor: string) => ({ kind: 'commodity', returns: 'absolute', curve: 'CL', tenor });
  const factors = { CL30: point('30d'), CL230: point('230d') };
  const prices = endingOn('2020-04-17', randomWalks({ A: 100, CL30: 18, CL230: 34 }));
  const contract = (expiry: string) => ({
    kind: 'future',
    underlying: 'CL',
    multiplier: 1000,
    expiry,
  });
  const instruments = { CLK0: contract('2020-04-21'), CLZ0: contract('2020-11-20') };
  const desk = {
    ...{ factors, instruments, confirmWithin: '0s' },
    positions: hold('spread', { CLK0: 1000, CLZ0: -1000 }),
  };
  // December has 217 days left.
  const share = (217 - 30) / 200;

  test('gives May against December oil its risk', () => {
    const measures = { past: { method: 'historical', window: 200 } };
    const run = start({ ...desk, measures, limits: { v: { book: 'spread', max: 1e5 } } }, prices);
    const gapOn = (day: number) => prices.closes.CL30!.at(day)! - prices.closes.CL230!.at(day)!;
    const losses = Array.from(
      { length: 200 },
      (_, i) => 1e6 * share * (gapOn(-i - 2) - gapOn(-i - 1)),
    );
    expectNear(run.risk().measures.past.var, losses.sort((a, b) => b - a)[1]!);
    expect(statesOf(run)).toEqual({ spread: 'breach' });
  });

  test('settles each day against where the contract then lay, through prices below zero', () => {
    const run = start(desk, prices);
    const december = (front: number, back: number, days: number) =>
      front + ((days - 30) / 200) * (back - front);
    const monday = run.send(close('2020-04-20', { CL30: -37, CL230: 32 }));
    const [before, after] = [december(18, 34, 217), december(-37, 32, 214)];
    expectNear(closingPnl(monday, 'spread'), 1e6 * (-55 - (after - before)));
    const tuesday = run.send(close('2020-04-21', { CL30: 10, CL230: 32 }));
    expectNear(closingPnl(tuesday, 'spread'), 1e6 * (47 - (december(10, 32, 213) - after)));
  });

  test("a contract's own price sets its basis, and an option is on one such contract", () => {
    const call = option('call', 30, { underlying: 'CLZ0', expiry: '2020-07-02' });
    const positions = [...hold('future', { CLZ0: 1 }), ...hold('option', { C: 1 })];
    const run = start({ ...desk, instruments: { ...instruments, C: call }, positions }, prices);
    run.send(close('2020-04-20', { CL30: 18, CL230: 34, CLZ0: 33.5 }));
    expectNear(run.risk('option').value, 1000 * plainCall(33.5, 30, 0.2, 0.2));
  });

  test('SPAN moves the whole curve, and the DPG shocks an option on it', () => {
    const call = option('call', 30, { underlying: 'CLZ0', expiry: '2020-06-29' });
    const positions = hold('x', { CLZ0: 1, CLK0: 2 });
    const request = { test: 'span', priceRange: { 'curve:CL': '+5abs' } };
    const { span } = engineFor({ desk: { ...desk, positions }, prices }).stress(request);
    expect(span).toMatchObject([{ underlying: 'CL', margin: expect.closeTo(15_000, 6) }]);

    const optioned = {
      ...desk,
      instruments: { ...instruments, C: call },
      positions: hold('x', { C: 1 }),
    };
    const [up] = engineFor({ desk: optioned, prices })
      .stress({ test: 'dpg' })
      .scenarios.filter(({ name }: any) => name === 'implied volatility +20%');
    const at = (volatility: number) => 1000 * plainCall(18 + 16 * share, 30, volatility, 0.2);
    expectNear(up.pnl, at(0.24) - at(0.2));
  });

  test('is not taken for a symbol that lacks prices', () => {
    const warnings: string[] = [];
    const file = join(folderWith({ 'prices.csv': toCsv(prices) }), 'prices.csv');
    new RiskEngine({ ...desk, prices: file } as any, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([]);
  });

  test('that does not reach a contract leaves it out', () => {
    const far = { factors, instruments: { X: contract('2021-11-19') } };
    expectLeftOut(far, prices, 'the curve CL ends at 230d, and does not reach a contract with 581');
    const near = { factors: { CL230: point('230d') }, instruments: { X: contract('2020-05-19') } };
    expectLeftOut(near, prices, 'the curve CL starts at 230d');
  });
});

test('a deep call on a future has the risk of one contract', () => {
  const run = start(
    {
      instruments: {
        ES: { kind: 'future', multiplier: 50 },
        C: option('call', 2500, { underlying: 'ES' }),
      },
      positions: [...hold('future', { ES: 1 }), ...hold('call', { C: 1 })],
      measures: { normal: { method: 'parametric' } },
    },
    randomWalks({ ES: 5000 }),
  );
  const varOf = (book: string) => run.risk(book).measures.normal.var;
  expect(varOf('future')).toBeGreaterThan(Z[99] * 250_000 * 0.005);
  expectNear(varOf('call'), varOf('future'), 1e-6);
});

describe('a swap with five months left', () => {
  // Treasury par yields on 2025-04-25, and on the Friday before the reset of 2025-03-15.
  const prices = endingOn('2025-04-25', randomWalks({ A: 100, UST3M: 4.32, UST1Y: 3.95 }));
  const reset = prices.dates.indexOf('2025-03-14');
  prices.closes.UST3M![reset] = 4.33;
  prices.closes.UST1Y![reset] = 4.09;
  const par = (tenor: string) => ({ kind: 'rate', curve: 'USD', tenor, quote: 'par' });
  const deskWith = (more: object) => ({
    factors: { UST3M: par('3m'), UST1Y: par('1y') },
    instruments: {
      X: {
        ...{ kind: 'swap', side: 'receive-fixed', fixedRate: '4%' },
        ...{ start: '2022-09-15', maturity: '2025-09-15', ...more },
      },
    },
    positions: hold('x', { X: 1e8 }),
  });

  // QuantLib's figure. Its curve is on dates and ours on tenors, which is worth about a hundred dollars.
  test.each([{ floatFrequency: 4, fixing: 'UST3M' }, { fixing: { '2025-03-13': '4.33%' } }, {}])(
    'is worth −160,073 with %j',
    (more) => expectNear(start(deskWith(more), prices).risk().value, -160_073, 1e-3),
  );

  test("counts a reset in its own day's P&L, and opens the next day at the same value", () => {
    // The last period starts on Monday, and the fixing is 100bp above the curve's rate.
    const desk = deskWith({
      maturity: '2025-07-28',
      frequency: 4,
      start: '2025-04-28',
      fixing: 'L',
    });
    const run = start(
      { ...desk, factors: { ...desk.factors, L: { kind: 'rate' } }, confirmWithin: '0s' },
      { ...prices, closes: { ...prices.closes, L: prices.closes.UST3M! } },
    );
    const opening = run.risk().value;
    const events = run.send(close('2025-04-28', { UST3M: 4.32, UST1Y: 3.95, L: 5.32 }));
    const value = (1e8 * (0.01 - (0.0532 * 91) / 365)) / (1 + 0.0432 / 4) ** (91 / 91.25);
    expectNear(closingPnl(events, 'x'), value - opening);
    expectNear(run.risk().value, value);
  });

  test('has no figure until the history reaches its reset', () => {
    const late = (closes: (number | null)[]) =>
      closes.map((each, day) => (day > reset ? each : null));
    const closes = { ...prices.closes, UST3M: late(prices.closes.UST3M!) };
    expectLeftOut(deskWith({}), { ...prices, closes }, 'UST3M has no close for 2025-03-15');

    const run = start(deskWith({}), { ...prices, closes });
    run.send({ type: 'history', symbol: 'UST3M', closes: { '2025-03-14': 4.33 } });
    expectNear(run.risk().value, -160_073, 1e-3);
  });
});
