import { whatIf } from '@tailrace/analysis';
import { expect, test } from 'vitest';
import { hold, ofType, start, tick, TWO_SHARES } from '../testing/desk.ts';
import { ask, limitOf } from '../testing/liquidity.ts';
import { expectNear, Z } from '../testing/numbers.ts';

/** A contract with a day's deviation of 1, worth 2 at first. */
const SWAP = { kind: 'sensitivities', value: 2, factors: { A: { per: '1%', delta: 1 } } };

const desk = (more = {}) => ({
  ...TWO_SHARES,
  instruments: { SWAP, F: { kind: 'future', underlying: 'B' } },
  positions: [...hold('x/long', { SWAP: 1000 }), ...hold('x/short', { SWAP: -1000 })],
  counterparties: { one: { collateral: 'two-way' }, two: { collateral: 'two-way' } },
  funding: {
    x: { cash: 5000, capital: 1000 },
    'x/long': { counterparty: 'one' },
    'x/short': { counterparty: 'two' },
  },
  ...more,
});
const limited = (figure: string, max: number, more = {}) =>
  start(desk({ limits: { cap: { book: 'x', figure, max } }, ...more }));
const [DAY, TEN_DAYS] = [1000 * Z[99], 1000 * Z[99] * Math.sqrt(10)];

test('offsetting positions have no VaR, but a funding VaR that depends on their collateral', () => {
  const run = limited('cash-usage', 1);
  expect(run.risk('x').measures.normal.var).toBe(0);
  expectNear(ask(run).funding.ratio, 5000 / DAY);

  const events = run.send({ type: 'counterparty', id: 'one', collateral: 'one-way' });
  expect(ofType('alert', events)).toMatchObject([{ state: 'breach' }]);
  expectNear(limitOf(run).observed, TEN_DAYS / 5000);

  run.send({ type: 'funding', id: 'x', cash: 20_000, horizon: 25, confidence: '95%' });
  expectNear(limitOf(run).observed, (1000 * Z[95] * 5) / 20_000);
  run.send({ type: 'funding', id: 'x', cash: 0 });
  expect(limitOf(run).state).toBe('breach');
});

test('with one counterparty they net, and call for nothing', () => {
  const { funding } = ask(start(desk({ funding: { x: { cash: 1, counterparty: 'one' } } })));
  expect(funding).toMatchObject({ var: 0, ratio: null, worstCall: 0, gross: 0 });
});

test('a tick reaches the funding limit of a book whose positions cancel', () => {
  const run = limited('funding-var', 1.1 * DAY);
  const alerts = ofType('alert', run.send(tick('A', 110, '2024-06-03T12:00:00Z')));
  expect(alerts).toMatchObject([{ limit: 'cap', state: 'breach' }]);
});

test('the worst call is counted by counterparty', () => {
  const run = limited('collateral-call', 1e9);
  const { counterparties, owed } = ask(run).funding;
  expect(counterparties).toMatchObject([
    { counterparty: 'two', value: -2000, owed: 2000, worstCall: expect.closeTo(TEN_DAYS + 2000) },
    { counterparty: 'one', value: 2000, owed: 0, worstCall: expect.closeTo(TEN_DAYS - 2000) },
  ]);
  expect(owed).toBe(2000);
  expectNear(limitOf(run).observed, 2 * TEN_DAYS);
});

test('a short straddle has no delta, and still calls for cash', () => {
  const instruments = {
    SWAP: { kind: 'sensitivities', factors: { A: { per: '1%', delta: 0, gamma: -2 } } },
  };
  const { funding } = ask(start(desk({ instruments })));
  // It loses 1,000 × z², and z² is below 6.6349 on 99% of days.
  expectNear(funding.timingVar, 6634.9, 1e-4);
});

test('a future is margined by its exchange, a share paid for by nobody, and one on repo by its lender', () => {
  const positions = hold('x', { F: 100, A: 1000 });
  const run = start(desk({ positions, funding: {} }));
  expect(ask(run).funding.counterparties).toMatchObject([{ counterparty: 'exchange' }]);
  expectNear(ask(run).funding.var, 100 * Z[99] * Math.sqrt(10));

  run.send({ type: 'liquidity', id: 'A', counterparty: 'one' });
  expect(ask(run).funding.counterparties[0]).toMatchObject({
    counterparty: 'one',
    worstCall: expect.closeTo(TEN_DAYS),
  });
});

test("borrowed foreign cash needs a lender, and the desk's own does not", () => {
  const run = start({
    estimates: { prices: { EURUSD: 1.25 }, volatility: { EURUSD: '1%' } },
    factors: { EURUSD: { kind: 'fx' } },
    instruments: { EUR: { kind: 'cash', currency: 'EUR' }, USD: { kind: 'cash' } },
    positions: hold('x', { EUR: -80_000, USD: -5 }),
    counterparties: { one: { collateral: 'two-way' } },
  });
  expect(ask(run).funding.reason).toContain('no counterparty for EUR;');
  run.send({ type: 'funding', id: 'x', counterparty: 'one' });
  expectNear(ask(run).funding.var, TEN_DAYS);
});

// LTCM in December 1997, from Jorion's section 13.4.1: 125bn on 5bn.
test('leverage is gross over capital, and haircuts cap it', () => {
  const run = limited('leverage', 20, {
    positions: [...hold('x/long', { A: 1e9 }), ...hold('x/short', { B: -5e8 })],
    funding: { 'x/long': { capital: 3e9 }, 'x/short': { capital: 2e9 } },
    liquidity: { A: { haircut: '2%' } },
  });
  expect(limitOf(run)).toMatchObject({ observed: 25, state: 'breach' });
  expect(ask(run).funding).toMatchObject({ leverage: 25, haircuts: null, leverageMax: null });
  run.send({ type: 'liquidity', id: 'B', haircut: '2%' });
  expect(ask(run).funding).toMatchObject({ haircuts: 2.5e9, leverageMax: 50 });
});

test.each([
  ['funding-var', { type: 'funding', id: 'x/short', removed: true }, 'no counterparty for SWAP'],
  [
    'collateral-call',
    { type: 'counterparty', id: 'two', removed: true },
    'no counterparty for SWAP',
  ],
  ['cash-usage', { type: 'funding', id: 'x', capital: 1 }, 'no cash for x'],
  ['leverage', { type: 'funding', id: 'x', cash: 1 }, 'no capital for x'],
  [
    'funding-var',
    { type: 'trade', id: 't', book: 'x', symbol: 'NEW', quantity: 1 },
    'no price for NEW',
  ],
])('a limit on %s is unknown after %j', (figure, event, doubt) => {
  const run = limited(figure, 1e9);
  expect(limitOf(run).state).toBe('ok');
  expect(ofType('alert', run.send(event))).toMatchObject([{ state: 'unknown' }]);
  expect(limitOf(run).reason).toContain(doubt);
});

test("a limit counts only its own book's counterparties", () => {
  const limits = { cap: { book: 'x/long', figure: 'funding-var', max: 1e9 } };
  expectNear(limitOf(start(desk({ limits }))).observed, TEN_DAYS);
});

test("a what-if puts a trade with its own book's counterparty, and cannot judge one that has none", () => {
  const { evaluation } = limited('funding-var', 1e9).pipeline;
  const after = (book: string): any =>
    whatIf(evaluation, {
      trades: [{ book, symbol: 'SWAP', quantity: 100, newBook: true }],
      hedges: [],
    });
  expectNear(after('x/long').value.limits[0].after.observed, 1.1 * DAY);
  expectNear(after('x/short').value.limits[0].after.observed, DAY);
  expect(after('x/other').value.verdict).toBe('unknown');
});

test('a call on sold gamma grows in step with the days, and not with their square root', () => {
  const GAMMA = { kind: 'sensitivities', factors: { A: { per: '1%', delta: 0, gamma: 1 } } };
  const run = start(desk({ instruments: { GAMMA }, positions: hold('x/short', { GAMMA: -1000 }) }));
  // The loss is half of gamma times the squared move, a χ² whose 99th percentile is 6.634897.
  const loss = 0.5 * 1000 * 10 * 6.634897;
  const { funding } = ask(run);
  expect(funding.var / loss).toBeCloseTo(1, 5);
  expect(funding.worstCall / loss).toBeCloseTo(1, 5);
});
