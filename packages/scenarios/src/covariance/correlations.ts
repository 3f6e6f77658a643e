import { mean } from '@tailrace/basics';
import { portfolioDeviation } from '@tailrace/measures';
import { Matrix } from 'ml-matrix';

export type Correlation<F> = (a: F, b: F) => number;

/** A correlation matrix, too large to write out. */
export interface Correlations<F> {
  readonly correlation: Correlation<F>;
  /** x′Rx, if there is a faster way than asking for each pair. */
  readonly variance?: (factors: readonly F[], risks: readonly number[]) => number;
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

const UNSCALED: ReadonlyMap<never, number> = new Map<never, number>();

/** A matrix that is no reshaping of another is its own root. */
export function reshapingOf<F>(correlations: Correlations<F>): Reshaping<F> {
  return correlations.reshaping ?? { root: correlations, scales: UNSCALED, products: [] };
}

/** x′Rx */
export function varianceUnder<F>(
  { variance, correlation }: Correlations<F>,
  factors: readonly F[],
  risks: readonly number[],
): number {
  return (
    variance?.(factors, risks) ??
    portfolioDeviation(risks, (i, j) => correlation(factors[i]!, factors[j]!)) ** 2
  );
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
  const rowOf = against(of, members);
  const sum = members.reduce((total, member) => total + count * mean(rowOf(member)), 0);
  return (sum - count) / (count * (count - 1));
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
