import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FIRST_ADDRESS, instantiate, nativeBuilds, webAssemblyBuild } from './builds.ts';
import { blackScholes } from './twins/black-scholes.ts';
import { decayedProduct } from './twins/decayed-products.ts';

const builds = [webAssemblyBuild(), ...nativeBuilds()];
const first = FIRST_ADDRESS / 8;
const wave = (length: number, pace: number, middle: number, swing: number) =>
  Float64Array.from({ length }, (_, k) => middle + swing * Math.sin(pace * k));

test('there is a native build wherever there is a C compiler', () => {
  const hasCompiler = process.platform !== 'win32' && spawnSync('cc', ['--version']).status === 0;
  expect(nativeBuilds().length > 0).toBe(hasCompiler);
});

test.each(builds)('$name prices options to the bits of the twin', (build) => {
  const { kernels, doubles } = instantiate(2 ** 20, build);
  const count = 2048;
  // Some spots and volatilities are below zero, and one of each input is not a number.
  const inputs = [
    wave(count, 1, 100, 105),
    wave(count, 2.3, 0.5, 0.52),
    wave(count, 3.7, 0.03, 0.05),
    wave(count, 5.1, 0.01, 0.02),
  ];
  inputs.forEach((input, k) => (input[10 + k] = NaN));
  const [s, sigma, r, q] = inputs;
  for (const phi of [1, -1] as const) {
    for (const years of [1e-9, 0.3, 30]) {
      inputs.forEach((input, k) => doubles.set(input, first + k * count));
      kernels.blackScholes(phi, 95, years, 1, FIRST_ADDRESS, 0b1111, count);
      const terms = { phi, strike: 95, years };
      expect(doubles.slice(first + 5 * count, first + 6 * count)).toEqual(
        s!.map((spot, k) => blackScholes(terms, spot, sigma![k]!, r![k]!, q![k]!)),
      );
    }
  }
});

test.each(builds)('$name gives decayed products with the bits of the twin', (build) => {
  const { kernels, doubles } = instantiate(2 ** 20, build);
  const days = 50;
  const [other, ...panel] = Array.from({ length: 9 }, (_, k) => ({
    returns: wave(days, k + 1, 0, 0.02),
    decays: wave(days, k + 0.5, 0.97, 0.03),
  }));
  const rows = Array.from({ length: days }, (_, day) => [
    ...panel.map(({ returns }) => returns[day]!),
    ...panel.map(({ decays }) => decays[day]!),
  ]);
  doubles.set([...other!.returns, ...other!.decays, ...rows.flat()], first);
  const [returns, decays] = [FIRST_ADDRESS, FIRST_ADDRESS + 8 * days];
  kernels.decayedProducts(decays + 8 * days, returns, decays, days, 0.06, FIRST_ADDRESS);
  expect([...doubles.slice(first, first + 8)]).toEqual(
    panel.map((each) => decayedProduct(each, other!, 0.06, 0)),
  );
});
