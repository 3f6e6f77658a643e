import { randomBytes } from 'node:crypto';
import type { Log } from '@tailrace/transport';
import { expect, test, vi } from 'vitest';
import { CheckpointReader } from './checkpoint-reader.ts';
import { loadCheckpoint, writeCheckpoint, writeProgress } from './checkpoints.ts';
import { FORMAT } from './format.ts';
import { readToEnd } from './read-to-end.ts';
import { emptyLog } from './testing/chain.ts';
import { CHECKPOINTS } from './topics.ts';

/** Random bytes do not compress, so it takes about this many in the log. */
const checkpointAt = (frame: number, bytes = 0): any => ({
  frame,
  padding: randomBytes(bytes).toString('base64'),
});

const progressIn = async (log: Log) => (await new CheckpointReader(log).read())[0];

async function recordsOf(checkpoint: any) {
  const log = await emptyLog();
  await writeCheckpoint(log, 0, checkpoint);
  const records = [];
  for await (const { key, value } of readToEnd(log, CHECKPOINTS))
    records.push({ key: key!, value: value! });
  return records;
}

test("a deposed worker cannot move its shard's checkpoint back", async () => {
  const log = await emptyLog();
  for (const frame of [5, 9, 7]) await writeCheckpoint(log, 1, checkpointAt(frame));
  const shards = await new CheckpointReader(log).read();
  expect(shards.slice(0, 3).map((each) => each?.frame)).toEqual([undefined, 9, undefined]);
  expect(await loadCheckpoint(log, 1, shards[1]!.checkpoint!)).toMatchObject({ frame: 9 });
});

test('a checkpoint may be far larger than a record, and counts only once it is whole', async () => {
  const log = await emptyLog();
  const large = checkpointAt(2, 5_000_000);
  const [first, ...rest] = await recordsOf(large);
  await writeCheckpoint(log, 0, checkpointAt(1));
  await log.append(CHECKPOINTS, 0, [first!, first!, ...rest.slice(0, -1)]);
  expect(await progressIn(log)).toMatchObject({ frame: 1, checkpoint: { frame: 1 } });

  await log.append(CHECKPOINTS, 0, rest.slice(-1));
  expect(await loadCheckpoint(log, 0, (await progressIn(log))!.checkpoint!)).toEqual(large);
});

test('progress runs ahead of the checkpoint that a restart would use', async () => {
  const log = await emptyLog();
  await writeCheckpoint(log, 0, checkpointAt(3));
  for (const frame of [8, 6]) await writeProgress(log, 0, frame);
  expect(await progressIn(log)).toMatchObject({ frame: 8, checkpoint: { frame: 3 } });
});

test('a trim spares the furthest checkpoint, and a further one that is half written', async () => {
  const log = await emptyLog();
  const trim = vi.spyOn(log, 'trim');
  const reader = new CheckpointReader(log);
  const [first, ...rest] = await recordsOf(checkpointAt(9, 1_500_000));
  await writeCheckpoint(log, 0, checkpointAt(1));
  await log.append(CHECKPOINTS, 0, [first!]);
  await writeCheckpoint(log, 0, checkpointAt(5));
  await reader.read();
  await reader.trim();

  await log.append(CHECKPOINTS, 0, rest);
  for (const frame of [12, 10]) await writeCheckpoint(log, 0, checkpointAt(frame));
  await reader.read();
  await reader.trim();
  expect(trim.mock.calls.map(([, , offset]) => offset)).toEqual([1, 4]);
});

test('a checkpoint of a newer format is refused', async () => {
  const log = await emptyLog();
  await log.append(CHECKPOINTS, 0, [{ key: `${FORMAT + 1}:7`, value: Buffer.alloc(0) }]);
  await expect(progressIn(log)).rejects.toThrow(
    new RegExp(`checkpoint has format ${FORMAT + 1}.*Upgrade`),
  );
});

test("a worker's cost stands until it has gone fifty frames without repeating it", async () => {
  const log = await emptyLog();
  await writeProgress(log, 0, 5, { frameMs: 130, interimMs: 9 });
  await writeCheckpoint(log, 0, checkpointAt(55));
  expect(await progressIn(log)).toMatchObject({ frameMs: 130, interimMs: 9 });
  await writeProgress(log, 0, 56);
  expect((await progressIn(log))!.frameMs).toBeUndefined();
});
