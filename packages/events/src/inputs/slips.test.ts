import { expect, test } from 'vitest';
import { check, holdingRow, whatIfRequest } from '../index.ts';
import { parseRecord } from './records.ts';

const lot = { book: 'a', symbol: 'A', quantity: 5, price: 60 };
const trade = { type: 'trade', id: 't', ...lot };
const onTicks = (event: object) => parseRecord(JSON.stringify(event), {}, 'tick');

test.each([
  [{ ...trade, side: 'Sell ' }, /^quantity: must be negative for a sale/],
  [{ type: 'position', ...lot, side: 'short' }, /^quantity: must be negative/],
  [{ ...trade, version: 2, canceled: true }, /^canceled: is spelt cancelled/],
  [{ symbol: 'A', bid: -1, ask: 100 }, /a bid of -1 gives no mid/],
  [{ symbol: 'A', price: '60' }, /^price: must be a number without quotes/],
  [{ id: 't', ...lot }, /^type: is missing, .* say trade or position/],
])('an event that would book the wrong thing is rejected: %j', (event, reason) => {
  expect(onTicks(event)).toMatchObject({
    arrivals: [],
    rejections: [{ reason: expect.stringMatching(reason) }],
  });
});

test.each([
  { ...trade, side: 'buy' },
  { ...trade, side: 'sell', quantity: -5 },
  { ...trade, canceled: false },
  { symbol: 'A', price: 60, quantity: 5, side: 'sell' },
  { type: 'tick', ...lot },
])('other unknown fields are ignored: %j', (event) => {
  expect(onTicks(event)).toMatchObject({ arrivals: [{}], rejections: [] });
});

test("Python's NaN is named as the cause", () => {
  expect(parseRecord('[{"symbol":"A","price":NaN}]', {}).rejections[0]!.reason).toMatch(
    /JSON has no NaN/,
  );
});

test("so is such a sale in a what-if, or among a desk's rows", () => {
  const sale = { ...lot, side: 'sell' };
  expect(check(whatIfRequest, { trades: [sale] })).toMatchObject({
    problems: [{ path: ['trades', 0, 'quantity'] }],
  });
  expect(check(holdingRow, sale)).toMatchObject({ problems: [{ path: ['quantity'] }] });
  expect(check(holdingRow, { ...sale, quantity: -5 })).toMatchObject({ value: { quantity: -5 } });
});
