import { partitionPoint } from '@tailrace/basics';
import type { LogRecord } from '../log.ts';
import { offsetAt, recordAt, sizeAt } from './record-format.ts';

/** A partition that has a journal keeps about this much in memory, however much is held on disk. */
const LOADED_BYTES_MAX = 64 * 2 ** 20;

/** Takes the segments beyond the bound out of memory. The two newest always stay. */
export function unloadOldest(segments: readonly Segment[]): void {
  let bytes = 0;
  for (let index = segments.length - 2; segments[index]?.isLoaded; index--) {
    if (bytes > LOADED_BYTES_MAX) segments[index]!.unload();
    bytes += segments[index]!.size;
  }
}

/** A run of records, kept encoded: an object for each would take several times the memory. */
export class Segment {
  private buffer = Buffer.alloc(0);
  /** Where each record starts in the buffer. */
  private starts: number[] = [];
  isLoaded = true;
  size = 0;
  /** The offset after the last record. */
  end: number;

  constructor(
    readonly base: number,
    encoded?: Buffer,
  ) {
    this.end = base;
    if (encoded) this.add(encoded);
  }

  add(encoded: Buffer): void {
    const size = this.size + encoded.length;
    if (size > this.buffer.length) this.resize(Math.max(size, 2 * this.buffer.length));
    encoded.copy(this.buffer, this.size);
    for (let at = this.size; at < size; at += sizeAt(this.buffer, at)) {
      this.starts.push(at);
      this.end = offsetAt(this.buffer, at) + 1;
    }
    this.size = size;
  }

  /** Gives back the room that was kept for growth. */
  seal(): void {
    if (this.size < this.buffer.length) this.resize(this.size);
  }

  /** Forgets its records, which are on disk, and keeps its size and offsets. */
  unload(): void {
    [this.buffer, this.starts, this.isLoaded] = [Buffer.alloc(0), [], false];
  }

  /** The records at and after `offset`. */
  *from(offset: number): Generator<LogRecord> {
    for (let index = this.indexOf(offset); index < this.starts.length; index++) {
      yield recordAt(this.buffer, this.starts[index]!);
    }
  }

  /** The last record of each key, encoded and in order. */
  latestByKey(): Buffer {
    const latest = new Map<string | null, number>();
    for (const at of this.starts) latest.set(recordAt(this.buffer, at).key, at);
    const kept = [...latest.values()].sort((a, b) => a - b);
    return Buffer.concat(kept.map((at) => this.buffer.subarray(at, at + sizeAt(this.buffer, at))));
  }

  /** A binary search, as compaction leaves gaps in the offsets. */
  private indexOf(offset: number): number {
    const { buffer, starts } = this;
    return partitionPoint(starts.length, (i) => offsetAt(buffer, starts[i]!) < offset);
  }

  private resize(capacity: number): void {
    const buffer = Buffer.alloc(capacity);
    this.buffer.copy(buffer, 0, 0, this.size);
    this.buffer = buffer;
  }
}
