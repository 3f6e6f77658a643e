import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curveFactors, desk, expectNear, market } from '../testing/desk.ts';

const TENORS = ['1m', '3m', '6m', '9m', '1y', '2y', '40m', '5y', '10y', '20y', '30y'];
const par = desk(curveFactors('USD', 'par', TENORS));
const zero = desk(curveFactors('USD', 'zero', TENORS));
const levelsOf = (rate: (i: number) => number) =>
  Object.fromEntries(TENORS.map((tenor, i) => [`USD${tenor}`, rate(i)]));

test('a par swap or bond on its own par curve is worth par', () => {
  const steps = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 11, maxLength: 11 });
  const property = fc.property(fc.integer({ min: -100, max: 900 }), steps, (level, bumps) => {
    const now = market(
      '2020-01-01',
      levelsOf((i) => (level + bumps[i]!) / 100),
    );
    for (const [i, maturity] of TENORS.entries()) {
      const rate = `${level + bumps[i]!}bp`;
      const swap = par.hold({ kind: 'swap', side: 'pay-fixed', maturity, fixedRate: rate });
      expectNear(now.value(swap), 0, 1e-13, maturity);
      if (rate.startsWith('-')) continue;
      const bond = par.hold({ kind: 'bond', maturity, coupon: rate });
      expectNear(now.value(bond), now.cost(bond, 100), 1e-13, maturity);
    }
  });
  fc.assert(property, { seed: 1996 });
});

test.each([
  ['zero', '10y', ['10y']],
  ['zero', '7y', ['5y', '10y']],
  ['zero', '1w', ['1m']],
  ['zero', '50y', ['30y']],
  ['par', '3m', ['3m']],
  ['par', '2y', ['6m', '1y', '2y']],
])('on a %s curve, a zero of %s needs only %j', (quote, maturity, tenors) => {
  const { factors } = (quote === 'par' ? par : zero).hold({ kind: 'zero-bond', maturity });
  expect(factors.toSorted()).toEqual(tenors.map((tenor) => `USD${tenor}`).sort());
});

test('five basis points off a ten-year zero gain 0.5% (Zangari, appendix C)', () => {
  const bond = zero.hold({ kind: 'zero-bond', maturity: '10y' });
  const [before, after] = [6, 5.95].map((USD10y) => market(0, { USD10y }).value(bond));
  expect(Math.log(after! / before!)).toBeCloseTo(0.005, 14);
});

test('one par factor is a flat curve that compounds twice a year', () => {
  const { hold } = desk({ YIELD: { kind: 'rate', quote: 'par' } });
  const bond = hold({ kind: 'zero-bond', maturity: '3y', curve: 'YIELD' });
  expect(market(0, { YIELD: 8 }).value(bond)).toBeCloseTo(1.04 ** -6, 14);
});

test('par yields too steep for any zero rate leave later cash worthless', () => {
  const unit = par.hold({ kind: 'zero-bond', maturity: '30y' }).unit(market(0, {}).at);
  for (const long of [15.8, 15.87, 15.9, 20, 500]) {
    const levels = unit.factors.map((factor) => (factor === 'USD30y' ? long : 15));
    expectNear(unit.value(levels), 0, 1e-3);
    expect(unit.deltas(levels).every(Number.isFinite)).toBe(true);
  }
});

test('a curve is not reused when only some of its paths are the same', () => {
  const unit = par.hold({ kind: 'zero-bond', maturity: '1y' }).unit(market(0, {}).at);
  const oneYear = Float64Array.of(4);
  for (const short of [4, 10]) {
    const paths = unit.factors.map((name) => (name === 'USD1y' ? oneYear : Float64Array.of(short)));
    expect(unit.values(paths, 1)[0]).toBeCloseTo((1 - 0.02 / (1 + short / 200)) / 1.02, 14);
  }
});
