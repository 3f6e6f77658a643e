import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { setting } from './reading.ts';

test.each([
  ['sheet', "Today's prices, EUR", "Today's prices, EUR"],
  ['symbol', '0700', '0700'],
  ['columns', 'price=Close: 1=100 [EUR]', { price: 'Close: 1=100 [EUR]' }],
  ['rename', 'EURUSD=X=EURUSD', { 'EURUSD=X': 'EURUSD' }],
  ['invert', '*JPY', ['*JPY']],
  ['multiplyBy', '0.01', 0.01],
] as const)('advice to set %s to %s can be pasted into a shell or a desk', (key, value, parsed) => {
  const [, typed, entry] = /^--\S+ (.*) \(in a desk file, `(.*)`\)$/.exec(setting(key, value))!;
  expect(execFileSync('sh', ['-c', `printf %s ${typed}`], { encoding: 'utf8' })).toBe(value);
  expect(parse(`{ file: a.csv, ${entry} }`)).toEqual({ file: 'a.csv', [key]: parsed });
});
