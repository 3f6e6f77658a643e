/** A byte offset into the kernels' memory, which C receives as a pointer. */
export type Address = number;

/** The functions marked KERNEL in c/, which says what each does. */
// prettier-ignore
export interface Kernels {
  independentTerms(terms: Address, size: number, curvatures: Address, correlations: Address, covariances: Address, variance: number, work: Address): number;
  quadraticTail(into: Address, terms: Address, count: number, target: number, tilted: Address): void;
  quadraticBeyond(into: Address, terms: Address, count: number, loss: number, tilted: Address): void;

  blackScholes(phi: number, strike: number, years: number, units: number, spots: Address, count: number): void;
  decayedProducts(panel: Address, returns: Address, decays: Address, days: number, weight: number, into: Address): void;

  addWeighted(memory: 0, total: Address, length: number, addresses: Address, weights: Address, count: number): void;
  sumRows(table: Address, rows: Address, weights: Address, count: number, into: Address): void;
  largestInRows(table: Address, rows: Address, count: number, into: Address): void;
  multiplyByClass(form: Address, matrix: Address, tile: number): void;
  sumByClass(form: Address): void;
  scaledForm(form: Address, matrix: Address, byClass: Address, indices: Address, excesses: Address, exceptionCount: number, scratch: Address): number;
}
