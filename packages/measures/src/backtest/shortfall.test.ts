import { expect, test } from 'vitest';
import { tallyOf } from '../testing/tallies.ts';
import { esTest } from './shortfall.ts';
import peer from '../testing/peer-figures.json';

/** VaR and ES do not fix the shape of a tail. For t(4), a true 5% reads as up to 5.6%. */
const APPROXIMATION_ERROR_MAX = 0.006;

/** Days whose Z₂ is as stated. */
function testAt(z2: number, book: { days: number; confidence: number; var: number; es: number }) {
  const loss = (1 - z2) * book.days * (1 - book.confidence) * book.es;
  const days = Array.from({ length: book.days }, (_, day) => ({ ...book, pnl: day ? 0 : -loss }));
  return esTest(tallyOf(days, book.confidence))!;
}

test('Z₂ weighs each exception by its own ES, and skips days with none', () => {
  const days = [
    { pnl: -6, var: 2, es: 3 },
    { pnl: -5, var: 4, es: 5 },
    { pnl: -2, var: 2, es: 3 },
    { pnl: 9, var: 2, es: 3 },
    { pnl: -9, var: 2, es: null },
    { pnl: -9, var: 0, es: 0 },
  ];
  expect(esTest(tallyOf(days, 0.75))).toMatchObject({ days: 4, statistic: -2 });
  expect(esTest(tallyOf(days.slice(4), 0.75))).toBeUndefined();
});

test('no exception is no evidence that ES is too low', () => {
  const days = Array(250).fill({ pnl: 0, var: 2, es: 3 });
  expect(esTest(tallyOf(days, 0.99))).toEqual({
    days: 250,
    statistic: 1,
    pValue: 1,
    zone: 'green',
  });
});

// Acerbi and Székely (2014) give −0.70 at 5% and −1.8 at 0.01% for a normal.
test.each([
  [-0.69, 'green'],
  [-0.71, 'yellow'],
  [-1.75, 'yellow'],
  [-1.85, 'red'],
])('%d is %s in 250 days at 0.975', (z2, zone) => {
  expect(testAt(z2, { days: 250, confidence: 0.975, var: 1.96, es: 2.338 }).zone).toBe(zone);
});

test.each(peer.z2Bounds)("$days days of t($nu) at $confidence meet numpy's 5% bound", (book) => {
  expect(Math.abs(testAt(book.bound, book).pValue - 0.05)).toBeLessThan(APPROXIMATION_ERROR_MAX);
});

test("where ES equals VaR, it is Basel's count", () => {
  // Losses of 4.5 times ES take five exceptions, and four or fewer have a chance of 89.22%.
  const { pValue } = testAt(1 - 4.5 / 2.5, { days: 250, confidence: 0.99, var: 1, es: 1 });
  expect(pValue).toBeCloseTo(1 - 0.8922, 4);
});
