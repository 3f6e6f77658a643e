// A shard's partition holds its checkpoints, in chunks keyed `format:frame/chunk`, and between large
// ones records keyed `format:frame`, which say how far it has got and perhaps what a frame takes. It
// is trimmed, not compacted: compaction would keep a deposed worker's last word over a further one.
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Checkpoint } from '@tailrace/monitor';
import type { Log, LogRecord } from '@tailrace/transport';
import { Assembler, sha256, toChunks } from './chunks.ts';
import { checkFormat, FORMAT, LOG_REMEDY, toJson } from './format.ts';
import { readToEnd } from './read-to-end.ts';
import { CHECKPOINTS } from './topics.ts';

const KEY = /^(\d+):(\d+)(?:\/(.+))?$/;

export interface StoredCheckpoint extends Checkpoint {
  readonly shardCount: number;
  /** Of its frame, to prove that the frames log is still the same one. */
  readonly hash: string;
}

/** Where a whole checkpoint lies in its shard's partition. */
export interface CheckpointPlace {
  readonly frame: number;
  /** Of its chunks, joined. */
  readonly hash: string;
  readonly offset: number;
}

export interface FrameTimes {
  readonly frameMs: number;
  readonly interimMs: number;
}

/** Returns its size before compression, which is what it costs to make. */
export async function writeCheckpoint(
  log: Log,
  shard: number,
  checkpoint: StoredCheckpoint,
): Promise<number> {
  const json = toJson(checkpoint);
  const bytes = gzipSync(json, { level: 1 });
  const records = toChunks({ hash: sha256(bytes), bytes }).map(({ key, value }) => ({
    key: `${FORMAT}:${checkpoint.frame}/${key}`,
    value,
  }));
  await log.append(CHECKPOINTS, shard, records);
  return json.length;
}

/** Says that the shard's events are out up to this frame. A restart cannot resume from it. */
export async function writeProgress(
  log: Log,
  shard: number,
  frame: number,
  times?: FrameTimes,
): Promise<void> {
  const value = Buffer.from(times ? `${times.frameMs},${times.interimMs}` : '');
  await log.append(CHECKPOINTS, shard, [{ key: `${FORMAT}:${frame}`, value }]);
}

export async function loadCheckpoint(
  log: Log,
  shard: number,
  place: CheckpointPlace,
): Promise<StoredCheckpoint> {
  const assembler = new Assembler();
  for await (const record of readToEnd(log, CHECKPOINTS, place.offset, shard)) {
    const { frame, chunkKey } = parseCheckpointKey(record);
    if (frame !== place.frame || chunkKey === undefined) continue;
    const payload = assembler.add({ ...record, key: chunkKey });
    if (payload?.hash === place.hash)
      return JSON.parse(gunzipSync(payload.bytes).toString()) as StoredCheckpoint;
  }
  throw new Error(
    `Shard ${shard}'s checkpoint of frame ${place.frame} is missing from the log. ${LOG_REMEDY}`,
  );
}

export function parseCheckpointKey(record: LogRecord): { frame: number; chunkKey?: string } {
  const [, format, frame, chunkKey] = KEY.exec(record.key ?? '') ?? [];
  if (format === undefined) {
    throw new Error(`The record at offset ${record.offset} of ${CHECKPOINTS} is not Tailrace's`);
  }
  checkFormat('checkpoint', Number(format));
  return { frame: Number(frame), chunkKey };
}
