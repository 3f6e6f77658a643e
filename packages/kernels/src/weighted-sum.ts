import { Block, even, machine, type Life, type Machine } from './machine.ts';

/** Numbers to be summed with others. They must not change afterwards. */
export class Vector extends Block {
  private range?: { lowest: number; highest: number };

  constructor(
    readonly entries: Float64Array,
    life: Life = 'passing',
  ) {
    super(8 * even(entries.length), life);
  }

  /** At most 0. */
  get lowest(): number {
    return (this.range ??= rangeOf(this.entries)).lowest;
  }

  get largestSize(): number {
    const { lowest, highest } = (this.range ??= rangeOf(this.entries));
    return Math.max(highest, -lowest);
  }

  write({ doubles }: Machine): void {
    doubles[this.address / 8 + even(this.entries.length) - 1] = 0;
    doubles.set(this.entries, this.address / 8);
  }
}

function rangeOf(entries: Float64Array): { lowest: number; highest: number } {
  let lowest = 0;
  let highest = 0;
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k]!;
    if (entry < lowest) lowest = entry;
    else if (entry > highest) highest = entry;
  }
  return { lowest, highest };
}

/** Adds each vector times its weight to the total. All are as long as it is. */
export function addWeighted(
  total: Float64Array,
  vectors: readonly Vector[],
  weights: Float64Array,
): void {
  const on = machine();
  const [length, count] = [even(total.length), vectors.length];
  const sums = on.load(vectors, 8 * length + 12 * count);
  const weightsAt = sums + 8 * length;
  const addresses = weightsAt + 8 * count;
  const { doubles, integers } = on;
  doubles[weightsAt / 8 - 1] = 0;
  doubles.set(total, sums / 8);
  doubles.set(weights, weightsAt / 8);
  for (let k = 0; k < count; k++) integers[addresses / 4 + k] = vectors[k]!.address;
  on.kernels.addWeighted(0, sums, length, addresses, weightsAt, count);
  on.read(sums, total);
}

/** A few entries of each vector, side by side. Their sums have the bits that the whole vectors' have. */
export class Excerpt extends Block {
  private readonly alone = [this];
  private readonly width: number;

  constructor(
    private readonly vectors: readonly Vector[],
    private places: readonly number[],
  ) {
    super(vectors.length * (8 * even(places.length) + 4), 'lasting');
    this.width = even(places.length);
  }

  /** To as many other places, in the same memory. */
  moveTo(places: readonly number[]): void {
    if (places.length !== this.places.length) throw new RangeError('An excerpt keeps its size');
    if (places === this.places) return;
    this.places = places;
    if (machine().has(this)) this.write(machine());
  }

  /** One for each place. */
  weightedSums(weights: Float64Array, into: Float64Array): void {
    const on = machine();
    const { width, vectors } = this;
    const sums = on.load(this.alone, 8 * (width + vectors.length));
    const weightsAt = sums + 8 * width;
    const { doubles } = on;
    for (let k = 0; k < width; k++) doubles[sums / 8 + k] = 0;
    doubles.set(weights, weightsAt / 8);
    on.kernels.addWeighted(0, sums, width, this.addresses, weightsAt, vectors.length);
    on.read(sums, into);
  }

  write({ doubles, integers }: Machine): void {
    const { vectors, places, width, addresses } = this;
    for (let k = 0; k < vectors.length; k++) {
      const { entries } = vectors[k]!;
      const row = this.address / 8 + k * width;
      integers[addresses / 4 + k] = 8 * row;
      doubles[row + width - 1] = 0;
      for (let i = 0; i < places.length; i++) doubles[row + i] = entries[places[i]!]!;
    }
  }

  private get addresses(): number {
    return this.address + 8 * this.width * this.vectors.length;
  }
}
