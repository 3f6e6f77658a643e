// The one memory that the batched kernels work in. It holds only copies, so it can be emptied at any call.
import { FIRST_ADDRESS, instantiate, padded, type Instance } from './builds.ts';
import type { Address } from './signatures.ts';

const FIRST_BYTES = 8 * 2 ** 20;
/** Up to this size the memory grows to save copying. Beyond it, only for one call that needs more. */
const ROOMY_BYTES_MAX = 2 ** 28;
/** It is emptied too often once this share of it is copied again each time. */
const CRAMPED_SHARE = 0.7;
/** WebAssembly can address 4 GiB. */
const BYTES_MAX = 2 ** 32 - 2 * FIRST_ADDRESS;

/** Numbers for the kernels to read. One copy serves for later calls too. A plain array is cheaper to make. */
export class Vector<Entries extends Float64Array | number[] = Float64Array | number[]> {
  /** Of its copy, which lasts while the scratch memory is in this generation. */
  address: Address = 0;
  generation = -1;
  /** Whoever rewrites the entries sets this. */
  isRewritten = false;

  constructor(readonly entries: Entries) {}
}

export class Scratch {
  /** `load` may replace it. */
  instance: Instance;
  private generation = 0;
  private used = 0;
  /** The bytes in use that an earlier generation had copied too. */
  private copiedAgain = 0;

  constructor(
    private size = FIRST_BYTES,
    private readonly start: (bytes: number) => Instance = instantiate,
  ) {
    this.instance = start(size);
  }

  /** Gives each vector an address, and returns that of `workBytes` more. All hold until the next call. */
  load(vectors: readonly Vector[], workBytes: number): Address {
    for (let isEmpty = false; !this.place(vectors, workBytes); isEmpty = true) {
      const isCramped = this.copiedAgain > CRAMPED_SHARE * this.size && this.size < ROOMY_BYTES_MAX;
      if (isEmpty || isCramped) this.grow();
      this.generation += 1;
      this.used = this.copiedAgain = 0;
    }
    return FIRST_ADDRESS + this.used;
  }

  /** Copies the vectors that have no current copy. False if they and the work do not fit. */
  private place(vectors: readonly Vector[], workBytes: number): boolean {
    const { generation } = this;
    for (const vector of vectors) {
      if (vector.generation !== generation) {
        const bytes = 8 * padded(vector.entries.length);
        if (this.used + bytes > this.size) return false;
        if (vector.generation >= 0) this.copiedAgain += bytes;
        vector.address = FIRST_ADDRESS + this.used;
        vector.generation = generation;
        this.used += bytes;
        this.copy(vector);
      } else if (vector.isRewritten) {
        this.copy(vector);
      }
    }
    return this.used + workBytes <= this.size;
  }

  private copy(vector: Vector): void {
    const { doubles } = this.instance;
    const { entries } = vector;
    const { length } = entries;
    const from = vector.address >>> 3;
    doubles.set(entries, from);
    for (let k = length, end = padded(length); k < end; k++) doubles[from + k] = 0;
    vector.isRewritten = false;
  }

  private grow(): void {
    if (this.size === BYTES_MAX) throw new RangeError('One calculation needs more than 4 GB');
    this.size = Math.min(2 * this.size, BYTES_MAX);
    this.instance = this.start(this.size);
  }
}

let shared: Scratch | undefined;

export function scratch(): Scratch {
  return (shared ??= new Scratch());
}
