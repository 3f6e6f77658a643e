/** Values one unit of an instrument from the levels of the factors that it depends on. */
export interface Pricer {
  /** Every `levels` argument is in this order. A factor may appear twice. */
  readonly factors: readonly string[];
  value(levels: readonly number[]): number;
  /** The change in value for a unit change in each level. */
  deltas(levels: readonly number[]): number[];
  /** `value` at many points at once: `paths[i][k]` is factor i's level at point k. */
  values(paths: readonly Float64Array[], points: number): Float64Array;
}

/** An instrument as its own market quotes it, before conversion to the desk's currency. */
export interface LocalInstrument {
  readonly pricer: Pricer;
  /** What one unit costs for each point of a trade's price. */
  readonly multiplier: number;
}
