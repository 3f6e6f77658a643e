import { LANES_MAX, padded } from './builds.ts';
import { scratch } from './scratch.ts';
import type { EuropeanTerms } from './twins/black-scholes.ts';

/** Six arrays of this many fit a processor's second cache. */
const POINTS_AT_ONCE = 1024;

/** Fills `values` with `blackScholes` at each point, times `units`. `inputs` are the spots, volatilities, rates and yields. */
export function blackScholesAt(
  { phi, strike, years }: EuropeanTerms,
  inputs: readonly (Float64Array | number)[],
  values: Float64Array,
  units = 1,
): Float64Array {
  const work = scratch().load([], 6 * 8 * POINTS_AT_ONCE) >>> 3;
  const { kernels, doubles } = scratch().instance;
  const points = values.length;
  for (let from = 0; from < points; from += POINTS_AT_ONCE) {
    const to = Math.min(from + POINTS_AT_ONCE, points);
    const length = padded(to - from);
    let varying = 0;
    for (let i = 0; i < inputs.length; i++) {
      const [input, start] = [inputs[i]!, work + i * length];
      if (typeof input === 'number') {
        for (let lane = 0; lane < LANES_MAX; lane++) doubles[start + lane] = input;
      } else {
        varying |= 1 << i;
        doubles.set(points === to - from ? input : input.subarray(from, to), start);
      }
    }
    kernels.blackScholes(phi, strike, years, units, 8 * work, varying, length);
    values.set(doubles.subarray(work + 5 * length, work + 5 * length + to - from), from);
  }
  return values;
}
