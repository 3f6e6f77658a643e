import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalTail, portfolioDeviation } from '../normal.ts';
import { quadraticLoss, quadraticTail } from '../testing/by-factor.ts';
import { deltaGammaTail } from './quadratic-tail.ts';
import { type TailRisk } from '../tail.ts';
import { hardBook } from '../testing/hard-books.ts';
import peer from '../testing/peer-figures.json';
import { plainQuadraticTail } from '../testing/plain-quadratic.ts';
import { expectNear, logistic } from '../testing/samples.ts';

function expectRisk(actual: TailRisk, expected: TailRisk, tolerance: number) {
  expectNear(actual.var, expected.var, tolerance);
  expectNear(actual.es, expected.es, tolerance);
}

test.each(peer.chiSquares)("risks $risks, curvatures $curvatures match scipy's ncx2", (book) => {
  expectRisk(
    quadraticTail(
      { risks: book.risks, curvatures: book.curvatures, correlation: () => 0 },
      book.confidence,
    ),
    book,
    1e-6,
  );
});

test.each(peer.quadratures)('risks $risks, curvatures $curvatures match a quadrature', (book) => {
  const { risks, curvatures, rho, confidence } = book;
  expectRisk(quadraticTail({ risks, curvatures, correlation: () => rho }, confidence), book, 1e-5);
});

test('with no curvature it is the normal, and with little it is close', () => {
  const risks = [3, -1, 2];
  const normal = normalTail(
    portfolioDeviation(risks, () => 0.3),
    0.99,
  );
  expect(quadraticTail({ risks, curvatures: [0, 0, 0], correlation: () => 0.3 }, 0.99)).toEqual(
    normal,
  );
  expectRisk(
    quadraticTail({ risks, curvatures: [1e-10, 0, -1e-10], correlation: () => 0.3 }, 0.99),
    normal,
    1e-7,
  );
});

test('factors that are one and the same add up', () => {
  const book = peer.chiSquares.find(
    ({ risks, curvatures }) => risks[0] === 3 && curvatures[0]! < 0,
  )!;
  expectRisk(
    quadraticTail(
      { risks: [1, 4, -2], curvatures: [-3, 0, 1], correlation: () => 1 },
      book.confidence,
    ),
    book,
    1e-6,
  );
});

test('a book that cancels has no risk', () => {
  expect(
    quadraticTail({ risks: [1, -1], curvatures: [2, -2], correlation: () => 1 }, 0.99),
  ).toEqual({ var: 0, es: 0 });
});

test('a hedge among the flat factors leaves the gamma alone', () => {
  const risk = quadraticTail(
    {
      risks: [0.1, 0.2, 0, -0.3],
      curvatures: [0, 0, -2, 0],
      correlation: (i, j) => (i === 2 || j === 2 ? 0.5 : 1),
    },
    0.99,
  );
  expectRisk(risk, peer.chiSquares[0]!, 1e-6);
});

test('1,000 flat factors count as the one normal that they add up to', () => {
  const flat = [...logistic(1, 1000)];
  const deviation = portfolioDeviation(flat, () => 0.3);
  const rho = (0.3 * flat.reduce((sum, risk) => sum + risk)) / deviation;
  const below = (i: number, j: number) => (i > j ? 0.3 : NaN);
  expectRisk(
    quadraticTail(
      { risks: [5, ...flat], curvatures: [-40, ...flat.map(() => 0)], correlation: below },
      0.99,
    ),
    quadraticTail({ risks: [5, deviation], curvatures: [-40, 0], correlation: () => rho }, 0.99),
    1e-7,
  );
});

test('an overflow comes back as one', () => {
  expect(
    quadraticTail({ risks: [1, 1], curvatures: [Infinity, 1], correlation: () => 0 }, 0.99).var,
  ).toBe(Infinity);
  expect(
    quadraticTail({ risks: [1, 1], curvatures: [NaN, 1], correlation: () => 0 }, 0.99).var,
  ).toBeNaN();
});

test('any book scales, ignores the order of its factors, and has ES ≥ VaR', () => {
  const size = fc
    .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -4, max: 1 }))
    .map(([digit, power]) => digit * 10 ** power);
  const factors = fc.array(fc.tuple(size, size), { minLength: 1, maxLength: 5 });
  const rhos = fc.constantFrom(-0.25, 0, 0.6, 0.99);
  const confidences = fc.constantFrom(0.51, 0.95, 0.99, 0.9999);
  const property = fc.property(factors, rhos, confidences, (book, rho, confidence) => {
    const riskOf = (rows: typeof book, scale: number) =>
      quadraticTail(
        {
          risks: rows.map(([risk]) => scale * risk),
          curvatures: rows.map(([, curvature]) => scale * curvature),
          correlation: () => rho,
        },
        confidence,
      );
    const [risk, large] = [riskOf(book, 1), riskOf(book.toReversed(), 1e6)];
    expect(risk.es).toBeGreaterThanOrEqual(risk.var);
    expect(large.var / 1e6).toBeCloseTo(risk.var, 5);
    expect(large.es / 1e6).toBeCloseTo(risk.es, 5);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a linear P&L beyond the curved factors needs only its variance and covariances', () => {
  const book = peer.quadratures.find(({ curvatures }) => curvatures[1] === 0)!;
  const [own, other] = book.risks as [number, number];
  const pnl = {
    curvatures: Float64Array.of(book.curvatures[0]!),
    correlations: Float64Array.of(1),
    covariances: Float64Array.of(own + book.rho * other),
    variance: own ** 2 + 2 * book.rho * own * other + other ** 2,
  };
  expectRisk(deltaGammaTail(pnl, book.confidence), book, 1e-5);
});

test.each([
  { sizeMax: 8, seeds: [...Array(300).keys()] },
  { sizeMax: 80, seeds: [...Array(25).keys()] },
  // The search for these strays to where the probability is too small for a double.
  { sizeMax: 12, seeds: [1444, 9149, 9910, 13732, 13790, 17393, 54481] },
])('hard books of up to $sizeMax factors match a plain inversion', ({ sizeMax, seeds }) => {
  for (const seed of seeds) {
    const { confidence, ...pnl } = hardBook(seed, sizeMax);
    const [risk, plain] = [quadraticTail(pnl, confidence), plainQuadraticTail(pnl, confidence)];
    const tolerance = 1e-8 * plain.deviation;
    expect(Math.abs(risk.var - plain.var), `seed ${seed}`).toBeLessThanOrEqual(tolerance);
    expect(Math.abs(risk.es - plain.es), `seed ${seed}`).toBeLessThanOrEqual(tolerance);
    if (plain.deviation === 0) continue;

    const { probability, excess } = quadraticLoss(pnl).beyond(plain.var);
    expectNear(probability, 1 - confidence, 1e-6);
    const es = plain.var + excess / (1 - confidence);
    expect(Math.abs(es - plain.es), `seed ${seed}`).toBeLessThanOrEqual(tolerance);
  }
});
