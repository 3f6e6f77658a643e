import { expect, test } from 'vitest';
import { isSameTicker, usualCurrency } from './listings.ts';

test.each([
  ['BRK.B', 'brk-b', true],
  ['^SPX', 'SPX', true],
  ['AAPL', 'aapl.us', true],
  ['NASDAQ:AAPL', 'AAPL', true],
  ['AAPL', 'AAPL US Equity', true],
  ['FNDA', 'NVDA', false],
  ['GOOG', 'GOOGL', false],
  ['BRK.B', 'BRK', false],
  ['7203.T', 'T', false],
  ['SAP.DE', 'SAP.US', false],
  ['AAA FUT', 'AAA', false],
])('%s and %s are one ticker: %s', (a, b, isSame) => {
  expect([isSameTicker(a, b), isSameTicker(b, a)]).toEqual([isSame, isSame]);
});

test.each([
  ['^N225', 'JPY'],
  ['DAX', 'EUR'],
  ['SAP.DE', 'EUR'],
  ['7203.T', 'JPY'],
  ['VOD.L', 'GBp'],
  ['BRK.B', undefined],
  ['T', undefined],
])('%s is usually in %s', (symbol, currency) => expect(usualCurrency(symbol)).toBe(currency));
