import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

const ITERATIONS_MAX = 500;
const TOLERANCE = 1e-12;

export interface RepairedCorrelation {
  readonly matrix: number[][];
  /** The largest change to an entry. 0 means that the matrix was valid as it stood. */
  readonly largestChange: number;
}

/**
 * The nearest valid correlation matrix, by Higham's (2002) alternating projections with
 * Dykstra's correction.
 */
export function nearestCorrelation(entries: number[][]): RepairedCorrelation {
  const stated = new Matrix(entries);
  if (entries.length < 3 || Math.min(...eigen(stated).realEigenvalues) > -TOLERANCE) {
    return { matrix: entries, largestChange: 0 };
  }

  let unitDiagonal = stated;
  let semiDefinite = stated;
  let correction = Matrix.zeros(stated.rows, stated.rows);
  for (let iteration = 0; iteration < ITERATIONS_MAX; iteration++) {
    const corrected = Matrix.sub(unitDiagonal, correction);
    semiDefinite = dropNegativeEigenvalues(corrected);
    correction = Matrix.sub(semiDefinite, corrected);
    unitDiagonal = semiDefinite.clone();
    for (let i = 0; i < stated.rows; i++) unitDiagonal.set(i, i, 1);
    if (Matrix.sub(unitDiagonal, semiDefinite).abs().max() < TOLERANCE) break;
  }

  // Scaling the semi-definite iterate gives a valid matrix even if the loop ran out.
  const scale = semiDefinite.diag().map((variance) => 1 / Math.sqrt(variance));
  const valid = semiDefinite.clone().mulRowVector(scale).mulColumnVector(scale);
  return { matrix: valid.to2DArray(), largestChange: Matrix.sub(valid, stated).abs().max() };
}

function eigen(matrix: Matrix): EigenvalueDecomposition {
  return new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
}

function dropNegativeEigenvalues(matrix: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = eigen(matrix);
  const kept = realEigenvalues.map((value) => Math.max(value, 0));
  return eigenvectorMatrix.clone().mulRowVector(kept).mmul(eigenvectorMatrix.transpose());
}
