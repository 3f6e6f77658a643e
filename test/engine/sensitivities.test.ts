import { describe, expect, test } from 'vitest';
import {
  BELL,
  close,
  CORP,
  CREDIT_DESK,
  creditPrices,
  engineOf,
  FACE,
  monday,
  QUANTLIB,
} from '../testing/credit-desk.ts';
import { hold, ofType, tick, trade } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { option, plainCall } from '../testing/options.ts';

function expectBuckets(actual: any[], expected: Record<string, number>, tolerance = 1e-7) {
  expect(actual.map(({ bucket }) => bucket)).toEqual(Object.keys(expected));
  for (const { bucket, amount } of actual) expectNear(amount, expected[bucket]!, tolerance);
}

/** Of a call with no interest: S·φ(d₁)·√t, for a point. */
function plainVega(strike: number, days: number) {
  const deviation = 0.2 * Math.sqrt(days / 365);
  const d = Math.log(100 / strike) / deviation + deviation / 2;
  return (Math.exp((-d * d) / 2) / Math.sqrt(2 * Math.PI)) * Math.sqrt(days / 365);
}

const CALENDAR = {
  instruments: {
    NEAR: option('call', 100),
    WING: option('call', 110),
    FAR: option('call', 100, { expiry: '2025-05-31' }),
  },
  positions: hold('vol', { NEAR: -10_000, WING: -5000, FAR: 5000 }),
};
const [NEAR_VEGA, FAR_VEGA] = [
  -10_000 * plainVega(100, 73) - 5000 * plainVega(110, 73),
  5000 * plainVega(100, 365),
];

const ABROAD = {
  factors: { EURUSD: { kind: 'fx' }, USDJPY: { kind: 'fx' }, EURGBP: { kind: 'fx' } },
  instruments: {
    DAX: { kind: 'equity', currency: 'EUR' },
    YEN: { kind: 'cash', currency: 'JPY' },
    BP: { kind: 'equity', currency: 'GBp' },
    HEDGE: {
      kind: 'fx-forward',
      pair: 'EUR/USD',
      strike: 1.1,
      expiry: '2025-05-31',
      rate: '5%',
      foreignRate: '3%',
    },
  },
  positions: hold('abroad', { DAX: 100, YEN: -75_000_000, BP: 10_000, HEDGE: -1_000_000 }),
};
const abroad = (more = {}) =>
  engineOf(
    { ...ABROAD, ...more },
    randomWalks({ EURUSD: 1.1, USDJPY: 150, EURGBP: 0.88, DAX: 18_000, BP: 480 }, 300),
  );
const [EUR, GBP, JPY] = [
  1.1 * (1_800_000 - 1e6 * Math.exp(-0.03)),
  (48_000 * 1.1) / 0.88,
  -500_000,
];

describe('sensitivities', () => {
  test("a bond's key rates and CS01 are QuantLib's, and follow its price", () => {
    const engine = engineOf(CREDIT_DESK);
    expectBuckets(engine.sensitivities().dv01, QUANTLIB.friday.keyRates);
    expectBuckets(engine.sensitivities().cs01, { BAA: QUANTLIB.friday.cs01 });
    expect(engine.sensitivities().dv01[2]).toMatchObject({ curve: 'USD', tenor: '10y' });
    engine.send(close({ CORP: 80 }));
    expectBuckets(engine.sensitivities('credit').dv01, QUANTLIB.at80.keyRates);
    expectBuckets(engine.sensitivities('credit').cs01, { BAA: QUANTLIB.at80.cs01 });
  });

  test('a bond has a CS01 of its own if it states a spread or its price implies one, and a Treasury has none', () => {
    const plain = { ...CORP, spread: undefined };
    const engine = engineOf({
      ...CREDIT_DESK,
      instruments: { STATED: { ...CORP, spread: '1.8%' }, CORP: plain, UST: plain },
      positions: hold('x', { STATED: FACE, CORP: FACE, UST: FACE }),
    });
    expectBuckets(engine.sensitivities().cs01, { STATED: QUANTLIB.friday.cs01 });
    engine.send(close({ CORP: 80, UST: 112 }));
    const { cs01 } = engine.sensitivities();
    expect(cs01.map(({ bucket }: any) => bucket)).toEqual(['CORP', 'STATED']);
    expectNear(cs01[0].amount, QUANTLIB.at80.cs01, 1e-7);
  });

  test('vega goes by underlying and expiry', () => {
    const { vega } = engineOf(CALENDAR).sensitivities();
    expectBuckets(vega, { 'A 2024-08-12': NEAR_VEGA, 'A 2025-05-31': FAR_VEGA }, 1e-6);
    expect(vega[0]).toMatchObject({ underlying: 'A', expiry: '2024-08-12' });
  });

  test('currencies net shares, cash and forwards, however the rates are quoted or chained', () => {
    const { fx, dv01 } = abroad().sensitivities();
    expectBuckets(fx, { EUR, GBP, JPY });
    const legs = 1.1e6 * (Math.exp(-0.05) - Math.exp(-0.03));
    expectBuckets(dv01, { constant: legs * (1 - Math.exp(-1e-4)) });
  });

  test('a book that does not exist is named', () => {
    expect(() => engineOf(CALENDAR).sensitivities('vo')).toThrow('there is no book called vo');
  });
});

describe('a limit', () => {
  const observed = (engine: any) => engine.limits().map((limit: any) => limit.observed);
  const limitsOn = (...terms: object[]) => ({
    limits: Object.fromEntries(terms.map((each, i) => [`l${i}`, { max: 1e9, ...each }])),
  });

  test('watches a bucket, a group of them or the whole', () => {
    const { keyRates, cs01 } = QUANTLIB.friday;
    const rates = limitsOn(
      { figure: 'dv01', bucket: 'Z10' },
      { figure: 'dv01', bucket: 'USD' },
      { figure: 'cs01' },
    );
    const vegas = limitsOn(
      { figure: 'vega', bucket: 'A 2024-08-12' },
      { figure: 'vega', bucket: 'A' },
    );
    const currencies = limitsOn({ figure: 'fx', bucket: 'JPY' }, { figure: 'fx' });
    const actual = [
      ...observed(engineOf({ ...CREDIT_DESK, ...rates })),
      ...observed(engineOf({ ...CALENDAR, ...vegas })),
      ...observed(abroad(currencies)),
    ];
    const expected = [
      ...[keyRates.Z10, keyRates.Z2 + keyRates.Z5 + keyRates.Z10, cs01],
      ...[-NEAR_VEGA, Math.abs(NEAR_VEGA + FAR_VEGA), -JPY, EUR + GBP],
    ];
    for (const [i, figure] of expected.entries()) expectNear(actual[i], figure, 1e-5);
  });

  test.each([
    ['dv01', 'Z1O', 'there is no rate factor or curve called Z1O'],
    ['cs01', 'CORP', 'called CORP'],
    ['vega', 'B 2024-08-12', "there is no option's underlying called B"],
    ['fx', 'USD', 'there is no foreign currency called USD'],
  ])('on %s of %s, which could only ever read 0, is unknown', (figure, bucket, reason) => {
    const [limit] = engineOf({ ...CREDIT_DESK, ...limitsOn({ figure, bucket }) }).limits();
    expect(limit).toMatchObject({ state: 'unknown', reason: expect.stringContaining(reason) });
  });

  test('takes a bucket only on a figure that has them', () => {
    expect(() => engineOf({ ...CREDIT_DESK, ...limitsOn({ bucket: 'Z10' }) })).toThrow(
      'goes only with figure dv01, cs01, vega, fx',
    );
  });

  test('stops a what-if, and its breach is explained and cured', () => {
    const perUnit = QUANTLIB.friday.keyRates.Z10 / FACE;
    const limits = { long: { figure: 'dv01', bucket: 'Z10', max: 6000 } };
    const engine = engineOf({ ...CREDIT_DESK, limits });
    const proposed = { book: 'credit', symbol: 'CORP', quantity: 5_000_000 };
    expect(engine.whatIf({ trades: [proposed] }).verdict).toBe('fail');

    const [alert] = ofType('alert', engine.send({ type: 'trade', id: 't', ...proposed }));
    expect(alert).toMatchObject({ state: 'breach' });
    const { cause, change, contributors, cure } = alert.explanation;
    expect(cause).toBe('trader');
    expectNear(change.parts.trades, 5_000_000 * perUnit, 1e-7);
    expectNear(contributors[0].contribution, 20_000_000 * perUnit, 1e-7);
    expectNear(cure.quantity, (0.95 * 6000) / perUnit - 20_000_000, 1e-3);
    expectNear(engine.explain({ limit: 'long' }).observed, 20_000_000 * perUnit, 1e-7);
  });
});

describe("the day's P&L", () => {
  const byName = (parts: any[]) => Object.fromEntries(parts.map(({ name, pnl }) => [name, pnl]));
  function splitOf(engine: any, book = 'total') {
    const split = engine.pnl(book);
    const sum = (parts: any[]) => parts.reduce((total, { pnl }) => total + pnl, 0);
    const rest = split.carry + split.newTrades + split.residual;
    expect(split.pnl).toBe(engine.risk(book).pnl);
    expectNear(sum(split.kinds) + rest, split.pnl, 1e-12);
    expectNear(sum(split.factors) + rest, split.pnl, 1e-12);
    return { ...split, kinds: byName(split.kinds), factors: byName(split.factors) };
  }

  test.each([
    ['while the day is open', [tick('Z10', 4.5, BELL), tick('BAA', 2.1, BELL)]],
    ['at its close', [close({ Z10: 4.5, BAA: 2.1 })]],
  ])("of a bond is split as QuantLib's revaluations are, %s", (_, events) => {
    const engine = engineOf(CREDIT_DESK);
    engine.send(events);
    const { carry, tenYearUp20bp, spreadUp30bp, bothWithCarry } = QUANTLIB;
    const split = splitOf(engine);
    expect(split.factors).toEqual({ BAA: split.kinds.spread, Z10: split.kinds.rate });
    expectNear(split.kinds.rate, tenYearUp20bp);
    expectNear(split.kinds.spread, spreadUp30bp);
    expectNear(split.carry, carry);
    expectNear(split.residual, bothWithCarry - carry - tenYearUp20bp - spreadUp30bp, 1e-7);
    expect(split.newTrades).toBe(0);
  });

  test("has a bond's own price as spread risk, in a report too", () => {
    const reported = splitOf(engineOf(CREDIT_DESK, creditPrices({ CORP: [90, 80] })));
    expectNear(reported.factors.CORP, -0.1 * FACE, 0.05);
    const engine = engineOf(CREDIT_DESK);
    engine.send(close({ CORP: 80 }));
    const fall = QUANTLIB.at80.value - QUANTLIB.friday.value - QUANTLIB.carry;
    expectNear(splitOf(engine).factors.CORP, fall);
    expectNear(splitOf(engine).kinds.spread, fall);
  });

  test.each([false, true])('keeps trades, dividends and currencies apart; closed: %s', (closed) => {
    const engine = abroad({ positions: hold('abroad', { DAX: 100 }) });
    const time = monday('14:00');
    engine.send([
      { type: 'dividend', symbol: 'DAX', amount: 100, time: monday('07:00') },
      tick('DAX', 18_400, time),
      tick('EURUSD', 1.12, time),
      trade('a', 'abroad', 'DAX', -30, { price: 18_500, time }),
      trade('b', 'flat', 'BP', 1000, { price: 470, time }),
      trade('c', 'flat', 'BP', -1000, { price: 481, time }),
      ...(closed ? [close()] : []),
    ]);
    const split = splitOf(engine);
    expectNear(split.kinds.equity, 100 * 400 * 1.1);
    expectNear(split.kinds.fx, 100 * 18_100 * 0.02);
    expectNear(split.carry, 100 * 100 * 1.1);
    expectNear(split.newTrades, 30 * 100 * 1.12 + (110 * 1.12) / 0.88);
    expectNear(split.residual, 100 * 400 * 0.02);
  });

  test("gives an expiring option's payoff to its underlying, and its decay to carry", () => {
    const instruments = { C: option('call', 100, { expiry: '2024-06-03' }) };
    const engine = engineOf({ instruments, positions: hold('x', { C: 1000 }) });
    engine.send(close({ A: 104 }));
    expectNear(splitOf(engine).factors.A, 4000);
    expectNear(splitOf(engine).carry, -1000 * plainCall(100, 100, 0.2, 3 / 365));
  });
});
