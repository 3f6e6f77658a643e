import { apply, restore, State, takeSnapshot, type SnapshotHead } from '@tailrace/state';
import type { Log } from '@tailrace/transport';
import { Assembler, sha256, toChunks } from './chunks.ts';
import { checkFormat, FORMAT, LOG_REMEDY, toJson } from './format.ts';
import { FrameReader, GENESIS, type Head } from './frame-chain.ts';
import { readToEnd } from './read-to-end.ts';
import { FRAMES, SNAPSHOT_INDEX, SNAPSHOTS } from './topics.ts';
import { outlastingTrims } from './trims.ts';

/** By default the log goes back this many snapshots, and further while a shard needs it. */
const SNAPSHOTS_KEPT = 5;

/** Written only once its snapshot is whole, so readers never meet half of one. */
interface IndexEntry {
  readonly format: number;
  readonly head: Head;
  readonly hash: string;
  readonly offset: number;
}

export interface Restored {
  readonly state: State;
  readonly head: Head;
}

/** A line of JSON, then little-endian doubles. */
export function encodeSnapshot(state: State): Buffer {
  const { head, numbers } = takeSnapshot(state);
  return Buffer.concat([toJson(head), Buffer.from('\n'), Buffer.from(numbers.buffer)]);
}

export function decodeSnapshot(bytes: Buffer): State {
  const lineEnd = bytes.indexOf('\n');
  const head = JSON.parse(bytes.toString('utf8', 0, lineEnd)) as SnapshotHead;
  // Copying aligns the doubles.
  const numbers = new Float64Array(new Uint8Array(bytes.subarray(lineEnd + 1)).buffer);
  return restore({ head, numbers });
}

export async function writeSnapshot(
  log: Log,
  bytes: Buffer,
  head: Head,
  hash = sha256(bytes),
): Promise<void> {
  const offset = await log.append(SNAPSHOTS, 0, toChunks({ hash, bytes }));
  const entry: IndexEntry = { format: FORMAT, head, hash, offset };
  await log.append(SNAPSHOT_INDEX, 0, [{ value: toJson(entry) }]);
}

/** The latest snapshot at or before a frame, or the empty state if there is none. */
export async function loadSnapshot(log: Log, atOrBefore?: number): Promise<Restored> {
  const { bytes, head } = await findSnapshot(log, atOrBefore);
  return { state: bytes ? decodeSnapshot(bytes) : new State(), head };
}

/** The same, still encoded. */
export async function findSnapshot(
  log: Log,
  atOrBefore = Infinity,
): Promise<{ bytes?: Buffer; head: Head }> {
  const entry = (await readIndex(log)).findLast(({ head }) => head.number <= atOrBefore);
  if (!entry) return { head: GENESIS };

  const assembler = new Assembler();
  for await (const record of readToEnd(log, SNAPSHOTS, entry.offset)) {
    const payload = assembler.add(record);
    if (payload?.hash === entry.hash) return { bytes: payload.bytes, head: entry.head };
  }
  throw new Error(
    `The snapshot of frame ${entry.head.number} is missing from the log. ${LOG_REMEDY}`,
  );
}

/** The frames that have a snapshot, oldest first. */
async function snapshotHeads(log: Log): Promise<Head[]> {
  return (await readIndex(log)).map(({ head }) => head);
}

/** Where reading the frames can begin, oldest first. There is always one. */
export async function startingPoints(log: Log): Promise<Head[]> {
  const { start } = (await log.bounds(FRAMES))[0]!;
  const heads = await snapshotHeads(log);
  // A restored log starts at offset 0 too, but from a snapshot.
  const all = heads[0]?.offset === 0 ? heads : [GENESIS, ...heads];
  const starts = all.filter(({ offset }) => offset >= start);
  if (starts.length === 0) throw new Error('The frames log was trimmed past its last snapshot');
  return starts;
}

/** The state at the end of the log, and a reader that stands there. */
export function recover(
  log: Log,
): Promise<{ state: State; reader: FrameReader; snapshotFrame: number }> {
  return outlastingTrims(async () => {
    const { state, head } = await loadSnapshot(log);
    const reader = new FrameReader(log, head);
    try {
      while (!reader.atEnd) for (const { frame } of await reader.read(0)) apply(state, frame);
    } catch (error) {
      await reader.close();
      throw error;
    }
    return { state, reader, snapshotFrame: head.number };
  });
}

/** Deletes the frames and snapshots that no shard or archiver at or after `neededFrom` can need. */
export async function trimHistory(
  log: Log,
  neededFrom: number,
  kept = SNAPSHOTS_KEPT,
): Promise<void> {
  const index = await readIndex(log);
  const old = index.slice(0, Math.max(0, index.length - kept + 1));
  const oldestKept = old.findLast(({ head }) => head.number <= neededFrom);
  if (!oldestKept) return;
  await log.trim(SNAPSHOT_INDEX, 0, oldestKept.indexOffset);
  await log.trim(SNAPSHOTS, 0, oldestKept.offset);
  await log.trim(FRAMES, 0, oldestKept.head.offset);
}

async function readIndex(log: Log): Promise<(IndexEntry & { indexOffset: number })[]> {
  const entries: (IndexEntry & { indexOffset: number })[] = [];
  for await (const { value, offset } of readToEnd(log, SNAPSHOT_INDEX)) {
    const entry = JSON.parse(String(value)) as IndexEntry;
    checkFormat('snapshot', entry.format);
    // A retried or deposed writer can add an older one, or one whose chunks a trim may have taken.
    const last = entries.at(-1);
    const isNewer = !last || (entry.head.number > last.head.number && entry.offset > last.offset);
    if (isNewer) entries.push({ ...entry, indexOffset: offset });
  }
  return entries;
}
