import { apply, State } from '@tailrace/state';
import { OffsetOutOfRange } from '@tailrace/transport';
import { expect, onTestFinished, test, vi } from 'vitest';
import { decodeSnapshot, encodeSnapshot, writeSnapshot } from '../snapshots.ts';
import { emptyLog, frameAt, writerOn } from '../testing/chain.ts';
import { FRAMES } from '../topics.ts';
import { Follower } from './follower.ts';
import { bufferOf } from './replica.ts';

test('a replica whose place was trimmed starts again from a snapshot, unless its frame has gone too', async () => {
  const log = await emptyLog();
  const frames = [1, 2, 3, 4, 5].map((number) => frameAt(number));
  const write = await writerOn(log);
  // The embedded log trims only whole segments.
  let start = 0;
  const open = log.reader.bind(log);
  vi.spyOn(log, 'reader').mockImplementation(() => {
    const reader = open();
    return {
      close: () => reader.close(),
      read: (positions, waitMs) =>
        positions[0]!.topic === FRAMES && positions[0]!.offset < start
          ? Promise.reject(new OffsetOutOfRange(positions[0]!, { start, end: 5 }))
          : reader.read(positions, waitMs),
    };
  });
  const follower = new Follower(log);
  onTestFinished(() => follower.close());
  const reach = async (frame: number) => {
    const { bytes } = await follower.ask((replica) => replica.snapshot(), frame);
    return decodeSnapshot(bufferOf(bytes)).frame;
  };
  await write(frames[0]!);
  expect(await reach(1)).toBe(1);

  const { head } = (await write(...frames.slice(1)))![2]!;
  const state = new State();
  for (const frame of frames.slice(0, 4)) apply(state, frame);
  await writeSnapshot(log, encodeSnapshot(state), head);
  start = head.offset;
  expect(await reach(5)).toBe(5);
  await expect(reach(2)).rejects.toMatchObject({ isExpired: true });
});
