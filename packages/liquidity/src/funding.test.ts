import type { Collateral } from '@tailrace/events';
import { expect, test } from 'vitest';
import { collateralCall, fundingVar, type RiskModel } from './funding.ts';
import { worstSubset } from './worst-subset.ts';

/** Positions are their VaRs to each of two independent factors. */
const dot = (a: number[], b: number[]) => a[0]! * b[0]! + a[1]! * b[1]!;
const merge = (parts: readonly number[][]) =>
  [0, 1].map((i) => parts.reduce((sum, part) => sum + part[i]!, 0));
const risk: RiskModel<number[]> = {
  merge,
  covariance: dot,
  valueAtRisk: (a, days) => Math.sqrt(days * dot(a, a)),
};

const need = (...accounts: [Collateral, number, number?][]) =>
  fundingVar(
    accounts.map(([collateral, first, second = 0]) => ({ collateral, positions: [first, second] })),
    { delay: 1, horizon: 10 },
    risk,
  );

// Jorion, Value at Risk, Table 13-4. The table calls the long swap unsecured, and the text one-way.
test.each([
  ['two-way', 1.1, 1, 4.5],
  ['one-way', 3.5, 10, 1.4],
  ['none', 3.5, 10, 1.4],
] as const)(
  'offsetting swaps, the long one %s, with cash of 5',
  (terms, fundingVar, days, ratio) => {
    const found = need([terms, 1.1], ['two-way', -1.1]);
    expect(found.var).toBeCloseTo(fundingVar, 1);
    expect(found.days).toBe(days);
    expect(5 / found.var).toBeCloseTo(ratio, 1);
  },
);

test('accounts that lose together are paid together, and those with no collateral never', () => {
  const found = need(['one-way', 3], ['one-way', 0, 4], ['one-way', -2, -2], ['none', 100]);
  expect(found.timing).toBeCloseTo(5, 12);
  expect(need(['none', 100]).var).toBe(0);
  expect(need().var).toBe(0);
});

// Jorion's Box 13-2: owing 1m to each of two, and owed 5m by each of two more.
test("one counterparty's debt does not meet another's call", () => {
  expect([-1, -1, 5, 5].map((value) => collateralCall(value))).toEqual([1, 1, 0, 0]);
  expect([-1, 5].map((value) => collateralCall(value, 6))).toEqual([7, 1]);
});

test.each([3, 12, 13, 40])('the worst of %i accounts are those on one side of a line', (count) => {
  const accounts = Array.from({ length: count }, (_, i) => [Math.sin(i * i + 1), Math.cos(7 * i)]);
  const members = worstSubset(accounts.map((a) => accounts.map((b) => dot(a, b))));
  const paidAt = (angle: number) =>
    accounts.reduce((sum, a) => sum + Math.max(0, dot(a, [Math.cos(angle), Math.sin(angle)])), 0);
  const worst = Math.max(...Array.from({ length: 6284 }, (_, step) => paidAt(step / 1000)));
  expect(risk.valueAtRisk(merge(members.map((i) => accounts[i]!)), 1) / worst).toBeCloseTo(1, 6);
});
