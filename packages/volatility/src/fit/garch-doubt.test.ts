import { expect, test } from 'vitest';
import { doubtAbout } from './garch-doubt.ts';
import { standardise } from './sample.ts';
import { EVERY_SPEC, fitted, PLAIN } from './testing/fitted.ts';
import { simulate } from './testing/simulate.ts';

const NOISE = { omega: 1, alpha: 0, beta: 0 };

test.each(EVERY_SPEC)('noise raises no doubt: $model, $distribution, $mean mean', (spec) => {
  for (let seed = 1; seed <= 5; seed++) {
    const fit = fitted(simulate({ ...NOISE, seed }), spec);
    expect(fit.doubt, `seed ${seed}`).toBeUndefined();
    expect(Math.sqrt(fit.nextVariance), `seed ${seed}`).toBeGreaterThan(0.8);
    expect(Math.sqrt(fit.nextVariance), `seed ${seed}`).toBeLessThan(1.25);
  }
});

test.each(EVERY_SPEC)('a peg that breaks is doubted: $model, $distribution, $mean mean', (spec) => {
  const pegged = simulate().map((r, day) => (day % 10 === 0 ? r / 100 : 0));
  expect(fitted(pegged.with(900, -19), spec).doubt).toContain('90% of the returns are zero');
});

test('a price may stand still for 20 days, but not 21', () => {
  expect(fitted(simulate().fill(0, 100, 120)).doubt).toBeUndefined();
  expect(fitted(simulate().fill(0, 100, 121)).doubt).toContain('21 returns in a row are zero');
});

test('a crash like that of 1987 is fitted, even on the last day, but a bad price is not', () => {
  expect(fitted(simulate().with(500, -20)).doubt).toBeUndefined();
  expect(fitted(simulate().with(999, -20)).doubt).toBeUndefined();
  expect(fitted(simulate().with(500, -99)).doubt).toMatch(/^one return makes up 9\d% of the/);
});

test('tails with no finite variance are doubted', () => {
  // The cube of a normal has so sharp a peak that a Student-t needs ν below 2.
  const cubes = simulate(NOISE).map((z) => z ** 3);
  expect(fitted(cubes, { ...PLAIN, distribution: 'student-t' }).doubt).toContain('tails');
});

/** Judges a made-up fit to returns of ±1 whose last 20 are ±`lately`. */
function judge({ volatility = 1, lately = 1, converged = true }) {
  const returns = Array.from(
    { length: 10_000 },
    (_, day) => (-1) ** day * (day < 9980 ? 1 : lately),
  );
  const sample = standardise(returns, 'zero');
  if (!sample.ok) throw new Error(sample.reason);
  const parameters = { ...NOISE, asymmetry: 0, shift: 0, mu: 0, eta: 0 };
  return doubtAbout(sample.value, { parameters, converged, nextVariance: volatility ** 2 });
}

test('a search that did not converge is doubted', () => {
  expect(judge({ converged: false })).toContain('did not converge');
});

test('a forecast far from both the sample and recent returns is doubted', () => {
  expect(judge({ volatility: 3.9 })).toBeUndefined();
  expect(judge({ volatility: 4.1 })).toContain("4.1 times the sample's");
  expect(judge({ volatility: 4.1, lately: 3 })).toBeUndefined();
  expect(judge({ volatility: 0.26 })).toBeUndefined();
  expect(judge({ volatility: 0.24 })).toContain("0.24 times the sample's");
  expect(judge({ volatility: 0.24, lately: 0.3 })).toBeUndefined();
});
