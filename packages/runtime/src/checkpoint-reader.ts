import { OffsetOutOfRange, type Log, type LogReader, type LogRecord } from '@tailrace/transport';
import { parseCheckpointKey, type FrameTimes, type CheckpointPlace } from './checkpoints.ts';
import { parseChunkKey } from './chunks.ts';
import { CHECKPOINTS } from './topics.ts';

const WAIT_MS = 100;

/** A worker that is quick again stops reporting its cost, so a report lapses after this many frames. */
const COST_LIFE_FRAMES = 50;

export interface ShardProgress {
  /** Its events are out up to this frame. */
  readonly frame: number;
  /** Its furthest checkpoint, from which a restart would resume. */
  readonly checkpoint?: CheckpointPlace;
  /** What its worker takes to test every limit, if that is much, and over an interim frame. */
  readonly frameMs?: number;
  readonly interimMs?: number;
}

/** Follows how far each shard has got. It unpacks no checkpoint. */
export class CheckpointReader {
  /** What has been read since the last trim. */
  untrimmedBytes = 0;
  private readonly shards: ShardIndex[] = [];
  private readonly reader: LogReader;

  constructor(private readonly log: Log) {
    this.reader = log.reader();
  }

  /** By shard, with a gap for one that has got nowhere yet. */
  async read(): Promise<(ShardProgress | undefined)[]> {
    try {
      await this.readToEnds();
    } catch (error) {
      const isTrimmed = error instanceof OffsetOutOfRange && error.isExpired;
      if (isTrimmed) return this.read();
      throw error;
    }
    return this.shards.map(({ frame, checkpoint, recentCost }) =>
      frame > 0 ? { frame, checkpoint, ...recentCost } : undefined,
    );
  }

  /** Deletes what lies before each shard's furthest checkpoint, as of the last read. */
  async trim(): Promise<void> {
    this.untrimmedBytes = 0;
    for (const [shard, { neededFrom }] of this.shards.entries()) {
      if (neededFrom > 0) await this.log.trim(CHECKPOINTS, shard, neededFrom);
    }
  }

  close(): Promise<void> {
    return this.reader.close();
  }

  private async readToEnds(): Promise<void> {
    const bounds = await this.log.bounds(CHECKPOINTS);
    for (const [shard, { start }] of bounds.entries()) {
      const index = (this.shards[shard] ??= new ShardIndex());
      index.next = Math.max(index.next, start);
    }
    for (;;) {
      const positions = this.shards
        .map(({ next }, partition) => ({ topic: CHECKPOINTS, partition, offset: next }))
        .filter(({ partition, offset }) => offset < bounds[partition]!.end);
      if (positions.length === 0) return;

      for (const [i, { records, next }] of (await this.reader.read(positions, WAIT_MS)).entries()) {
        const index = this.shards[positions[i]!.partition]!;
        for (const record of records) {
          index.add(record);
          this.untrimmedBytes += record.value?.length ?? 0;
        }
        index.next = next;
      }
    }
  }
}

/** One shard's partition. Chunks may be repeated or interleaved, and frames may go back. */
class ShardIndex {
  next = 0;
  frame = 0;
  checkpoint?: CheckpointPlace;
  private cost?: { readonly frame: number; readonly times: FrameTimes };
  /** By hash, the further checkpoints of which only some chunks have come. */
  private readonly partial = new Map<string, { place: CheckpointPlace; chunks: Set<number> }>();

  get recentCost(): FrameTimes | undefined {
    const { cost } = this;
    return cost && this.frame - cost.frame <= COST_LIFE_FRAMES ? cost.times : undefined;
  }

  /** A further checkpoint that is still being written must not lose its first chunks. */
  get neededFrom(): number {
    const offsets = [...this.partial.values()].map(({ place }) => place.offset);
    return Math.min(this.checkpoint?.offset ?? 0, ...offsets);
  }

  add(record: LogRecord): void {
    const { frame, chunkKey } = parseCheckpointKey(record);
    const chunk = parseChunkKey(chunkKey);
    if (!chunk) this.frame = Math.max(this.frame, frame);
    if (!chunk && record.value?.length) {
      const [frameMs = 0, interimMs = 0] = String(record.value).split(',').map(Number);
      this.cost = { frame, times: { frameMs, interimMs } };
    }
    if (!chunk || frame <= (this.checkpoint?.frame ?? 0)) return;

    const { hash, index, count } = chunk;
    const found = this.partial.get(hash) ?? {
      place: { frame, hash, offset: record.offset },
      chunks: new Set<number>(),
    };
    this.partial.set(hash, found);
    if (found.chunks.add(index).size < count) return;

    this.checkpoint = found.place;
    this.frame = Math.max(this.frame, frame);
    for (const { place } of this.partial.values()) {
      if (place.frame <= frame) this.partial.delete(place.hash);
    }
  }
}
