import { gunzipSync, gzipSync } from 'node:zlib';
import type { Checkpoint } from '@tailrace/engine';
import type { Log, LogReader } from '@tailrace/transport';
import { checkFormat, FORMAT, toJson } from './format.ts';
import { CHECKPOINTS } from './topics.ts';

export interface StoredCheckpoint extends Checkpoint {
  readonly shardCount: number;
  /** Of its frame, to prove that the frames log is still the same one. */
  readonly hash: string;
}

export async function writeCheckpoint(
  log: Log,
  shard: number,
  checkpoint: StoredCheckpoint,
): Promise<void> {
  // It must fit one record, since compaction keeps only the last.
  const value = gzipSync(toJson({ format: FORMAT, ...checkpoint }), { level: 1 });
  await log.append(CHECKPOINTS, shard, [{ key: `shard-${shard}`, value }]);
}

/** Follows each shard's furthest checkpoint. */
export class CheckpointReader {
  private readonly latest = new Map<number, StoredCheckpoint>();
  private readonly offsets = new Map<number, number>();
  private readonly reader: LogReader;

  constructor(private readonly log: Log) {
    this.reader = log.reader();
  }

  /** By shard, with a gap for one that has none yet. */
  async read(): Promise<(StoredCheckpoint | undefined)[]> {
    const bounds = await this.log.bounds(CHECKPOINTS);
    for (;;) {
      const positions = bounds
        .map(({ start }, partition) => {
          const offset = Math.max(start, this.offsets.get(partition) ?? 0);
          return { topic: CHECKPOINTS, partition, offset };
        })
        .filter(({ partition, offset }) => offset < bounds[partition]!.end);
      if (positions.length === 0) return bounds.map((_, shard) => this.latest.get(shard));

      for (const [i, { records, next }] of (await this.reader.read(positions, 100)).entries()) {
        const shard = positions[i]!.partition;
        for (const { value } of records) if (value) this.take(shard, value);
        this.offsets.set(shard, next);
      }
    }
  }

  close(): Promise<void> {
    return this.reader.close();
  }

  private take(shard: number, value: Buffer): void {
    const checkpoint = JSON.parse(gunzipSync(value).toString()) as StoredCheckpoint & {
      format: number;
    };
    checkFormat('checkpoint', checkpoint.format);
    if (checkpoint.frame > (this.latest.get(shard)?.frame ?? 0)) this.latest.set(shard, checkpoint);
  }
}
