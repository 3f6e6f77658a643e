import { expect, test } from 'vitest';
import { nativeBuilds, webAssemblyBuild } from './builds.ts';
import { DeltaGamma, type DeltaGammaPnl } from './delta-gamma.ts';

/** Factors on a circle, which have a rank of 2 unless each has some variance of its own. */
function book(size: number, delta: number, shared: number) {
  const risks = Float64Array.from({ length: size }, (_, i) => delta * Math.sin(5 * i + 1));
  const between = (i: number, j: number) => (i === j ? 1 : shared * Math.cos(i * i - j * j));
  const covariances = risks.map((_, i) => risks.reduce((sum, x, j) => sum + x * between(i, j), 0));
  return {
    curvatures: risks.map((_, i) => Math.cos(3 * i + size)),
    correlations: Float64Array.from({ length: size ** 2 }, (_, k) =>
      k % size < Math.floor(k / size) ? between(Math.floor(k / size), k % size) : NaN,
    ),
    covariances,
    variance: risks.reduce((sum, risk, i) => sum + risk * covariances[i]!, delta),
  };
}

const books = [1, 2, 3, 7, 8, 9, 16, 17, 33, 70, 130].flatMap((size) => [
  book(size, 0, 0.6),
  book(size, 2, 0.6),
  book(size, 0.1, 1),
]);

function figures(kernel: DeltaGamma, pnl: DeltaGammaPnl) {
  const { terms, deviation } = kernel.terms(pnl);
  const { probability, excess } = kernel.beyond(terms, 0.3);
  return [...terms, deviation, probability, excess, ...Object.values(kernel.tail(pnl, 0.99))];
}

test.each([webAssemblyBuild(), ...nativeBuilds()])(
  '$name gives the same bits, whatever it computed before',
  (build) => {
    const [reference, kernel] = [new DeltaGamma(webAssemblyBuild()), new DeltaGamma(build)];
    const expected = books.map((pnl) => figures(reference, pnl));
    expect(expected.flat().every(Number.isFinite)).toBe(true);

    const spoilt = book(130, 1, 0.5);
    spoilt.correlations.fill(NaN);
    expect(kernel.tail(spoilt, 0.99)).toEqual({ var: NaN, es: NaN });
    expect(books.toReversed().map((pnl) => figures(kernel, pnl))).toEqual(expected.toReversed());
  },
);

test.each(['curvatures', 'correlations', 'covariances'] as const)(
  'any of the %s that is not finite gives no figure',
  (name) => {
    const kernel = new DeltaGamma();
    for (const place of name === 'correlations' ? [3, 6, 7] : [0, 1, 2]) {
      for (const value of [NaN, Infinity, -Infinity]) {
        const pnl = book(3, 1, 0.5);
        pnl[name][place] = value;
        expect(Object.values(kernel.tail(pnl, 0.99)).some(Number.isFinite)).toBe(false);
      }
    }
  },
);

test('a variance that is not a number gives no figure', () => {
  expect(new DeltaGamma().tail({ ...book(3, 1, 0.5), variance: NaN }, 0.99).var).toBeNaN();
});

test('arrays that do not match are refused before a kernel reads past them', () => {
  const pnl = { ...book(3, 1, 0.5), covariances: new Float64Array(2) };
  expect(() => new DeltaGamma().tail(pnl, 0.99)).toThrow('3 curvatures came with 2 covariances');
});
