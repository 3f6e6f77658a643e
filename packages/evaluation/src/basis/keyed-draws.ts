// Random numbers that a date and a key fix, so that they need no seed, no order and no memory.
import { bisect, memo } from '@tailrace/basics';
import { mixedDraws, Vector, type Mixture } from '@tailrace/kernels';
import { standardNormalQuantile } from '@tailrace/measures';
import MurmurHash3 from 'imurmurhash';

const QUANTILE_BITS = 12;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

let quantiles: Vector | undefined;

export function keyOf(name: string): number {
  return MurmurHash3(name).result() | 0;
}

/** A standard normal that is one symbol's alone. */
export function ownNormalFor(symbol: string, date: string): number {
  return standardNormalQuantile(((keyOf(`${symbol} ${date}`) >>> 0) + 0.5) / 2 ** 32);
}

/** For each date, a mixture of standard normals, one for each key. They come from a table of quantiles. */
export function mixedNormalsFor(dates: readonly number[], mixture: Mixture): Float64Array {
  quantiles ??= new Vector(
    new Float64Array(2 ** QUANTILE_BITS).map((_, k, { length }) =>
      standardNormalQuantile((k + 0.5) / length),
    ),
  );
  return mixedDraws(quantiles, mixture, dates);
}

/**
 * Multiplying a date's normals by it gives them fat tails together, and keeps their variance on average.
 * Returns over their forecast volatility are about a joint Student-t with five degrees of freedom.
 * Given one of them, `known`, the rest have six, and a wild day for that one is wild for all.
 */
export function tailScaleFor(date: number, known = 1): number {
  const stratum = Math.floor(((Math.abs(date) * GOLDEN_RATIO) % 1) * STRATA);
  return Math.sqrt((3 + known ** 2) / chiSquareOfSix(stratum));
}

/** Multiples of the golden ratio fill these evenly, so that every window has its share of wild days. */
const STRATA = 256;

const chiSquareOfSix = memo((stratum: number): number => {
  const beyond = (x: number): number => Math.exp(-x / 2) * (1 + x / 2 + (x * x) / 8);
  return bisect((x) => beyond(x) > (stratum + 0.5) / STRATA, 0, 100);
});
