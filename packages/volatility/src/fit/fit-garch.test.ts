import { readFileSync } from 'node:fs';
import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { liveVariance } from '../variance-model.ts';
import { fitGarch, type GarchSpec } from './fit-garch.ts';
import { FIT_RETURNS_MIN } from './sample.ts';
import { EVERY_SPEC, fitted, PLAIN } from './testing/fitted.ts';
import peerFits from './testing/peer-fits.json';
import { simulate } from './testing/simulate.ts';

test('reproduces Fiorentini, Calzolari and Panattoni (1996) to the printed digits', ({ skip }) => {
  const path = marketData('dem-gbp.csv');
  if (path === undefined) return skip('the market data folder is absent');
  const rows = readFileSync(path, 'utf8').trim().split('\n').slice(1);
  const fit = fitted(
    rows.map((row) => Number(row.split(',')[1])),
    { ...PLAIN, mean: 'constant' },
  );

  expect(fit.mu).toBeCloseTo(-0.00619041, 8);
  expect(fit.model.omega).toBeCloseTo(0.0107614, 7);
  expect(fit.model.alpha).toBeCloseTo(0.153134, 6);
  expect(fit.model.beta).toBeCloseTo(0.805974, 6);
  expect(fit.logLikelihood).toBeCloseTo(-1106.608, 3);
});

test.each(peerFits)('$name agrees with $peer', ({ spec, process, fit: peer }) => {
  const fit = fitted(simulate(process), spec as GarchSpec);

  expect(fit.converged).toBe(true);
  expect(fit.doubt).toBeUndefined();
  // The peers may reach a persistence of exactly 1, and gain a little there.
  expect(fit.logLikelihood).toBeCloseTo(peer.logLikelihood, 3);
  for (const name of ['omega', 'alpha', 'beta', 'asymmetry', 'shift'] as const) {
    expect(fit.model[name], name).toBeCloseTo(peer[name], 4);
  }
  expect(fit.mu).toBeCloseTo(peer.mu, 4);
  expect(fit.persistence).toBeCloseTo(peer.alpha + peer.asymmetry / 2 + peer.beta, 4);
  if (peer.nu === null) expect(fit.nu).toBeUndefined();
  else expect(1 / fit.nu!).toBeCloseTo(1 / peer.nu, 4);

  expect(fit.model.alpha).toBeGreaterThanOrEqual(0);
  expect(fit.model.alpha + fit.model.asymmetry).toBeGreaterThanOrEqual(0);
  expect(fit.model.beta).toBeGreaterThanOrEqual(0);
  expect(fit.persistence).toBeLessThan(1);
});

describe.each(EVERY_SPEC)('$model, $distribution, $mean mean', (spec) => {
  const returns = simulate({ nu: 7, shift: -0.4, mu: 0.05 }).map((percent) => percent / 100);

  test('returns × 100 give the same fit in the new units', () => {
    const small = fitted(returns, spec);
    const large = fitted(
      returns.map((r) => 100 * r),
      spec,
    );

    expect(large.model.alpha).toBeCloseTo(small.model.alpha, 8);
    expect(large.model.beta).toBeCloseTo(small.model.beta, 8);
    expect(large.model.asymmetry).toBeCloseTo(small.model.asymmetry, 8);
    expect(large.model.omega).toBeCloseTo(10_000 * small.model.omega, 8);
    expect(large.model.shift).toBeCloseTo(100 * small.model.shift, 8);
    expect(large.mu).toBeCloseTo(100 * small.mu, 8);
    expect(large.nextVariance).toBeCloseTo(10_000 * small.nextVariance, 8);
    expect(large.logLikelihood).toBeCloseTo(
      small.logLikelihood - returns.length * Math.log(100),
      8,
    );
  });

  test('the forecast is where the live variance ends after every close', () => {
    const { model, mu, nextVariance } = fitted(returns, spec);
    // A thousand days on, nothing is left of the starting value.
    const stepped = returns.reduce((variance, r) => liveVariance(model, variance, r - mu, 1), 0);
    expect(nextVariance / stepped).toBeCloseTo(1, 10);
  });
});

test('leaves the returns it is given as they were', () => {
  const returns = Float64Array.from(simulate());
  fitted(returns);
  expect([...returns]).toEqual(simulate());
});

test('needs 250 returns', () => {
  expect(fitGarch(simulate({ days: FIT_RETURNS_MIN }), PLAIN).ok).toBe(true);
  expect(fitGarch(simulate({ days: FIT_RETURNS_MIN - 1 }), PLAIN)).toEqual({
    ok: false,
    reason: 'a GARCH fit needs 250 returns and has 249',
  });
});

test.each([
  { returns: Array<number>(300).fill(0), reason: 'constant' },
  { returns: Array<number>(300).fill(0.001), reason: 'constant' },
  { returns: simulate().with(6, NaN), reason: 'return 7 is not a finite number' },
  { returns: simulate().with(0, -Infinity), reason: 'return 1 is not a finite number' },
  { returns: simulate().with(0, 1e200), reason: 'too large' },
])('refuses returns: $reason', ({ returns, reason }) => {
  for (const mean of ['zero', 'constant'] as const) {
    expect(fitGarch(returns, { ...PLAIN, mean })).toEqual({
      ok: false,
      reason: expect.stringContaining(reason),
    });
  }
});
