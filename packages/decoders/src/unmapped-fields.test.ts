import { expect, test } from 'vitest';
import { read, SENT_AT } from './testing/reading.ts';

const NAMES = { id: { value: 't' }, book: { value: 'b' }, symbol: { value: 'A' } };
const trades = (fields = {}, more = {}) => ({
  type: 'trade',
  fields: { ...NAMES, quantity: 'qty', ...fields },
  ...more,
});
const ticks = (fields = {}, more = {}) => ({
  type: 'tick',
  fields: { symbol: { value: 'A' }, price: 'px', ...fields },
  ...more,
});
const AT = Date.UTC(2024, 1, 3);

test.each([
  [trades(), { qty: 5, Side: 'SLD' }, { quantity: -5 }],
  [trades(), { qty: 5, type: 'SELL' }, { quantity: -5 }],
  [trades(), { qty: -5, type: 'FILL' }, { quantity: -5 }],
  [trades({ quantity: 'legs.0.qty' }), { legs: [{ qty: 5, side: 2 }] }, { quantity: -5 }],
  [trades({}, { ignore: 'side' }), { qty: 5, side: 0 }, { quantity: 5 }],
  [trades({ quantity: { from: 'qty', side: 'x' } }), { qty: 5, x: 'sold' }, { quantity: -5 }],
  [
    trades({ quantity: { from: 'qty', side: 'isBuy' } }),
    { qty: 5, isBuy: false },
    { quantity: -5 },
  ],
  [
    trades({ quantity: { from: 'qty', side: { from: 'side', buy: 0, sell: 1 } } }),
    { qty: 5, side: 1 },
    { quantity: -5 },
  ],
  [trades(), { qty: 5, ccy: 'GBX', px: 1011003 }, { currency: 'GBp', price: undefined }],
  [ticks(), { px: 1, timestamp: AT }, { time: AT }],
  [ticks({ price: 'quote.px' }), { quote: { px: 1, time: AT } }, { time: AT }],
  [ticks({ time: '$timestamp' }), { px: 1, timestamp: AT }, { time: SENT_AT }],
  [ticks({}, { ignore: ['ts'] }), { px: 1, ts: 'soon' }, { time: undefined }],
])('%j reads %j', (mapping, record, expected) => {
  const [event] = read(mapping, record) as any[];
  expect(Object.keys(expected).map((name) => event[name])).toEqual(Object.values(expected));
  expect(event.symbol).toBe('A');
});

test.each([
  [trades(), { qty: 5, side: 0 }, /^side: must be a side.*map it, or list it under ignore/],
  [trades(), { qty: -5, side: 'BUY' }, /^side: says "BUY", but the size is -5/],
  [trades(), { qty: 5, status: 'BUST' }, /^status: says "BUST"/],
  [trades({ quantity: { from: 'qty', side: 'x' } }), { qty: 5, x: 1 }, /list your own values/],
  [trades({ quantity: { from: 'qty', side: 'x' } }), { qty: 5 }, /its side, x, is not in the/],
  [ticks(), { px: 1, ts: AT / 1000 }, /^ts: is taken as the time.*map it/],
])('%j rejects %j', (mapping, record, reason) => {
  expect(read(mapping, record)).toEqual([expect.stringMatching(reason)]);
});

test('each row of holdings takes the sign of its side, mapped or not', () => {
  const positions = (more = {}) => ({
    type: 'positions',
    fields: { book: { value: 'b' }, holdings: { from: 'rows', name: 's', amount: 'q', ...more } },
  });
  const rows = [
    { s: 'A', q: 2, longShort: 'L', code: 7 },
    { s: 'B', q: 3, longShort: 'S', code: 9 },
  ];
  const holdings = Object.entries({ A: 2, B: -3 });
  expect(read(positions(), { rows })).toMatchObject([{ holdings }]);
  const coded = positions({ side: { from: 'code', buy: 7, sell: 9 } });
  expect(read(coded, { rows })).toMatchObject([{ holdings }]);
  expect(read(positions(), { rows: [{ s: 'A', q: 2, side: '?' }] })).toEqual([
    expect.stringMatching(/^rows \(for holdings\): 0.side: must be a side/),
  ]);
});
