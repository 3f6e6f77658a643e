import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { portfolioDeviation } from '../normal.ts';
import { semiDefiniteRoot } from '../semi-definite-root.ts';

/** slope·y + ½·curvature·y², for a standard normal y. */
export interface Term {
  readonly slope: number;
  readonly curvature: number;
}

/** The P&L Σ risks[i]·zᵢ + ½ Σ curvatures[i]·zᵢ², for standard normal z. */
export interface QuadraticPnl {
  readonly risks: readonly number[];
  readonly curvatures: readonly number[];
  /** Asked only for the entries below the diagonal. The matrix may be singular. */
  readonly correlation: (i: number, j: number) => number;
  /** x′Rx over the factors at these places, where there is a faster way than pair by pair. */
  readonly variance?: (places: readonly number[], weights: readonly number[]) => number;
}

/**
 * The P&L as its standard deviation times a sum of independent terms. It has no terms if it is
 * normal, nothing, or too large to compute.
 */
export function standardTerms(pnl: QuadraticPnl): { terms: Term[]; deviation: number } {
  const { risks, curvatures, correlation } = pnl;
  if (curvatures.length !== risks.length) {
    throw new RangeError(`${risks.length} risks came with ${curvatures.length} curvatures`);
  }
  if (curvatures.every((curvature) => curvature === 0)) {
    return { terms: [], deviation: portfolioDeviation(risks, correlation) };
  }
  // On an overflow the eigenvalue search would never end.
  const gross = [...risks, ...curvatures].reduce((sum, value) => sum + Math.abs(value), 0);
  if (!Number.isFinite(gross)) return { terms: [], deviation: gross };

  const terms = independentTerms(pnl);
  const deviation = Math.hypot(...terms.flatMap((t) => [t.slope, t.curvature / Math.SQRT2]));
  if (deviation === 0) return { terms: [], deviation };
  return {
    terms: terms.map((t) => ({ slope: t.slope / deviation, curvature: t.curvature / deviation })),
    deviation,
  };
}

/**
 * The factors with no curvature add up to one normal, so the matrices have a row for each curved
 * factor and one more.
 */
function independentTerms({ risks, curvatures, correlation, variance }: QuadraticPnl): Term[] {
  const between = (i: number, j: number): number =>
    i === j ? 1 : correlation(Math.max(i, j), Math.min(i, j));
  const curved = [...risks.keys()].filter((i) => curvatures[i] !== 0);
  const flat = [...risks.keys()].filter((i) => curvatures[i] === 0 && risks[i] !== 0);

  // The flat factors' sum is measured in its gross risk, since a hedge can leave it no variance.
  const gross = flat.reduce((sum, i) => sum + Math.abs(risks[i]!), 0);
  const flatShares = flat.map((i) => risks[i]! / gross);
  const flatVariance =
    variance?.(flat, flatShares) ??
    portfolioDeviation(flatShares, (i, j) => between(flat[i]!, flat[j]!)) ** 2;
  const root = semiDefiniteRoot(curved.length + 1, (a, b) => {
    if (a < curved.length) return between(curved[a]!, curved[b]!);
    if (b === a) return Math.max(flatVariance, 0);
    return flat.reduce((sum, i, at) => sum + flatShares[at]! * between(i, curved[b]!), 0);
  });

  // With z = A·y the P&L is (A′r)′y + ½·y′(A′ΓA)y, and the eigenvectors of A′ΓA separate it.
  const loadings = Matrix.zeros(root.length, Math.max(...root.map((row) => row.length)));
  root.forEach((row, i) => row.forEach((loading, k) => loadings.set(i, k, loading)));
  const gamma = [...curved.map((i) => curvatures[i]!), 0];
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    loadings.transpose().mulRowVector(gamma).mmul(loadings),
    { assumeSymmetric: true },
  );
  const slopes = Matrix.rowVector([...curved.map((i) => risks[i]!), gross])
    .mmul(loadings)
    .mmul(eigenvectorMatrix);
  return realEigenvalues.map((curvature, k) => ({ slope: slopes.get(0, k), curvature }));
}

/** The first singularity of the loss's cumulants. Infinite unless some term is short gamma. */
export function saddleBound(terms: readonly Term[]): number {
  return 1 / terms.reduce((most, { curvature }) => Math.max(most, -curvature), 0);
}
