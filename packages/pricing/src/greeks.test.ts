import { expect, test } from 'vitest';
import { expectNear, market } from './testing/desk.ts';
import { CASES, dollarDesk, LEVELS, today } from './testing/quantlib.ts';

const { hold } = dollarDesk;
const NONE = { notional: 0, delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0, dv01: 0 };

test.each(CASES)('case %# agrees with QuantLib: $terms.kind', ({ terms, figures }) => {
  const held = hold(terms);
  const ours: any = {
    value: today.value(held),
    accrued: today.cost(held, 0),
    ...today.greeks(held),
  };
  for (const [name, expected] of Object.entries(figures)) {
    // Our vega is a central difference, and so are QuantLib's delta and gamma on a surface.
    const slides = terms.impliedVolatility === 'SMILE' && ['delta', 'gamma'].includes(name);
    // Gamma is shared between two points of a futures curve, whose prices differ from the contract's.
    const share = terms.underlying === 'OIL' && name === 'gamma' ? 1e-3 : 1e-6;
    const tolerance =
      name === 'vega' || slides ? share * Math.abs(expected) : 1e-10 * Math.abs(figures.notional);
    expectNear(ours[name], expected, tolerance, name);
  }
});

test('a share has its value as notional and delta, whatever converts it', () => {
  const share = hold({ underlying: 'SPX', currency: 'EUR', multiplier: 2 });
  expect(share.isStatic).toBe(true);
  expect(today.greeks(share)).toEqual({ ...NONE, notional: 11800 * 1.03, delta: 11800 * 1.03 });
});

test('only foreign cash is an exposure', () => {
  expect(today.greeks(hold({ kind: 'cash', currency: 'EUR' })).delta).toBe(1.03);
  expect(today.greeks(hold({ kind: 'cash', currency: 'USD' }))).toEqual(NONE);
});

test('a holding of a rate itself has a DV01 and no delta', () => {
  const { delta, dv01 } = today.greeks(hold({ underlying: 'USD10y', multiplier: 500 }));
  expect(delta).toBe(0);
  expect(dv01).toBeCloseTo(-5, 9);
});

const call = {
  kind: 'option',
  right: 'call',
  underlying: 'SPX',
  strike: 5900,
  expiry: '2025-01-16',
  impliedVolatility: '20%',
};

test('theta stops at expiry, and then nothing is left', () => {
  const held = hold(call);
  const lastHours = market(held.lastDay! - 0.25, LEVELS);
  expect(lastHours.value(held)).toBeGreaterThan(10);
  expect(lastHours.greeks(held).theta).toBe(-lastHours.value(held));
  expect(market('2025-01-16', LEVELS).greeks(held)).toEqual(NONE);
});

test.each(['18%', 'VIX'])('a valuation maps an implied volatility of %s', (impliedVolatility) => {
  const at = {
    ...today.at,
    impliedVolatility: (underlying: string, sigma: number) =>
      underlying === 'SPX' ? 1.5 * sigma : sigma,
  };
  expect(today.mark(hold({ ...call, impliedVolatility }).unit(at))).toBeCloseTo(
    today.value(hold({ ...call, impliedVolatility: '27%' })),
    10,
  );
});
