import { portfolioDeviation } from '@tailrace/measures';
import { Matrix } from 'ml-matrix';

export type Correlation<F> = (a: F, b: F) => number;

/** A correlation matrix, too large to write out. */
export interface Correlations<F> {
  readonly correlation: Correlation<F>;
  /** x′Rx. It is usually far faster than asking for each pair. */
  variance(factors: readonly F[], risks: readonly number[]): number;
  /** A faster `against`. */
  readonly against?: (members: readonly F[]) => Against<F>;
  /** Set if it is another matrix, reshaped. */
  readonly reshaping?: Reshaping<F>;
}

/** A factor's correlation with each of some members. The next call overwrites it. */
export type Against<F> = (factor: F) => Float64Array;

/** x′Rx is the root's, with each risk scaled, plus the product of two sums a·x and b·x for each pair. */
export interface Reshaping<F> {
  readonly root: Correlations<F>;
  /** The others' is 1. */
  readonly scales: ReadonlyMap<F, number>;
  readonly products: readonly (readonly [a: Loading<F>, b: Loading<F>])[];
}

export type Loading<F> = (factor: F) => number;

/** Daily volatilities around a correlation matrix. */
export interface Covariance<F> {
  readonly volatility: (factor: F) => number;
  readonly correlations: Correlations<F>;
}

export function pairByPair<F>(correlation: Correlation<F>): Correlations<F> {
  return {
    correlation,
    variance: (factors, risks) =>
      portfolioDeviation(risks, (i, j) => correlation(factors[i]!, factors[j]!)) ** 2,
  };
}

export function against<F>(of: Correlations<F>, members: readonly F[]): Against<F> {
  if (of.against) return of.against(members);
  const row = new Float64Array(members.length);
  return (factor) => {
    for (const [i, member] of members.entries()) row[i] = of.correlation(member, factor);
    return row;
  };
}

/** Over the pairs of different members. */
export function averageCorrelation<F>(of: Correlations<F>, members: readonly F[]): number {
  const count = members.length;
  return (of.variance(members, new Array<number>(count).fill(1)) - count) / (count * (count - 1));
}

/** Symmetric to the last digit, which the decompositions check. */
export function matrixOf<F>(correlation: Correlation<F>, factors: readonly F[]): Matrix {
  const matrix = Matrix.eye(factors.length);
  for (const [i, a] of factors.entries()) {
    for (let j = 0; j < i; j++) {
      const entry = correlation(a, factors[j]!);
      matrix.set(i, j, entry).set(j, i, entry);
    }
  }
  return matrix;
}
