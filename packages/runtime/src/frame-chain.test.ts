import { RECORD_BYTES_MAX, type NewRecord } from '@tailrace/transport';
import { expect, test } from 'vitest';
import { sha256, toChunks } from './chunks.ts';
import { FORMAT, toJson } from './format.ts';
import { emptyLog, frameAt, recordsOf, timesIn, validFrames, writerOn } from './testing/chain.ts';
import { FRAMES } from './topics.ts';

const THREE_CHUNKS = 2.5 * RECORD_BYTES_MAX;

async function logOf(...records: (NewRecord | undefined)[]) {
  const log = await emptyLog();
  await log.append(FRAMES, 0, records as NewRecord[]);
  return log;
}

test('of two rival writers the first wins, and the whole of the late batch is void', async () => {
  const log = await emptyLog();
  await (
    await writerOn(log)
  )(frameAt(1));
  const [winner, loser] = [await writerOn(log), await writerOn(log)];

  expect(await winner(frameAt(2, 20))).toHaveLength(1);
  expect(await loser(frameAt(2, 21), frameAt(3, 31), frameAt(4, 41))).toBeUndefined();
  expect(await winner(frameAt(3, 30))).toHaveLength(1);
  expect(await (await writerOn(log))(frameAt(4, 42))).toHaveLength(1);
  expect(await timesIn(log)).toEqual([1, 20, 30, 42]);
});

test('a writer learns that a rival has carried on from its own frame', async () => {
  const log = await emptyLog();
  const [first, second] = [await writerOn(log), await writerOn(log)];
  await first(frameAt(1), frameAt(2));
  expect(await second(frameAt(1))).toBeUndefined();
  expect(await timesIn(log)).toEqual([1, 2]);
});

test('a large frame goes in chunks and comes back whole', async () => {
  const large = frameAt(1, 1, THREE_CHUNKS);
  const records = await recordsOf(large);
  expect(records).toHaveLength(3);
  expect(await validFrames(await logOf(...records))).toMatchObject([large]);
});

test('repeated frames and chunks count once', async () => {
  const [one, a, b, c, three] = await recordsOf(
    frameAt(1),
    frameAt(2, 2, THREE_CHUNKS),
    frameAt(3),
  );
  const log = await logOf(one, one, a, b, a, b, c, c, a, b, c, three, one, three);
  expect(await timesIn(log)).toEqual([1, 2, 3]);
});

test('an incomplete frame does not exist, even if its last chunk comes late', async () => {
  const [one, a, b, c] = await recordsOf(frameAt(1), frameAt(2, 2, THREE_CHUNKS));
  const log = await logOf(one, a, b);
  expect(await timesIn(log)).toEqual([1]);

  const successor = await writerOn(log);
  await successor(frameAt(2, 20));
  await log.append(FRAMES, 0, [c!]);
  await successor(frameAt(3, 30));
  expect(await timesIn(log)).toEqual([1, 20, 30]);
});

test('of two interleaved frames, the first to be whole wins', async () => {
  const [a, b, c] = await recordsOf(frameAt(1, 10, THREE_CHUNKS));
  const [x, y, z] = await recordsOf(frameAt(1, 11, THREE_CHUNKS));
  expect(await timesIn(await logOf(a, x, b, y, z, c))).toEqual([11]);
});

test('a gap is fatal', async () => {
  const [one, , three] = await recordsOf(frameAt(1), frameAt(2), frameAt(3));
  await expect(timesIn(await logOf(one, three))).rejects.toThrow('jumps from frame 1 to 3');
});

test("a frame that does not carry its parent's hash is fatal", async () => {
  const [, two] = await recordsOf(frameAt(1), frameAt(2));
  const [other] = await recordsOf(frameAt(1, 10));
  await expect(timesIn(await logOf(other, two))).rejects.toThrow('not carry the hash of frame 1');
});

test('a frame whose bytes have changed is fatal', async () => {
  const { key, value } = (await recordsOf(frameAt(1, 777)))[0]!;
  const altered = { key, value: Buffer.from(String(value).replace('777', '778')) };
  await expect(timesIn(await logOf(altered))).rejects.toThrow('offset 0 fails its hash');
});

test('a frame of a later format is refused', async () => {
  const bytes = toJson({ ...frameAt(1), format: FORMAT + 1, parent: '', confirmed: 0 });
  const log = await logOf(...toChunks({ hash: sha256(bytes), bytes }));
  await expect(timesIn(log)).rejects.toThrow(`has format ${FORMAT + 1}`);
});
