import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { liquidityAnswer } from '@tailrace/events';
import { RiskEngine } from '@tailrace/sdk';
import { expect, test } from 'vitest';
import { ROOT, tailrace } from '../testing/command.ts';
import { hold, TWO_SHARES } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';

const EXAMPLE = join(ROOT, 'examples/jorion-liquidity.yaml');

test("the example gives Jorion's impact-cost report, as JSON, a page and CSV", () => {
  const folder = folderWith();
  const flags = '--book equities --hedge FUTURE --json --html page.html --csv .'.split(' ');
  const { status, stderr, lines } = tailrace(folder, 'liquidity', EXAMPLE, ...flags);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const report = liquidityAnswer.parse(lines()[0]);

  // Table 13-3.
  const inBasisPoints = ({ cost, size }: any) => Number(((1e4 * cost) / size).toFixed(1));
  expect([...report.positions, report].map(inBasisPoints)).toEqual([29.3, 18.2, 17.6, 9.5, 21.5]);
  expect(report.lvar! / 1e6).toBeCloseTo(50.005 * (1.645 * 0.011 + 0.00215), 3);
  expect(report.hedges[0]!.strategies[0]!.lvar).toBeLessThan(report.lvar!);

  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  expect(read('page.html')).toContain('21.5bp');
  expect(read('liquidity-positions.csv')).toContain(String(report.positions[0]!.cost));
});

// Table 13-4.
test.each([
  ['swaps/case-1', 1.1, 1, 4.5],
  ['swaps/case-2', 3.5, 10, 1.4],
])("the library gives %s Jorion's funding ratio", (book, millions, days, ratio) => {
  const { funding, var: marketVar } = new RiskEngine(EXAMPLE).liquidity({ book });
  expect([marketVar, funding.days]).toEqual([0, days]);
  expect(funding.var! / 1e6).toBeCloseTo(millions, 1);
  expect(funding.ratio).toBeCloseTo(ratio, 1);
});

test('the text says what is missing, and shows no cost for it', () => {
  const folder = folderWith({
    'desk.json': { ...TWO_SHARES, positions: hold('x', { A: 1, B: -1 }) },
  });
  const { status, stdout } = tailrace(folder, 'liquidity');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Cost to close in a day +n\/a/);
  expect(stdout).toContain('No spread for A, B');
  expect(stdout).toContain('No counterparty for B');
  expect(stdout).not.toMatch(/undefined|NaN/);
});

test('a bad flag, and bad terms in the file, are named', () => {
  const folder = folderWith({ 'desk.yaml': 'liquidity:\n  A:\n    counterparty: nobody\n' });
  expect(tailrace(folder, 'liquidity')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /desk.yaml.*2.*liquidity.A: there is no counterparty called nobody/,
    ),
  });
  expect(tailrace(folder, 'liquidity', EXAMPLE, '--volume', 'x0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('leaves some volume'),
  });
});

test.each([
  ['equitees', {}, 'equities'],
  ['equities', { hedges: ['FUTURES'] }, 'FUTURES cannot be a hedge'],
  ['equities', { measure: 'nope' }, 'no measure called nope'],
  ['equities', { days: 2.5 }, 'days'],
])('the library refuses %s with %j', (book, options, message) => {
  expect(() => new RiskEngine(EXAMPLE).liquidity({ book, ...options })).toThrow(message);
});
