import { padded } from './builds.ts';
import { machine } from './machine.ts';
import type { EuropeanTerms } from './twins/black-scholes.ts';

/** Six arrays of this many fit a processor's first cache. */
const POINTS_AT_ONCE = 512;

/** `blackScholes` at many points, times `units`. `inputs` are the spots, volatilities, rates and yields. */
export function blackScholesAt(
  { phi, strike, years }: EuropeanTerms,
  inputs: readonly (Float64Array | number)[],
  points: number,
  units = 1,
): Float64Array {
  const on = machine();
  const scratch = on.load([], 6 * 8 * POINTS_AT_ONCE);
  const values = new Float64Array(points);
  for (let from = 0; from < points; from += POINTS_AT_ONCE) {
    const to = Math.min(from + POINTS_AT_ONCE, points);
    const length = padded(to - from);
    for (const [i, input] of inputs.entries()) {
      const start = scratch / 8 + i * length;
      if (typeof input === 'number') {
        on.doubles.fill(input, start, start + length);
      } else {
        on.doubles.fill(input[from]!, start + to - from, start + length);
        on.doubles.set(input.subarray(from, to), start);
      }
    }
    on.kernels.blackScholes(phi, strike, years, units, scratch, length);
    on.read(scratch, values.subarray(from, to));
  }
  return values;
}
