/** A byte offset into the kernels' memory, which C receives as a pointer. */
export type Address = number;

/** The functions marked KERNEL in c/, which says what each does. */
// prettier-ignore
export interface Kernels {
  independentTerms(terms: Address, size: number, curvatures: Address, correlations: Address, covariances: Address, variance: number, work: Address): number;
  quadraticTail(into: Address, terms: Address, count: number, target: number, tilted: Address): void;
  quadraticBeyond(into: Address, terms: Address, count: number, loss: number, tilted: Address): void;

  blackScholes(phi: number, strike: number, years: number, units: number, spots: Address, varying: number, count: number): void;
  decayedProducts(panel: Address, returns: Address, decays: Address, days: number, weight: number, into: Address): void;
  filteredRuns(terms: Address, residuals: Address, traded: Address, runs: number, runDays: number, compounds: number, into: Address): void;
  garchPass(terms: Address, returns: Address, days: number, hasOffsets: number, isDaily: number, into: Address, products: Address, daily: Address): void;
  discountedSum(flows: Address, count: number, rates: Address, points: number, into: Address): void;
  lowestFew(values: Address, count: number, few: number, kept: Address, places: Address): number;
  mixedDraws(table: Address, tableBits: number, keys: Address, loadings: Address, count: number, dates: Address, days: number, into: Address): void;
  sharedProducts(memory: 0, own: Address, days: number, addresses: Address, count: number, into: Address): void;
  weightedSums(memory: 0, addresses: Address, columns: number, terms: Address, ends: Address, rows: number, stride: number, tile: Address, into: Address): void;
  quadraticForms(memory: 0, byId: Address, columns: Address, ids: Address, count: number, askedCount: number, weights: Address, termCount: number, products: number, lanes: number, stride: number, variables: Address, work: Address): void;
}
