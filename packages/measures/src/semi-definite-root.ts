import { seriesDot } from '@tailrace/basics';

/** A factor with less variance than this left unexplained is a combination of the others. */
const VARIANCE_MIN = 1e-12;
/**
 * A pivot has at least this part of the largest variance left. Dividing by a far smaller one
 * magnifies rounding, while always taking the largest would reorder the draws on every small change
 * to the matrix.
 */
const PIVOT_SHARE_MIN = 0.1;

/**
 * Rows L with L·L′ equal to a correlation matrix that may be singular, by Cholesky's method with
 * pivoting. Row i belongs to factor i, and the entries past its end are zero: for independent
 * draws z, factor i's draw is Σₖ row[k]·z[k]. The longest row's length is the matrix's rank.
 * `entry` is asked only for the diagonal and below, and for each entry at most once. The
 * decomposition in ml-matrix does not pivot, and fails on a singular matrix.
 */
export function semiDefiniteRoot(
  size: number,
  entry: (i: number, j: number) => number,
): Float64Array[] {
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  const lengths = new Uint32Array(size);
  const unexplained = Float64Array.from(rows, (_, i) => entry(i, i));
  let waiting = [...rows.keys()];

  for (let column = 0; ; column++) {
    const largest = waiting.reduce((most, i) => Math.max(most, unexplained[i]!), 0);
    if (Number.isNaN(largest)) throw new RangeError('a correlation is not a number');
    if (largest <= VARIANCE_MIN) return rows.map((row, i) => row.slice(0, lengths[i]));

    const pivot = waiting.find((i) => unexplained[i]! >= PIVOT_SHARE_MIN * largest)!;
    const pivotRow = rows[pivot]!;
    const deviation = Math.sqrt(unexplained[pivot]!);
    pivotRow[column] = deviation;
    lengths[pivot] = column + 1;
    waiting = waiting.filter((i) => i !== pivot);

    for (const i of waiting) {
      const row = rows[i]!;
      const covariance = entry(Math.max(i, pivot), Math.min(i, pivot));
      const loading = (covariance - seriesDot(row, pivotRow, column)) / deviation;
      if (loading === 0) continue;
      row[column] = loading;
      lengths[i] = column + 1;
      unexplained[i]! -= loading * loading;
    }
  }
}
