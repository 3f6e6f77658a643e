import { padded } from './builds.ts';
import { scratch, type Vector } from './scratch.ts';
import { zeros } from './zeros.ts';

/** Sources of random draws, each named by a 32-bit key, and a loading on each. */
export interface Mixture {
  readonly keys: readonly number[];
  readonly loadings: readonly number[];
}

/**
 * For each date, Σ loading × draw. A hash of the date and the key picks the draw from `table`, whose
 * length is a power of two.
 */
export function mixedDraws(
  table: Vector,
  { keys, loadings }: Mixture,
  dates: readonly number[],
  memory = scratch(),
): Float64Array {
  const tableBits = Math.log2(table.entries.length);
  // The native kernel checks no bounds.
  if (!Number.isInteger(tableBits) || tableBits < 1)
    throw new RangeError('The table of draws is not a power of two long');
  const [count, days] = [keys.length, padded(dates.length)];
  const sumsAt = memory.load([table], 12 * (days + count)) >>> 3;
  const loadingsAt = sumsAt + days;
  const datesAt = 2 * (loadingsAt + count);
  const keysAt = datesAt + days;
  const { kernels, doubles, integers } = memory.instance;
  doubles.set(loadings, loadingsAt);
  integers.set(dates, datesAt);
  integers.set(keys, keysAt);
  // prettier-ignore
  kernels.mixedDraws(table.address, tableBits, 4 * keysAt, 8 * loadingsAt, count, 4 * datesAt, days, 8 * sumsAt);
  const sums = zeros(dates.length);
  sums.set(doubles.subarray(sumsAt, sumsAt + sums.length));
  return sums;
}
