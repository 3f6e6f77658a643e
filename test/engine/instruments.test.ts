import { describe, expect, test } from 'vitest';
import { hold, start, tick, trade } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';

// The history ends on Friday 2024-05-31, with a flat zero curve at 4%.
const prices = randomWalks({ S: 100, F: 80, EURUSD: 1.1, R: 4 });
const factors = { EURUSD: { kind: 'fx' }, R: { kind: 'rate', curve: 'USD', tenor: '5y' } };
const close = (date: string, official: object = {}) => ({
  type: 'close',
  date,
  prices: { R: 4, ...official },
});
const holding = (terms: object, quantity: number, more = {}) =>
  start(
    { factors, instruments: { X: terms }, positions: hold('x', { X: quantity }), ...more },
    prices,
  );
const option = (right: string, more = {}) => ({
  ...{ kind: 'option', right, underlying: 'S', strike: 100, expiry: '2024-06-28' },
  ...{ impliedVolatility: '20%', rate: '0%', ...more },
});

test('a delta-hedged short straddle shows the risk that parametric misses', () => {
  const methods = ['parametric', 'delta-gamma', 'historical', 'monte-carlo'];
  const run = start(
    {
      instruments: { CALL: option('call'), PUT: option('put') },
      positions: hold('x', { CALL: -1000, PUT: -1000 }),
      measures: Object.fromEntries(methods.map((method) => [method, { method }])),
      scenarios: { calm: { weight: 0 } },
    },
    prices,
  );
  const { delta, gamma } = run.risk().greeks;
  const sigma = run.risk().measures.parametric.var / Z[99] / Math.abs(delta);
  run.send(trade('hedge', 'x', 'S', -delta / 100), {
    type: 'measure',
    id: 'rerun',
    method: 'parametric',
  });

  // The loss is ½ΓS²σ² times a chi-square of one degree, whose 99% point is 6.6349.
  const exact = -0.5 * 100 * gamma * sigma ** 2 * 6.634897;
  const { measures } = run.risk();
  expect(Math.abs(measures.parametric.var)).toBeLessThan(1e-6 * exact);
  expectNear(measures['delta-gamma'].var, exact, 1e-5);
  expectNear(run.scenario('calm').var, exact, 1e-5);
  expectNear(measures['monte-carlo'].var, exact, 0.1);
  expect(measures.historical.var).toBeGreaterThan(exact / 2);
});

test('a call less a put has the value and the risk of a forward, under every full revaluation', () => {
  const measures = {
    h: { method: 'historical' },
    f: { method: 'filtered' },
    m: { method: 'monte-carlo' },
  };
  const instruments = { CALL: option('call', { strike: 90 }), PUT: option('put', { strike: 90 }) };
  const positions = [...hold('options', { CALL: 1, PUT: -1 }), ...hold('share', { S: 1 })];
  const run = start({ instruments, positions, measures }, prices);
  expectNear(run.risk('options').value, 10);
  for (const id of Object.keys(measures))
    expectNear(run.risk('options').measures[id].es, run.risk('share').measures[id].es);
});

test('a zero bond is revalued in full, and shows its DV01', () => {
  const scenarios = { up: { moves: { 'curve:USD': '+200bp' } } };
  const run = holding({ kind: 'zero-bond', maturity: '10y' }, 1e6, { scenarios });
  expectNear(run.risk().value, 1e6 * Math.exp(-0.4));
  expectNear(run.risk().greeks.dv01, 1e6 * (Math.exp(-0.4) - Math.exp(-0.401)));
  expectNear(run.scenario('up').pnl, 1e6 * (Math.exp(-0.6) - Math.exp(-0.4)));
});

test('an implied volatility can be a risk factor', () => {
  const run = start(
    {
      factors: { VOL: { kind: 'volatility' } },
      instruments: { X: option('call', { impliedVolatility: 'VOL' }) },
      positions: hold('x', { X: 1000 }),
    },
    randomWalks({ S: 100, VOL: 20 }),
  );
  const { vega } = run.risk().greeks;
  run.send({ type: 'scenario', id: 's', moves: { VOL: '+1abs' } });
  expectNear(run.scenario('s').pnl, vega, 1e-3);
});

describe('expiry and maturity in a running stream', () => {
  test("an option pays out at its expiry's close, and is then shown as expired", () => {
    const run = holding(option('call', { expiry: '2024-06-03' }), 10);
    const opening = run.risk().value;
    run.send(tick('S', 100, '2024-06-03T23:00:00Z'));
    expect(run.risk().value).toBeGreaterThan(0);
    expect(run.risk().value).toBeLessThan(opening / 4);

    run.send(close('2024-06-03', { S: 103 }));
    expectNear(run.risk().pnl, 30 - opening);
    expect(run.risk()).toMatchObject({
      value: 0,
      expired: ['X'],
      measures: { filtered: { var: 0 } },
    });
    // The new day's first frame replaces the closing result, and after it the price moves nothing.
    run.send(tick('S', 120, '2024-06-04T10:00:00Z'));
    expect(run.risk()).toMatchObject({ value: 0, pnl: 0 });
    expect(run.send(tick('S', 121, '2024-06-04T10:01:00Z'))).toEqual([]);
  });

  test("one that expires on a holiday pays on the close before, not on the next day's price", () => {
    const run = holding(option('call', { expiry: '2024-06-03', strike: 95 }), 1);
    const opening = run.risk().value;
    run.send(tick('S', 50, '2024-06-04T10:00:00Z'));
    expectNear(run.risk().pnl, 5 - opening);
    expect(run.risk().expired).toEqual(['X']);
  });

  test("a coupon and a redemption are no loss: the day's P&L is the interest", () => {
    for (const maturity of ['2024-06-04', '2026-06-04']) {
      const run = holding({ kind: 'bond', maturity, coupon: '6%' }, 1e6);
      run.send(close('2024-06-03'));
      const before = run.risk().value;
      run.send(close('2024-06-04'));
      expectNear(run.risk().pnl, before * Math.expm1(0.04 / 365), 1e-7);
      expect(run.risk().value).toBeLessThan(before - 29_000);
    }
  });
});

test("a future's value and currency exposure are its unsettled P&L, never its notional", () => {
  const scenarios = { euro: { moves: { EURUSD: '-10%' } } };
  const run = holding({ kind: 'future', underlying: 'F', multiplier: 50, currency: 'EUR' }, 2, {
    scenarios,
  });
  expect(run.risk().value).toBe(0);
  expectNear(run.risk().notional, 8800);
  expect(run.scenario('euro').pnl).toBe(0);

  run.send(tick('F', 82, '2024-06-03T10:00:00Z'));
  expectNear(run.scenario('euro').pnl, -22);
  run.send(trade('1', 'x', 'X', 1, { price: 81 }));
  expectNear(run.risk().value, 275);
  run.send(close('2024-06-03'));
  expect(run.risk().value).toBe(0);
  expectNear(run.risk().pnl, 275);
});

describe("another system's figures", () => {
  const closes = prices.closes.S as number[];
  const pnl = Object.fromEntries(
    prices.dates.slice(1).map((date, i) => [date, 1000 * (closes[i + 1]! / closes[i]! - 1)]),
  );

  test.each([
    { kind: 'pnl-vector', pnl },
    { kind: 'sensitivities', factors: { S: { per: '1%', delta: 10 } } },
  ])('as $kind, they offset the shares that they describe', (terms) => {
    const run = holding(terms, 1, {
      positions: [...hold('x', { X: 1 }), ...hold('shares', { S: -10 })],
    });
    for (const id of ['filtered', 'historical', 'parametric']) {
      expect(run.risk('x').measures[id].var).toBeGreaterThan(10);
      expect(Math.abs(run.risk().measures[id].var)).toBeLessThan(1e-5);
    }
  });

  test('a vector needs no prices, can be replaced, and is not covered by a hypothetical scenario', () => {
    const run = start({
      instruments: { X: { kind: 'pnl-vector', pnl } },
      positions: hold('x', { X: 1 }),
      scenarios: { s: {} },
    });
    const fifth = Object.values(pnl)
      .slice(-500)
      .sort((a, b) => a - b)[4]!;
    expectNear(run.risk().measures.historical.var, -fifth);
    expect(run.scenario('s')).toMatchObject({ pnl: null, uncovered: ['X'] });

    const doubled = Object.fromEntries(
      Object.entries(pnl).map(([date, amount]) => [date, 2 * amount]),
    );
    run.send({
      type: 'instrument',
      id: 'X',
      kind: 'pnl-vector',
      pnl: { ...doubled, '2024-06-03': -7 },
    });
    expectNear(run.risk().measures.historical.var, -2 * fifth);
    run.send(close('2024-06-03'));
    expectNear(run.risk().pnl, -7);
  });
});

test.each([
  [{ kind: 'zero-bond', maturity: '5y', currency: 'EUR' }, /X is left out: there is no curve EUR/],
  [{ kind: 'future', underlying: 'F', currency: 'CHF' }, /X is left out: no factor links CHF/],
  [option('put', { underlying: 'NOPE' }), /X is left out: NOPE has no price/],
])(
  'what cannot be priced is named with its cause, and other books carry on: %j',
  (terms, reason) => {
    const run = holding(terms, 1, {
      positions: [...hold('x', { X: 1 }), ...hold('other', { S: 1 })],
    });
    expect(run.risk('x').quality).toMatchObject({
      status: 'unknown',
      reasons: [expect.stringMatching(reason)],
    });
    expect(run.risk('x').measures.filtered.var).toBeNull();
    expect(run.risk('other').quality).toEqual({ status: 'ok' });
  },
);

test('a nonsensical strike is rejected by name', () => {
  expect(
    holding(option('put'), 1).send({
      type: 'instrument',
      id: 'X',
      ...option('put', { strike: -5 }),
    }),
  ).toMatchObject([{ type: 'rejected', reason: 'instrument X: strike: must be above 0' }]);
});

describe('correcting a trade from an earlier day', () => {
  const dealt = (terms: object, quantity: number, price: number) => {
    const run = holding(terms, 0);
    const deal = trade('1', 'x', 'X', quantity, { price, time: '2024-06-03T10:00:00Z' });
    run.send(deal, close('2024-06-03', { F: 75 }));
    const firstDay = run.risk().pnl;
    run.send(close('2024-06-04', { F: 77 }));
    return { run, deal, booked: firstDay + run.risk().pnl };
  };

  test.each([
    [{ kind: 'future', underlying: 'F', multiplier: 50 }, 10, 81, -500],
    [{ kind: 'equity', underlying: 'F', multiplier: 50 }, 10, 81, -500],
    [{ kind: 'bond', maturity: '2026-06-04', coupon: '6%' }, 1e6, 103, -1e4],
  ])('books only the correction: %j', (terms, quantity, price, perPoint) => {
    const { run, deal, booked } = dealt(terms, quantity, price);
    run.send({ ...deal, version: 2 });
    expect(run.risk().pnl).toBeCloseTo(0, 6);
    run.send({ ...deal, version: 3, price: price + 1 });
    expectNear(run.risk().pnl, perPoint);
    run.send({ ...deal, version: 4, cancelled: true });
    expectNear(run.risk().pnl, -booked);
    expect(run.risk().value).toBeCloseTo(0, 6);
  });
});

test('a foreign future bought at the mark has no currency risk on the move before it', () => {
  const scenarios = { euro: { moves: { EURUSD: '-10%' } } };
  const run = holding({ kind: 'future', underlying: 'F', multiplier: 25, currency: 'EUR' }, 0, {
    scenarios,
  });
  run.send(
    tick('F', 70, '2024-06-03T10:00:00Z'),
    trade('1', 'x', 'X', 100, { price: 70 }),
    tick('EURUSD', 1.2),
  );
  for (const figure of [run.risk().value, run.risk().pnl, run.scenario('euro').pnl])
    expect(figure).toBeCloseTo(0, 6);
});

test('a bond on a constant curve still shows its size and Greeks', () => {
  const { notional, greeks } = holding(
    { kind: 'zero-bond', maturity: '10y', curve: '4%' },
    1e6,
  ).risk();
  expect(notional).toBe(1e6);
  expectNear(greeks.dv01, 1e6 * (Math.exp(-0.4) - Math.exp(-0.401)));
});

test.each(['USD', 'EUR'])(
  "a call less a put less a forward has no delta on a %s desk's books",
  (currency) => {
    const terms = { strike: 1.05, expiry: '2024-12-20', rate: '4%', foreignRate: '2%' };
    const instruments = {
      CALL: option('call', { underlying: 'EURUSD', ...terms }),
      PUT: option('put', { underlying: 'EURUSD', ...terms }),
      FORWARD: { kind: 'fx-forward', pair: 'EUR/USD', ...terms },
    };
    const positions = [
      ...hold('options', { CALL: 1e6, PUT: -1e6 }),
      ...hold('hedge', { FORWARD: -1e6 }),
    ];
    const run = start({ currency, factors, instruments, positions }, prices);
    expect(run.risk().greeks.delta).toBeCloseTo(0, 4);
    expect(Math.sign(run.risk('options').greeks.delta)).toBe(currency === 'USD' ? 1 : -1);
    expect(Math.abs(run.risk().net)).toBeLessThan(0.1 * Math.abs(run.risk('hedge').net));
  },
);

test("buying another system's instrument adds its value at once", () => {
  const run = holding(
    { kind: 'sensitivities', value: 980, factors: { S: { per: '1%', delta: 1 } } },
    0,
  );
  run.send(trade('1', 'x', 'X', 1, { price: 980 }));
  expect(run.risk()).toMatchObject({ value: 980, pnl: 0 });
});

test('a vector or a price that ended before the window is not riskless', () => {
  const early = prices.dates.slice(1, 90);
  const pnl = Object.fromEntries(early.map((date, i) => [date, i % 2 ? 10 : -10]));
  const ended = {
    ...prices,
    closes: { ...prices.closes, F: prices.closes.F!.map((x, day) => (day < 90 ? x : null)) },
  };
  const run = start(
    {
      instruments: { X: { kind: 'pnl-vector', pnl } },
      positions: [...hold('X', { X: 1 }), ...hold('F', { F: 1 })],
    },
    ended,
  );
  for (const book of ['X', 'F']) {
    const { measures, quality } = run.risk(book);
    expectNear(measures.historical.var, measures.parametric.var, 0.2);
    expect(quality).toMatchObject({ stale: [book], proxied: [book] });
  }
});
