import { CheckpointReader, TOPICS } from '@tailrace/runtime';
import { openEmbeddedLog } from '@tailrace/transport';
import { expect, onTestFinished, test } from 'vitest';
import { FrameCost } from './frame-cost.ts';

test.each([
  { times: [5, 5, 5, 2000, 5], reported: undefined },
  { times: [2400], reported: 400 },
  { times: [5, 2000, 5, 300, 290], reported: 290 },
])('frames of $times ms are reported as $reported', async ({ times, reported }) => {
  const log = await openEmbeddedLog();
  onTestFinished(() => log.close());
  await log.ensure(TOPICS);
  const cost = new FrameCost(log, [{ frame: 9, shard: { index: 2 } } as any]);
  for (const ms of times) cost.note(ms, { factors: new Set(['A']), isInterim: false });
  await cost.reportIfDue(9);
  expect((await new CheckpointReader(log).read())[2]?.frameMs).toBe(reported);
});
