import { layOut, TABLES, type Layout } from './form-layout.ts';
import { Block, machine, type Machine } from './machine.ts';
import { Tiles } from './tiles.ts';

/** A form with more places than this, or than a third of the matrix, reads the whole of it. */
const OWN_COPY_PLACES_MAX = 400;

/** A symmetric matrix by its lower triangle. Rows may be added, but no entry may change. */
export class SymmetricMatrix {
  private whole?: Tiles;

  constructor(private readonly triangle: readonly Float64Array[]) {}

  /** Tiles that have these rows and columns, and the place of each in them. */
  tilesFor(indices: Int32Array): { tiles: Tiles; rows: Int32Array } {
    const { triangle } = this;
    if (indices.length <= Math.min(triangle.length / 3, OWN_COPY_PLACES_MAX)) {
      return { tiles: new Tiles(triangle, indices), rows: Int32Array.from(indices.keys()) };
    }
    const covered = this.whole?.indices.length ?? 0;
    if (!this.whole || indices.some((index) => index >= covered)) {
      this.whole = new Tiles(triangle, Int32Array.from(triangle.keys()));
    }
    return { tiles: this.whole, rows: indices };
  }
}

/** A scale for each class, and what some indices have beyond their class's. */
export class Scaling extends Block {
  constructor(
    readonly byClass: Float64Array,
    readonly indices: Int32Array,
    readonly excesses: Float64Array,
  ) {
    super(8 * byClass.length + 12 * indices.length, 'passing');
  }

  get excessesAddress(): number {
    return this.address + 8 * this.byClass.length;
  }

  get indicesAddress(): number {
    return this.excessesAddress + 8 * this.indices.length;
  }

  write({ doubles, integers }: Machine): void {
    doubles.set(this.byClass, this.address / 8);
    doubles.set(this.excesses, this.excessesAddress / 8);
    integers.set(this.indices, this.indicesAddress / 4);
  }
}

/** By place. Neither may change once a form has read them. */
export interface Weights {
  readonly weights: Float64Array;
  readonly extras: Float64Array;
}

/**
 * u′Qu + (Σ extras)², where each weight in u and each extra is first scaled. The pass over Q is made
 * once for given weights, class by class, and every scaling then costs only the pairs of classes.
 */
export class QuadraticForm extends Block {
  /** It reads the matrix that others read too, so their passes are quicker when made together. */
  readonly isWide: boolean;
  private readonly layout: Layout;
  private readonly tiles: Tiles;
  /** The last is the scaling in use. */
  private readonly blocks: Block[];
  private summed?: Weights;

  /** By place: distinct indices into the matrix, and their classes, which must not fall. */
  constructor(matrix: SymmetricMatrix, indices: Int32Array, classes: Int32Array) {
    const { tiles, rows } = matrix.tilesFor(indices);
    const layout = layOut(tiles, rows, indices, classes);
    super(layout.bytes, 'lasting');
    this.isWide = tiles.indices !== indices;
    this.layout = layout;
    this.tiles = tiles;
    this.blocks = [tiles, this, this];
  }

  /** Makes the passes for these weights now. No form may come twice. */
  static prepare(weighted: readonly (readonly [QuadraticForm, Weights])[]): void {
    const on = machine();
    on.load([...new Set(weighted.flatMap(([form]) => [form.tiles, form]))], 0);
    QuadraticForm.sum(
      on,
      weighted.filter(([form, weights]) => form.summed !== weights),
    );
  }

  scaled(weights: Weights, scaling: Scaling): number {
    const on = machine();
    const { blocks, tiles, layout } = this;
    blocks[2] = scaling;
    const scratch = on.load(blocks, layout.scratchBytes);
    if (this.summed !== weights) QuadraticForm.sum(on, [[this, weights]]);
    return on.kernels.scaledForm(
      this.address,
      tiles.address,
      scaling.address,
      scaling.indicesAddress,
      scaling.excessesAddress,
      scaling.indices.length,
      scratch,
    );
  }

  write({ doubles, integers }: Machine): void {
    const { sizes, offsets, tables } = this.layout;
    const { address } = this;
    doubles.fill(0, address / 8, (address + this.bytes) / 8);
    integers.set([...sizes, ...Object.values(offsets)], address / 4);
    for (const name of TABLES) integers.set(tables[name], (address + offsets[name]) / 4);
    this.summed = undefined;
  }

  /** Every form takes its turn at a tile while that is in the processor's cache. */
  private static sum(
    { doubles, kernels }: Machine,
    weighted: readonly (readonly [QuadraticForm, Weights])[],
  ): void {
    let tileCount = 0;
    for (const [{ address, layout, tiles }, { weights, extras }] of weighted) {
      doubles.set(weights, (address + layout.offsets.weights) / 8);
      doubles.set(extras, (address + layout.offsets.extras) / 8);
      tileCount = Math.max(tileCount, tiles.count);
    }
    for (let tile = 0; tile < tileCount; tile++) {
      for (const [{ address, tiles }] of weighted)
        if (tile < tiles.count) kernels.multiplyByClass(address, tiles.address, tile);
    }
    for (const [form, weights] of weighted) {
      kernels.sumByClass(form.address);
      form.summed = weights;
    }
  }
}
