import { expect, test } from 'vitest';
import { expectNear, market } from '../testing/desk.ts';
import { dollarDesk, LEVELS, today } from '../testing/quantlib.ts';

const note = dollarDesk.hold({
  kind: 'sensitivities',
  value: 1000,
  factors: {
    SPX: { per: '1%', delta: 120, gamma: -8 },
    USD10y: { per: '1bp', delta: -85 },
    BBB: { per: '10bp', delta: -300 },
    VIX: { per: '1abs', delta: 40 },
  },
});

test('is a Taylor series around the last close, in the stated units', () => {
  const moved = { SPX: 5900 * 0.95, USD10y: 4.4, BBB: 1.6, VIX: 21 };
  const expected = 1000 + (-600 - 100) + 850 - 600 + 120;
  expect(market(0, moved, LEVELS).value(note)).toBeCloseTo(expected, 8);
});

test('its figures come back as Greeks', () => {
  const greeks: any = today.greeks(note);
  const expected = { delta: 12_000, gamma: -800, vega: 40, theta: 0, rho: -8500, dv01: 85 };
  for (const [name, figure] of Object.entries(expected))
    expectNear(greeks[name], figure, 1e-7, name);
});
