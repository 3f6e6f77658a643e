import { dot, failure, success, type Result } from '@tailrace/basics';
import { EigenvalueDecomposition } from 'ml-matrix';
import { matrixOf, type Correlation, type Covariance } from './covariance/correlations.ts';

/** Decomposing this many takes about a quarter of a second, on each frame that needs it. */
const SHOCKED_FACTORS_MAX = 300;

/** Below this the shocked factors all but repeat each other, and a regression magnifies their gap. */
const PREDICTING_EIGENVALUE_MIN = 0.05;

/** Some factors' returns, laid along the principal components of their correlations. */
export class PrincipalMoves<F> {
  private constructor(
    private readonly covariance: Covariance<F>,
    private readonly factors: readonly F[],
    private readonly components: readonly { eigenvalue: number; axis: number[]; size: number }[],
  ) {}

  static of<F>(
    returns: ReadonlyMap<F, number>,
    covariance: Covariance<F>,
  ): Result<PrincipalMoves<F>> {
    const factors = [...returns.keys()].filter((factor) => covariance.volatility(factor) > 0);
    if (factors.length === 0) return failure('none of the moved factors has a volatility');
    if (factors.length > SHOCKED_FACTORS_MAX) {
      return failure(`${factors.length} factors are moved, and ${SHOCKED_FACTORS_MAX} is the most`);
    }
    const deviations = factors.map((f) => returns.get(f)! / covariance.volatility(f));
    const components = principalComponents(factors, covariance.correlations.correlation).map(
      (component) => ({ ...component, size: dot(component.axis, deviations) }),
    );
    return success(new PrincipalMoves(covariance, factors, components));
  }

  /** Kupiec (1998): any other factor's expected return given these, by regression on them. */
  prediction(): Prediction<F> {
    const { factors, covariance } = this;
    const kept = this.components.filter(
      ({ eigenvalue }) => eigenvalue >= PREDICTING_EIGENVALUE_MIN,
    );
    const coefficients = factors.map((_, i) =>
      kept.reduce((sum, { eigenvalue, axis, size }) => sum + (axis[i]! * size) / eigenvalue, 0),
    );
    return {
      droppedEigenvalues: factors.length - kept.length,
      returnOf: (other) => {
        const correlations = factors.map((f) => covariance.correlations.correlation(f, other));
        return covariance.volatility(other) * dot(correlations, coefficients);
      },
    };
  }
}

export function principalComponents<F>(
  factors: readonly F[],
  correlation: Correlation<F>,
): { eigenvalue: number; axis: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    matrixOf(correlation, factors),
    { assumeSymmetric: true },
  );
  return realEigenvalues.map((eigenvalue, k) => ({
    eigenvalue,
    axis: eigenvectorMatrix.getColumn(k),
  }));
}

export interface Prediction<F> {
  readonly droppedEigenvalues: number;
  readonly returnOf: (other: F) => number;
}
