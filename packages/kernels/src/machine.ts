import { FIRST_ADDRESS, instantiate } from './builds.ts';
import type { Kernels } from './signatures.ts';

const CACHE_LINE_BYTES = 64;

/**
 * Each region has this much at first, and then twice the size of the blocks that keep coming back.
 * A page costs nothing until it is written.
 */
const FIRST_BYTES = { lasting: 256 * 2 ** 20, passing: 8 * 2 ** 20 };
/** A memory holds 4 GiB. Past these the blocks take turns, which is slow but still right. */
const BYTES_MAX = { lasting: 2.75 * 2 ** 30, passing: 2 ** 30 };

/** What passes with its frame has a region of its own, so that it does not push out what lasts. */
export type Life = keyof typeof FIRST_BYTES;

/** Data that stays in the kernels' memory between calls, and can be written there again. */
export abstract class Block {
  address = 0;
  generation = -1;
  readonly bytes: number;

  constructor(
    bytes: number,
    readonly life: Life,
  ) {
    this.bytes = inCacheLines(bytes);
  }

  /** Whatever was at the address before is still there. */
  abstract write(machine: Machine): void;
}

class Region {
  start = 0;
  size = 0;
  used = 0;
  generation = 0;
  /** The bytes of the blocks that were in an earlier generation too. */
  writtenBack = 0;

  constructor(private readonly life: Life) {}

  /** Returns the size that it should now have. */
  empty(neededBytes: number): number {
    const wanted = Math.min(2 * this.writtenBack, BYTES_MAX[this.life]);
    this.used = this.writtenBack = 0;
    this.generation += 1;
    return Math.max(this.size, FIRST_BYTES[this.life], neededBytes, wanted);
  }
}

/**
 * The kernels and their memory. The garbage collector cannot free that, so it is only a cache:
 * a region that is full starts again from empty, and the blocks still in use are written back.
 */
export class Machine {
  /** `load` may replace these. */
  kernels!: Kernels;
  doubles = new Float64Array(0);
  integers = new Int32Array(0);
  private readonly lasting = new Region('lasting');
  private readonly passing = new Region('passing');

  /** Gives each block an address, and returns that of some scratch space. All hold until the next call. */
  load(blocks: readonly Block[], scratchBytes: number): number {
    const { passing } = this;
    let isReady = passing.used + scratchBytes < passing.size;
    for (const block of blocks) isReady &&= this.has(block);
    if (!isReady) {
      this.makeRoom(blocks, scratchBytes);
      for (const block of blocks) if (!this.has(block)) this.add(block);
    }
    return passing.start + passing.used;
  }

  dropLasting(): void {
    this.lasting.empty(0);
  }

  has(block: Block): boolean {
    return block.generation === this.regionOf(block).generation;
  }

  /** Drops every block. */
  restart(lastingBytes = 0, passingBytes = 0): void {
    const { lasting, passing } = this;
    lasting.size = lasting.empty(lastingBytes);
    passing.size = passing.empty(passingBytes);
    lasting.start = FIRST_ADDRESS;
    passing.start = lasting.start + lasting.size;
    Object.assign(this, instantiate(lasting.size + passing.size));
  }

  /** Making a view to copy from is slower than a loop over a few entries. */
  read(address: number, into: Float64Array): void {
    const { doubles } = this;
    const from = address / 8;
    if (into.length > 64) into.set(doubles.subarray(from, from + into.length));
    else for (let k = 0; k < into.length; k++) into[k] = doubles[from + k]!;
  }

  private makeRoom(blocks: readonly Block[], scratchBytes: number): void {
    const { lasting, passing } = this;
    const sizeFor = (region: Region, scratch: number): number => {
      let [all, missing] = [scratch, scratch];
      for (const block of blocks) {
        if (this.regionOf(block) !== region) continue;
        all += block.bytes;
        if (!this.has(block)) missing += block.bytes;
      }
      return region.used + missing < region.size ? region.size : region.empty(all);
    };
    const sizes = [sizeFor(lasting, 0), sizeFor(passing, inCacheLines(scratchBytes))] as const;
    if (sizes[0] === lasting.size && sizes[1] === passing.size) return;

    // The other region loses its blocks too, so each must have room for all of these.
    const all = blocks.reduce((sum, { bytes }) => sum + bytes, inCacheLines(scratchBytes));
    this.restart(Math.max(sizes[0], all), Math.max(sizes[1], all));
  }

  private add(block: Block): void {
    const region = this.regionOf(block);
    if (block.generation >= 0) region.writtenBack += block.bytes;
    block.address = region.start + region.used;
    block.generation = region.generation;
    region.used += block.bytes;
    block.write(this);
  }

  private regionOf({ life }: Block): Region {
    return life === 'lasting' ? this.lasting : this.passing;
  }
}

function inCacheLines(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
}

let started: Machine | undefined;

export function machine(): Machine {
  return (started ??= new Machine());
}

/** Call when most of what was to last is out of date, so that its memory is used again. */
export function dropLasting(): void {
  started?.dropLasting();
}

/** The kernels take doubles in pairs. */
export function even(count: number): number {
  return count + (count % 2);
}
