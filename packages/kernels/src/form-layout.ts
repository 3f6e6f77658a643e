import { even } from './machine.ts';
import { TILE_ROWS, type Tiles } from './tiles.ts';

const HEADER_BYTES = 64;

export const TABLES = ['rows', 'ends', 'classes', 'places'] as const;

/** The fields of `Form` in c/quadratic-form.h, in its order, and the tables that follow them. */
export interface Layout {
  readonly sizes: readonly number[];
  readonly offsets: Record<
    (typeof TABLES)[number] | 'weights' | 'extras' | 'products' | 'pairs' | 'extraSums',
    number
  >;
  readonly tables: Record<(typeof TABLES)[number], ArrayLike<number>>;
  readonly bytes: number;
  readonly scratchBytes: number;
}

export function layOut(
  tiles: Tiles,
  rows: Int32Array,
  indices: Int32Array,
  classes: Int32Array,
): Layout {
  const size = indices.length;
  const present = [...new Set(classes)];
  const ends = present.map((each) => classes.lastIndexOf(each) + 1);
  const width = even(present.length);
  const places = new Int32Array(1 + indices.reduce((most, index) => Math.max(most, index))).fill(
    -1,
  );
  indices.forEach((index, place) => (places[index] = place));

  let bytes = HEADER_BYTES;
  const take = (wanted: number): number => {
    const offset = bytes;
    bytes += 16 * Math.ceil(wanted / 16);
    return offset;
  };
  const offsets = {
    rows: take(4 * size),
    ends: take(4 * ends.length),
    classes: take(4 * ends.length),
    places: take(4 * places.length),
    weights: take(8 * size),
    extras: take(8 * size),
    products: take(8 * width * tiles.count * TILE_ROWS),
    pairs: take(8 * width * width),
    extraSums: take(8 * width),
  };
  return {
    sizes: [size, present.length, width, tiles.indices.length, places.length],
    offsets,
    tables: { rows, ends, classes: present, places },
    bytes,
    scratchBytes: 8 * width + 12 * size,
  };
}
