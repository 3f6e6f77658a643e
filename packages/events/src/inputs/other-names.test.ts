import { check } from '@tailrace/basics';
import { describe, expect, test } from 'vitest';
import { holdingRow, whatIfRequest } from '../index.ts';
import { parseRecord } from './records.ts';

const lot = { book: 'a', symbol: 'A', quantity: 5 };
const trade = { type: 'trade', id: 't', ...lot };
const tick = { symbol: 'A', price: 60 };

/** The event, or the reason for its rejection. */
function read(event: object): any {
  const { arrivals, rejections } = parseRecord(JSON.stringify(event), {}, 'tick');
  return arrivals[0]?.event ?? rejections[0]!.reason;
}

describe('a side', () => {
  /** What each kind of record makes of a size with these fields beside it: a number, or a reason. */
  function sizes(fields: object, quantity = 5) {
    const row = { ...lot, quantity, ...fields };
    const statement = read({ type: 'positions', book: 'a', holdings: { A: quantity }, ...fields });
    const events = [read({ ...trade, ...row }), read({ type: 'position', ...row })];
    const [proposed, inline] = [check(whatIfRequest, { trades: [row] }), check(holdingRow, row)];
    return [
      ...events.map((event) => event.quantity ?? event),
      statement.holdings?.[0][1] ?? statement,
      proposed.ok ? proposed.value.trades[0]!.quantity : proposed.problems[0]!.message,
      inline.ok ? inline.value.quantity : inline.problems[0]!.message,
    ];
  }
  const everywhere = (value: unknown) => Array(5).fill(value);

  test.each([
    ...['SLD', 'SS', 'STC', 'Sell ', 's', 'short', 'Sell to Open', 'SELL_SHORT_EXEMPT'].map(
      (side) => ({ side }),
    ),
    // FIX's Side: sell, sell plus, sell short and sell short exempt.
    ...[2, '2', 4, 5, '6'].map((side) => ({ side })),
    { side: 'ORDER_SIDE_SELL' },
    { side: -1 },
    { 54: '2' },
    { Side: 'SELL' },
    { action: 'SELL' },
    { buySell: 'SELL' },
    { BUY_SELL: 'S' },
    { direction: -1 },
    { transactionType: 'Sale' },
    ...['transactionSide', 'ordSide', 'txnSide'].map((name) => ({ [name]: 'SELL' })),
    ...['SEL', 'SHRT', 'Short Open'].map((action) => ({ action })),
    { isBuy: false },
    { is_sell: 'Y' },
    { isShort: true },
    { side: 'sell', action: 'SLD', isBuy: 0 },
    { side: 'sell', action: 'NEW' },
  ])('%j is a sale, with or without a minus', (fields) => {
    expect(sizes(fields)).toEqual(everywhere(-5));
    expect(sizes(fields, -5)).toEqual(everywhere(-5));
  });

  test.each([
    { side: 'BOT' },
    { side: 1 },
    { side: '3' },
    { Side: 'Buy to Cover' },
    { action: 'BTC' },
    { isBuy: true },
    { side: 'BUY', positionSide: 'SHORT' },
    { side: 'BUY', orderType: 'SL' },
  ])('%j is a purchase, which cannot have a minus', (fields) => {
    expect(sizes(fields)).toEqual(everywhere(5));
    expect(sizes(fields, -5)).toEqual(everywhere(expect.stringMatching(/but the size is -5/)));
  });

  test.each([
    { action: 'NEW' },
    { orderType: 2 },
    { tradeType: 'Short-term' },
    { side: null },
    { side: ' ' },
    { isShort: false },
    { buy: 'EUR', sell: 'USD' },
    { shortQty: 0 },
    { positionType: 'Available for sale' },
    { action: 'Cover short position' },
    { counterpartySide: 'SELL', aggressorSide: 2, tickDirection: -1, downside: 2 },
  ])('%j states none', (fields) => {
    expect([sizes(fields), sizes(fields, -5)]).toEqual([everywhere(5), everywhere(-5)]);
  });

  test.each([
    [{ side: 'bid' }, /must be a side such as buy, sell, long or short, not "bid"/],
    [{ side: true }, /must be a side/],
    [{ side: { code: 2 } }, /must be a side/],
    [{ side: '-' }, /must be a side/],
    [{ side: 0 }, /FIX's codes 1 to 6/],
    [{ side: 8 }, /FIX's codes 1 to 6/],
    [{ direction: 1 }, /number their sides differently/],
    [{ isBuy: 'maybe' }, /must be true or false/],
    [{ side: 'buy', action: 'sell' }, /says "sell", but side says "buy"/],
    [{ Side: 1, isBuy: false }, /says false, but Side says 1/],
    [{ action: 'S' }, /may mean a sale/],
    [{ action: 2 }, /may mean a sale/],
    [{ action: 'YOU SOLD APPLE INC' }, /may mean a sale/],
    [{ action: 'Sale of shares' }, /may mean a sale/],
    [{ action: 'Short 100 shares' }, /may mean a sale/],
    [{ orderAction: 2 }, /may mean a sale/],
    [{ allocationSide: 'SELL' }, /may mean a sale/],
    [{ ticketDirection: 2 }, /may mean a sale/],
    [{ orderType: 'SL' }, /may mean a sale/],
    [{ positionSide: 'SHORT' }, /may mean a sale/],
    [{ shortQty: 30 }, /holds a size of its own/],
  ])('%j is rejected', (fields, reason) => {
    expect(sizes(fields)).toEqual(everywhere(expect.stringMatching(reason)));
  });

  test("is not a tick's concern", () => {
    expect(read({ ...tick, quantity: 5, side: 'bid' })).toMatchObject(tick);
    expect(read({ type: 'tick', ...lot, price: 60 })).toMatchObject(tick);
  });
});

describe('a time under another name', () => {
  const [WRITTEN, AT] = ['2024-03-04T12:00:00Z', Date.UTC(2024, 2, 4, 12)];

  test.each([
    tick,
    trade,
    { type: 'position', ...lot },
    { type: 'positions', book: 'a', holdings: {} },
    { type: 'history', symbol: 'A', closes: {} },
    { type: 'split', symbol: 'A', ratio: 2 },
    { type: 'dividend', symbol: 'A', amount: 2 },
    { type: 'roll', symbol: 'A', from: 1, to: 2 },
    { type: 'close', date: '2024-03-04' },
    { type: 'acknowledge', incident: 'i', by: 'me' },
    { type: 'limit', id: 'x', removed: true },
  ])('is read on %j', (event) => {
    expect(read(event).time).toBeUndefined();
    for (const name of ['timestamp', 'ts', 'Time', 'transactTime', 'EVENT_TIME', 'asOf', 't'])
      expect(read({ ...event, [name]: WRITTEN }).time, name).toBe(AT);
  });

  test('is rejected on a definition, as any unknown key is', () => {
    expect(read({ type: 'limit', id: 'x', max: 5, timestamp: AT })).toMatch(/timestamp: unknown/);
  });

  test.each([
    [{ date: '2024-03-01' }, '2024-03-01'],
    [{ time: AT, timestamp: 'whenever' }, AT],
    [{ tradeDate: '2024-03-04', transactTime: AT, sendingTime: AT + 5 }, AT],
    [{ date: '2024-03-01', createdAt: AT }, '2024-03-01'],
    [{ ts: AT, timestamp: WRITTEN }, AT],
    [{ lastUpdateTime: WRITTEN }, AT],
    [{ quoteTimestamp: WRITTEN }, AT],
    [{ MDEntryTime: WRITTEN }, AT],
    [{ regularMarketTime: WRITTEN }, AT],
    [{ lastTradeTime: AT, quoteTimestamp: AT + 5 }, AT],
    [{ t: 'quote', ts: 0, timestamp: null, exDate: '2024-03-01' }, undefined],
  ])('%j gives a tick the time %s', (fields, time) => {
    expect(read({ ...tick, ...fields })).toEqual({ type: 'tick', ...tick, time });
  });

  test("a split's ex-date counts before the stamp of its announcement", () => {
    const split = { type: 'split', symbol: 'A', ratio: 2, timestamp: AT, exDate: '2024-03-20' };
    expect(read(split).time).toBe('2024-03-20');
  });

  test.each([
    [{ ts: AT / 1000 }, /^ts: is taken as the time.*looks like seconds/],
    [{ ts: AT * 1000 }, /^ts: is taken as the time/],
    [{ date: 20240304 }, /^date: is taken as the time/],
    [{ date: '2024-03-04', Time: '12:00:00' }, /^Time: is taken as the time/],
    [{ timestamp: '2024-03-04 12:00:00' }, /with an offset/],
    [{ ts: AT, timestamp: AT + 1 }, /^timestamp: differs from ts/],
  ])('%j is rejected', (fields, reason) => expect(read({ ...tick, ...fields })).toMatch(reason));
});

describe('a status', () => {
  test.each([
    { canceled: true },
    { isCancelled: 'Y' },
    { Status: 'BUSTED' },
    { action: 'Cancel Buy' },
    { execType: 'H' },
    { execType: 'TradeCancel' },
    { ExecTransType: 1 },
  ])('%j is a cancellation, which must say so in our words', (fields) => {
    expect(read({ ...trade, ...fields })).toMatch(/cancelled only by cancelled: true/);
  });

  test.each([
    [{ status: 'REJECTED' }, /no fill/],
    [{ 150: '0' }, /no fill/],
    [{ execType: 'G' }, /has no version/],
  ])('%j is not booked as a live trade', (fields, reason) => {
    expect(read({ ...trade, ...fields })).toMatch(reason);
  });

  test.each([
    { canceled: false },
    { status: 'FILLED', execType: 'F' },
    { status: 'CANCELLED', cancelled: true },
    { status: 'AMENDED', version: 2 },
  ])('%j agrees with the event', (fields) => {
    expect(read({ ...trade, ...fields })).toMatchObject(lot);
  });

  test('a deleted position is not held', () => {
    const deleted = { type: 'position', ...lot, op: 'delete' };
    expect(read(deleted)).toMatch(/closed only by a quantity of 0/);
    expect(read({ ...deleted, quantity: 0 })).toMatchObject({ quantity: 0 });
  });
});

test("a currency and a trade's price are read under their usual names", () => {
  expect(read({ ...trade, LastPx: 7, avgPx: 8, Ccy: 'gbx' })).toMatchObject({
    price: 7,
    currency: 'GBp',
  });
  expect(read({ ...tick, time: 2e12, CCY: 'usd' }).currency).toBe('USD');
  expect(read({ ...tick, time: 2e12, currency: null })).toEqual({
    type: 'tick',
    ...tick,
    time: 2e12,
  });
  expect(read({ ...trade, ccy: 'USD', Currency: 'EUR' })).toMatch(/^Currency: is "EUR", but ccy/);
});

test.each([
  [{ symbol: 'A', bid: -1, ask: 100 }, /a bid of -1 gives no mid/],
  [{ symbol: 'A', price: '60' }, /^price: must be a number without quotes/],
  [{ id: 't', ...lot, price: 60 }, /^type: is missing, .* say trade or position/],
])('%j is no sound tick', (event, reason) => expect(read(event)).toMatch(reason));

test("Python's NaN is named as the cause", () => {
  expect(parseRecord('[{"symbol":"A","price":NaN}]', {}).rejections[0]!.reason).toMatch(
    /JSON has no NaN/,
  );
});
