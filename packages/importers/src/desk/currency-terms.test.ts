import { join } from 'node:path';
import type { VarEvent } from '@tailrace/events';
import { Pipeline } from '@tailrace/monitor';
import { expect, test } from 'vitest';
import { walk, weekdays, withFiles } from '../testing/files.ts';
import { openDesk } from './desk-file.ts';

const levels = walk(100, 60);

/** A history that ends at these closes, so that each value below can be worked out in the head. */
function table(head: string, closes: string) {
  const rows = weekdays(levels.length).map((date, i) => {
    const scaled = (close: string) => String(Number(close) * (levels[i]! / levels.at(-1)!));
    return `${date},${closes.replace(/[\d.]+/g, scaled)}`;
  });
  return [`date,${head}`, ...rows].join('\n');
}
const PRICES = table(
  'A,B,N225,VOD.L,SAP.DE,USDJPY,GBPUSD,EURUSD',
  '10,20,30000,70,200,150,1.25,1.1',
);

function valued(positions: string, { prices = [PRICES], desk = {} } = {}) {
  const files = Object.fromEntries(prices.map((text, i) => [`prices/${i}.csv`, text]));
  return withFiles({ ...files, 'held.csv': positions }, (folder) => {
    const said: string[] = [];
    const opened = openDesk({
      contents: desk,
      prices: [join(folder, 'prices')],
      positions: join(folder, 'held.csv'),
      warn: (message) => said.push(message),
    });
    const { value, quality } = new Pipeline(opened, { atClose: true })
      .flush()
      .find((event): event is VarEvent => event.type === 'var' && event.book === 'total')!;
    return {
      worth: `${value === null ? 'no' : Number(value.toFixed(6))} ${opened.settings.currency}`,
      unpriced: quality.unpriced,
      said: said.filter((message) => !message.includes('closes that')).join('\n'),
    };
  });
}

test.each([
  ['Symbol,Qty,Currency\nN225,3,JPY\nA,1,USD', '610 USD'],
  ['Symbol,Qty,Currency\nN225,3,JPY', '90000 JPY'],
  ['Symbol,Qty,Price\nSAP.DE,1,€200\nA,1,$10', '230 USD'],
  ['Symbol,Qty,Value\nSAP.DE,1,€200\nA,1,US$10', '230 USD'],
  ['Symbol,Value,Currency\nN225,15000,JPY\nA,50,USD', '150 USD'],
  ['Symbol,Qty,Currency\nEUR,100,EUR\nA,1,USD', '120 USD'],
  ['Symbol,Qty,Currency (base),Currency\nN225,3,USD,JPY\nA,1,USD,USD', '610 USD'],
  ['Symbol,Value,Account currency,Local currency\nA,50,EUR,USD', '50 USD'],
  ['Symbol,Value (EUR),Currency\nA,100,USD', '110 USD'],
  ['Symbol;Kurswert;Währung;Kurs;Währung\nA;100;EUR;10;USD', '110 USD'],
  ['Symbol,Qty,Currency\nVOD.L,100,GBX', '70 GBP'],
  ['Symbol,Qty,Currency\nVOD.L,100,GBp\nA,1,USD', '97.5 USD'],
  ['Symbol,Qty,Value,Currency\nVOD.L,100,72,GBP', '70 GBP'],
  ['Symbol,Qty,Value,Currency\nVOD.L,100,72,GBX', '70 GBP'],
  ['Symbol,Qty,Price,Currency\nVOD.L,100,0.72,GBP', '70 GBP'],
  ['Symbol,Qty,Price,Currency\nB,1,2050,GBX\nA,1,10,USD', '35 USD'],
])('%j with no desk is worth %s', (positions, worth) => {
  expect(valued(positions)).toEqual({ worth, unpriced: undefined, said: '' });
});

test.each([
  ['a cross', table('EURJPY,EURUSD', '165,1.1')],
  ['a pair in lower case', table('usdjpy', '150')],
  ["Yahoo's name", table('JPY=X', '150')],
  ["a central bank's table", table('USD,JPY,GBP,CHF', '1.3,195,0.85,1.2')],
])('yen are converted by %s', (_, rates) => {
  const prices = [table('A,N225', '10,30000'), rates];
  expect(valued('Symbol,Qty,Currency\nN225,3,JPY\nA,1,USD', { prices }).worth).toBe('610 USD');
});

test.each([
  ['Symbol,Qty,Currency\nB,3,CHF\nA,1,USD', 'B', /no rate from CHF to USD.*CHFUSD or USDCHF/],
  ['Symbol,Qty,Currency\nB,3,CNH\nA,1,USD', 'B', /no rate from CNH to USD/],
  ['Symbol,Value,Currency\nB,CHF 3,USD\nA,10,USD', 'B (by value)', /no rate from CHF/],
])('%j is left out for want of a rate', (positions, symbol, said) => {
  expect(valued(positions)).toEqual({
    worth: '10 USD',
    unpriced: [symbol],
    said: expect.stringMatching(said),
  });
});

test('a table of rates whose base cannot be told from its levels needs a setting', () => {
  const prices = [table('A,N225', '10,30000'), table('USD,JPY', '1,150')];
  const { said } = valued('Symbol,Qty,Currency\nN225,3,JPY\nA,1,USD', { prices });
  expect(said).toMatch(/no rate from JPY to USD; .*--base-currency/);
});

test("the prices' own currency beats a column that gives the account's", () => {
  const prices = [table('A,SAP.DE,EURUSD', '$11,200,1.1')];
  expect(valued('Symbol,Qty,Currency\nA,1,EUR\nSAP.DE,1,EUR', { prices }).worth).toBe('210 EUR');
});

test.each([
  ['Symbol,Qty\nN225,1', /N225 are usually in JPY, but are counted here as USD/],
  ['Symbol,Value\nSAP.DE,1', /SAP.DE are usually in EUR/],
  ['Symbol,Qty,Currency\nN225,1,USD\nA,1,USD', /N225 are usually in JPY/],
  ['Symbol,Qty,Currency\nVOD.L,1,GBP', /usually in pence \(GBp\), but are counted here as GBP/],
  ['Symbol,Qty,Currency\nA,1,EUR', /all in EUR, which may be only the account's currency/],
  ['Symbol,Value,Currency\nVOD.L,100,GBX', /Value is read as pence/],
])('%j is doubted', (positions, said) => expect(valued(positions).said).toMatch(said));

test.each([
  ['Symbol,Qty,Currency\nA,1,USD\nA,1,CAD', /:3: A is in CAD here, but in USD at .*:2/],
  ['Symbol,Qty,Currency\nA,1,¥', /:2: Currency must be a code/],
])('%j is refused', (positions, cause) => expect(() => valued(positions)).toThrow(cause));

test('a desk must declare the currency that its files state, and then has the last word', () => {
  const under = (instruments: object) => () =>
    valued('Symbol,Qty,Currency\nN225,3,JPY', {
      desk: { factors: { USDJPY: { kind: 'fx' } }, instruments },
    });
  expect(under({})).toThrow('`N225: { currency: JPY }`');
  expect(under({ N225: { multiplier: 2 } })).toThrow('`N225: { currency: JPY }`');
  expect(under({ N225: { currency: 'JPY' } })()).toMatchObject({ worth: '600 USD', said: '' });
  expect(under({ N225: { currency: 'USD' } })()).toMatchObject({ worth: '90000 USD', said: '' });
});

test("a value in the account's currency is converted, though the instrument is not declared", () => {
  const desk = { factors: { EURUSD: { kind: 'fx' } } };
  expect(valued('Symbol,Value,Account currency\nA,100,EUR', { desk }).worth).toBe('110 USD');
});
