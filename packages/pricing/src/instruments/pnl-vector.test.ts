import { expect, test } from 'vitest';
import { desk, market } from '../testing/desk.ts';

const vector = desk().hold({
  kind: 'pnl-vector',
  value: 500,
  pnl: { '2025-01-03': -7, '2025-01-02': 4 },
});

test('gives its P&L oldest first', () => {
  expect(vector.pnlVector).toEqual([
    ['2025-01-02', 4],
    ['2025-01-03', -7],
  ]);
});

test('is worth its value plus the move of its own factor, which is not a price', () => {
  const now = market(0, { X: -10 }, { X: -3 });
  expect(now.value(vector)).toBe(493);
  expect(now.greeks(vector)).toMatchObject({ notional: 500, delta: 0 });
});
