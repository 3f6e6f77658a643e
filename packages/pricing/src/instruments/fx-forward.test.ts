import { expect, test } from 'vitest';
import { dollarDesk, today } from '../testing/quantlib.ts';

test('a trade at the fair forward rate costs what it is worth, and one at the strike nothing', () => {
  const forward = dollarDesk.hold({
    kind: 'fx-forward',
    pair: 'USD/JPY',
    strike: 140,
    expiry: '2026-01-15',
    rate: '1%',
    foreignRate: '5%',
  });
  expect(today.cost(forward, 156 * Math.exp(0.01 - 0.05))).toBeCloseTo(today.value(forward), 14);
  expect(today.cost(forward, 140)).toBeCloseTo(0, 14);
});
