import { marketData } from '@tailrace/test-data';
import { expect, test } from 'vitest';
import { tailrace } from '../testing/command.ts';
import { folderWith } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';

const benchmark = marketData('dem-gbp.csv');

test.skipIf(!benchmark)('reproduces Fiorentini, Calzolari and Panattoni (1996)', () => {
  const [fit] = tailrace(folderWith(), 'fit', benchmark!, '--returns', '--json').lines();
  expect(fit).toMatchObject({ type: 'fit', converged: true, returns: 1974 });
  const published = { mu: -0.00619041, omega: 0.0107614, alpha: 0.153134, beta: 0.805974 };
  for (const [name, value] of Object.entries(published))
    expectNear(fit.parameters[name], value, 5e-6);
  expect(fit.logLikelihood).toBeCloseTo(-1106.608, 3);
});

test('fits prices as it would their returns, whichever way the dates run', () => {
  const prices = randomWalks({ A: 100, B: 50 });
  const closes = prices.closes.B as number[];
  const [header, ...rows] = toCsv(prices).split('\n');
  const folder = folderWith({
    'prices.csv': [header, ...rows.reverse()].join('\n'),
    'returns.csv': ['r', ...closes.slice(1).map((close, i) => close / closes[i]! - 1)].join('\n'),
  });
  const options = ['--model', 'gjr', '--distribution', 'student-t', '--json'];
  const [fromPrices] = tailrace(folder, 'fit', 'prices.csv', '--column', 'b', ...options).lines();
  const [fromReturns] = tailrace(folder, 'fit', 'returns.csv', '--returns', ...options).lines();
  expect(Object.keys(fromPrices.parameters)).toEqual([
    'mu',
    'omega',
    'alpha',
    'beta',
    'gamma',
    'nu',
  ]);
  expect(fromPrices.parameters).toEqual(fromReturns.parameters);
});

test.each([
  [[], /choose a column with --column: A, B/],
  [['--column', 'A'], /cannot fit A: .*250/],
])('says what is missing: %s', (args, message) => {
  const folder = folderWith({ 'p.csv': toCsv(randomWalks({ A: 1, B: 2 }, 100)) });
  const { status, stderr } = tailrace(folder, 'fit', 'p.csv', ...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
