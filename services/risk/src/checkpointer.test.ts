import { randomBytes } from 'node:crypto';
import { CheckpointReader, CHECKPOINTS } from '@tailrace/runtime';
import { openEmbeddedLog } from '@tailrace/transport';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Checkpointer, loadCheckpoints } from './checkpointer.ts';

/** A log with so many shards, and a monitor of the first whose checkpoint is of about this size. */
async function shardOf(bytes: number, partitions = 1) {
  const log = await openEmbeddedLog();
  onTestFinished(() => log.close());
  await log.ensure([{ name: CHECKPOINTS, partitions, keep: 'until-trimmed' }]);
  const padding = randomBytes(bytes / 2).toString('hex');
  const monitor: any = { shard: { index: 0, count: 1 }, frame: 0 };
  monitor.checkpoint = () => ({ frame: monitor.frame, padding });
  const checkpointer = new Checkpointer(log, [monitor]);
  const reach = (number: number) => {
    monitor.frame = number;
    return checkpointer.writeIfDue({ number, hash: '', offset: 0 });
  };
  return { log, reach };
}

test.each([
  { bytes: 1000, saved: [1, 2, 3, 4, 5] },
  { bytes: 10_000_000, saved: [1, 1, 1, 4, 4] },
])('progress goes out each second, and $bytes bytes at frames $saved', async ({ bytes, saved }) => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const { log, reach } = await shardOf(bytes);
  const reader = new CheckpointReader(log);
  for (const [second, frame] of saved.entries()) {
    await reach(second + 1);
    expect(await reader.read()).toMatchObject([{ frame: second + 1, checkpoint: { frame } }]);
    vi.advanceTimersByTime(1000);
  }
  expect(await loadCheckpoints(log, [0])).toMatchObject([{ frame: saved.at(-1) }]);
});

test('a worker whose own shards are new still sees that the topic has grown', async () => {
  const { log, reach } = await shardOf(0, 2);
  await reach(1);
  await expect(loadCheckpoints(log, [1])).rejects.toThrow(/grown from 1 partitions/);
});
