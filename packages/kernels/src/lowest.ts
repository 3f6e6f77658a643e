import { scratch } from './scratch.ts';

/** As c/lowest.h declares its piles. */
export const LOWEST_FEW_MAX = 64;

/**
 * The places of the `few` lowest values, lowest first and the earlier of a tie first, or of all if
 * there are fewer. If some value is not a number, it gives only that value's place.
 */
export function lowestFew(
  values: Float64Array,
  few: number,
  memory = scratch(),
): number[] | number {
  // The native kernel checks no bounds.
  if (few > LOWEST_FEW_MAX) throw new RangeError(`${few} is more than a few`);
  const wanted = Math.min(few, values.length);
  if (wanted < 1) return [];
  const count = LOWEST_FEW_MAX * Math.ceil(values.length / LOWEST_FEW_MAX);
  const valuesAt = memory.load([], 8 * count + 12 * LOWEST_FEW_MAX) >>> 3;
  const keptAt = valuesAt + count;
  const placesAt = 2 * (keptAt + LOWEST_FEW_MAX);
  const { kernels, doubles, integers } = memory.instance;
  doubles.set(values, valuesAt);
  for (let k = valuesAt + values.length; k < keptAt; k++) doubles[k] = Infinity;

  const fault = kernels.lowestFew(8 * valuesAt, count, wanted, 8 * keptAt, 4 * placesAt);
  if (fault >= 0) return fault;
  const places: number[] = [];
  for (let k = 0; k < wanted; k++) places.push(integers[placesAt + k]!);
  return places;
}
