import { InputError } from '@tailrace/basics';
import { apply, cursorKey, type Cursor, type State } from '@tailrace/state';
import type { Log, LogPosition } from '@tailrace/transport';
import { CheckpointReader } from '../checkpoint-reader.ts';
import { loadCheckpoint, type StoredCheckpoint } from '../checkpoints.ts';
import { slices } from '../chunks.ts';
import { FORMAT } from '../format.ts';
import { FrameReader, type Head } from '../frame-chain.ts';
import { encodeSnapshot, loadSnapshot } from '../snapshots.ts';
import { CHECKPOINTS, FRAMES, INPUT_TOPICS, OUTPUT_TOPICS } from '../topics.ts';
import { outlastingTrims } from '../trims.ts';
import { BACKUP_KIND, writeBackupFile, type BackupEntry, type Header } from './backup-file.ts';

const WAIT_MS = 100;

/** The records from a position up to an offset. */
interface Span extends LogPosition {
  readonly end: number;
}

/**
 * Writes all that a new pipeline needs to carry on from this one, which may be running. The order
 * of reading makes it consistent: the alerts are no older than the checkpoints, the frames no older
 * than the alerts, and the input starts where the frames end.
 */
export function backUp(log: Log, file: string): Promise<Header> {
  return outlastingTrims(() => backUpOnce(log, file));
}

async function backUpOnce(log: Log, file: string): Promise<Header> {
  const checkpoints = await checkpointsIn(log);
  const alerts = await spansOf(log, OUTPUT_TOPICS.alert);
  const slowest = Math.min(...checkpoints.map((checkpoint) => checkpoint?.frame ?? 0));
  const { state, head: from } = await loadSnapshot(log, slowest);
  const snapshot = from.number > 0 ? slices(encodeSnapshot(state)) : [];
  const to = await catchUp(log, state, from);
  if (to.number === 0)
    throw new InputError('This pipeline has never run, so there is nothing to back up');

  const inputs = (await Promise.all(INPUT_TOPICS.map((topic) => spansOf(log, topic)))).flat();
  const cursors = inputs.map(
    ({ end, ...start }): Cursor =>
      state.cursors.get(cursorKey(start)) ?? { ...start, stepsDone: 0 },
  );
  for (const [i, cursor] of cursors.entries()) {
    if (cursor.offset >= inputs[i]!.offset) continue;
    throw new Error(`Input in ${cursor.topic} has expired unread, so no backup would be whole`);
  }
  const partitions = { [CHECKPOINTS]: checkpoints.length } as Record<string, number>;
  for (const { topic, partition } of [...alerts, ...inputs]) partitions[topic] = partition + 1;
  const header: Header = {
    kind: BACKUP_KIND,
    format: FORMAT,
    partitions,
    from,
    to,
    time: state.time,
    cursors,
  };

  async function* entries(): AsyncGenerator<BackupEntry> {
    yield header;
    for (const part of snapshot) yield { kind: 'snapshot', part: part.toString('base64') };
    for (const [shard, checkpoint] of checkpoints.entries()) {
      if (checkpoint) yield { kind: 'checkpoint', shard, checkpoint };
    }
    const frames = { topic: FRAMES, partition: 0, offset: from.offset, end: to.offset };
    const unread = inputs.map((span, i) => ({ ...span, offset: cursors[i]!.offset }));
    for (const span of [frames, ...alerts, ...unread]) yield* recordsIn(log, span);
    yield { kind: 'end' };
  }
  await writeBackupFile(file, entries());
  return header;
}

async function checkpointsIn(log: Log): Promise<(StoredCheckpoint | undefined)[]> {
  const reader = new CheckpointReader(log);
  const shards = await reader.read().finally(() => reader.close());
  return Promise.all(
    shards.map(
      async (progress, shard) =>
        progress?.checkpoint && loadCheckpoint(log, shard, progress.checkpoint),
    ),
  );
}

/** Applying the frames also proves them, so a broken chain is never taken for a backup. */
async function catchUp(log: Log, state: State, from: Head): Promise<Head> {
  const { end } = (await log.bounds(FRAMES))[0]!;
  const reader = new FrameReader(log, from);
  try {
    while (reader.offset < end) for (const { frame } of await reader.read(0)) apply(state, frame);
    return reader.head;
  } finally {
    await reader.close();
  }
}

async function spansOf(log: Log, topic: string): Promise<Span[]> {
  const bounds = await log.bounds(topic);
  return bounds.map(({ start, end }, partition) => ({ topic, partition, offset: start, end }));
}

async function* recordsIn(log: Log, { end, ...from }: Span): AsyncGenerator<BackupEntry> {
  const { topic, partition } = from;
  const reader = log.reader();
  try {
    for (let { offset } = from; offset < end;) {
      const { records, next } = (await reader.read([{ topic, partition, offset }], WAIT_MS))[0]!;
      for (const { key, value } of records.filter((record) => record.offset < end)) {
        if (value) yield { kind: 'record', topic, partition, key, value: value.toString('base64') };
      }
      offset = next;
    }
  } finally {
    await reader.close();
  }
}
