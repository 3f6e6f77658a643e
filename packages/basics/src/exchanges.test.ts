import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { addDays, isWeekend } from './dates.ts';
import { exchange, EXCHANGES } from './exchanges.ts';
import { check } from './problems.ts';
import { TradingHours } from './trading-hours.ts';

// From the Python package exchange_calendars 4.13.4, and for SIFMA from pandas_market_calendars 5.5.0.
const PEER: Record<string, any> = JSON.parse(
  readFileSync(new URL('exchanges.expected.json', import.meta.url), 'utf8'),
);

describe.each(Object.entries(PEER))('%s', (name, peer) => {
  const code = exchange.parse(name);
  const hours = TradingHours.of(code);
  const weekdays: string[] = [];
  for (let date = '2022-01-01'; date <= peer.until; date = addDays(date, 1))
    if (!isWeekend(date)) weekdays.push(date);

  test('has the same holidays as the peer', () => {
    expect(weekdays.filter((date) => hours.isHoliday(date))).toEqual(peer.holidays.split(' '));
  });

  test('closes early on the same days, at the same times', () => {
    const early = weekdays.flatMap((date) => {
      const time = hours.earlyCloseOn(date);
      if (time === undefined) return [];
      return new Date(time).toLocaleString('sv', { timeZone: EXCHANGES[code]!.zone }).slice(0, 16);
    });
    expect(early.join(', ')).toBe(peer.earlyCloses);
  });

  test('has the same session on a day when only America is on summer time', () => {
    expect(hours.sessionsOn('2026-03-18').flat()).toEqual(peer.session.split(' ').map(Date.parse));
  });
});

test('the peer has every exchange but the currency market', () => {
  const checked = new Set(Object.keys(PEER).map((name) => exchange.parse(name)));
  expect(Object.keys(EXCHANGES).filter((code) => !checked.has(code))).toEqual(['FX']);
});

test('an exchange goes by its usual names, and a mistyped one is refused', () => {
  expect(['nasdaq', 'Hong Kong', 'XAMS'].map((name) => exchange.parse(name))).toEqual([
    'XNYS',
    'XHKG',
    'XPAR',
  ]);
  expect(JSON.stringify(check(exchange, 'Nasdak'))).toMatch(/XNYS.*did you mean NASDAQ/);
});
