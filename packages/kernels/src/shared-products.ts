import { padded } from './builds.ts';
import { scratch, type Vector } from './scratch.ts';

/** Sums over the days on which neither of two series, a and b, is NaN. */
export interface SharedProducts {
  readonly count: number;
  readonly aa: number;
  readonly ab: number;
  readonly bb: number;
}

/** Of `a` with each of the others, added in the order of the days. */
export function sharedProducts(
  a: Vector,
  others: readonly Vector[],
  memory = scratch(),
): SharedProducts[] {
  const days = a.entries.length;
  // The native kernel checks no bounds.
  if (others.some(({ entries }) => entries.length !== days))
    throw new RangeError('The series differ in length');
  const count = padded(others.length);
  const sumsAt = memory.load([a, ...others], (4 * 8 + 4) * count) >>> 3;
  const addressesAt = 2 * (sumsAt + 4 * count);
  const { kernels, doubles, integers } = memory.instance;
  for (let k = 0; k < count; k++) integers[addressesAt + k] = (others[k] ?? a).address;
  kernels.sharedProducts(0, a.address, days, 4 * addressesAt, count, 8 * sumsAt);
  return others.map((_, k) => ({
    count: doubles[sumsAt + k]!,
    aa: doubles[sumsAt + count + k]!,
    ab: doubles[sumsAt + 2 * count + k]!,
    bb: doubles[sumsAt + 3 * count + k]!,
  }));
}
