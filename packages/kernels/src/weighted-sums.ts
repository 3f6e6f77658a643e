import { padded } from './builds.ts';
import { scratch, type Vector } from './scratch.ts';

/** Some columns by their ids, each with a weight. */
export interface SparseRow {
  readonly ids: readonly number[];
  readonly weights: readonly number[];
}

/** `scale` times the vector. */
export interface WeightedColumn {
  /** A small whole number. */
  readonly id: number;
  readonly vector: Vector;
  readonly scale: number;
}

export interface Product {
  readonly rows: readonly SparseRow[];
  /** A row's id that has no column here adds nothing. */
  readonly columns: readonly WeightedColumn[];
  /** Of every column. */
  readonly length: number;
  /** Gets the sums: for each row, `padded(length)` entries. */
  readonly into: Float64Array;
}

/** As c/sums.h declares them. */
const [TERM_DOUBLES, TILE] = [2, 16];

/** For each row, Σ weight × column, added in the order of its ids. */
export function weightedSums({ rows, columns, length, into }: Product, memory = scratch()): void {
  const stride = padded(length);
  let [idEnd, termsMax] = [0, 0];
  for (const { id } of columns) if (id >= idEnd) idEnd = id + 1;
  for (const { ids } of rows) termsMax += ids.length;

  const doubleCount = rows.length * stride + (TILE + 1) * columns.length + TERM_DOUBLES * termsMax;
  const bytes = 8 * doubleCount + 4 * (columns.length + rows.length + idEnd);
  const sumsAt =
    memory.load(
      columns.map(({ vector }) => vector),
      bytes,
    ) >>> 3;
  const tileAt = sumsAt + rows.length * stride;
  const termsAt = tileAt + TILE * columns.length;
  const scalesAt = termsAt + TERM_DOUBLES * termsMax;
  const addressesAt = 2 * (scalesAt + columns.length);
  const endsAt = addressesAt + columns.length;
  const placesAt = endsAt + rows.length;
  const { kernels, doubles, integers } = memory.instance;

  integers.fill(-1, placesAt, placesAt + idEnd);
  for (let place = 0; place < columns.length; place++) {
    const { id, vector, scale } = columns[place]!;
    // The native kernel checks no bounds.
    if (vector.entries.length !== length) throw new RangeError('The columns differ in length');
    integers[placesAt + id] = place;
    integers[addressesAt + place] = vector.address;
    doubles[scalesAt + place] = scale;
  }

  let terms = 0;
  for (let row = 0; row < rows.length; row++) {
    const { ids, weights } = rows[row]!;
    for (let k = 0; k < ids.length; k++) {
      const place = ids[k]! < idEnd ? integers[placesAt + ids[k]!]! : -1;
      if (place < 0) continue;
      const term = termsAt + TERM_DOUBLES * terms++;
      doubles[term] = weights[k]! * doubles[scalesAt + place]!;
      integers[2 * term + 2] = place;
    }
    integers[endsAt + row] = terms;
  }

  // prettier-ignore
  kernels.weightedSums(0, 4 * addressesAt, columns.length, 8 * termsAt, 4 * endsAt, rows.length, stride, 8 * tileAt, 8 * sumsAt);
  into.set(doubles.subarray(sumsAt, tileAt));
}
