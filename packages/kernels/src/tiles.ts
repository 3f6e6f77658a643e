import { Block, type Machine } from './machine.ts';

/** As in c/quadratic-form.h. */
export const TILE_ROWS = 12;

/** Some rows and columns of a symmetric matrix, in the order that the kernel reads them. */
export class Tiles extends Block {
  readonly count: number;

  /** Row i of `triangle` has the entries up to the diagonal. It must not change afterwards. */
  constructor(
    private readonly triangle: readonly Float64Array[],
    readonly indices: Int32Array,
  ) {
    const count = Math.ceil(indices.length / TILE_ROWS);
    super(8 * count * TILE_ROWS * indices.length, 'lasting');
    this.count = count;
  }

  write({ doubles }: Machine): void {
    const { triangle, indices } = this;
    const size = indices.length;
    const start = this.address / 8;
    doubles.fill(0, start + (this.count - 1) * TILE_ROWS * size, start + this.bytes / 8);
    const rowStarts = indices.map((_, i) => (i - (i % TILE_ROWS)) * size + (i % TILE_ROWS));

    // In the order of the triangle, each of its rows is read once and from left to right.
    const order = Int32Array.from(indices.keys()).sort((a, b) => indices[a]! - indices[b]!);
    for (let a = 0; a < size; a++) {
      const i = order[a]!;
      const row = triangle[indices[i]!]!;
      for (let b = 0; b <= a; b++) {
        const j = order[b]!;
        const entry = row[indices[j]!]!;
        doubles[start + rowStarts[i]! + j * TILE_ROWS] = entry;
        doubles[start + rowStarts[j]! + i * TILE_ROWS] = entry;
      }
    }
  }
}
