import { GatewayClient } from '@tailrace/client';
import { writeCheckpoint } from '@tailrace/runtime';
import { memoryStore, StoreUnusable } from '@tailrace/transport';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Backend } from './backend.ts';
import { StatusWatch } from './status-watch.ts';
import { LatestResults } from './results.ts';
import { OutputFeed } from './stream/feed.ts';
import { eventually, newLog, startGateway } from './testing/rig.ts';

test('the status turns stale when ingest, one shard or the log stops, and recovers', async () => {
  const { log } = await newLog();
  const store = memoryStore();
  const now = performance.now.bind(performance);
  let skippedMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + skippedMs);
  onTestFinished(() => clock.mockRestore());

  const time = '2008-09-15T21:00:00.000Z';
  const beat = (frame: number) => {
    // By a clock that is ahead, so that no stall of this test makes the first beat old.
    const written = new Date(Date.now() + 3_600_000).toISOString();
    const json = JSON.stringify({ clock: 'event', frame, time, written });
    const fields = new Map([['ingest', json]]);
    return store.edit([{ hash: 'status', fields }], { key: 'mark', value: '' });
  };
  const evaluate = (frame: number, shards: number[]) =>
    Promise.all(shards.map((shard) => writeCheckpoint(log, shard, { frame } as any)));
  await evaluate(5, [0, 1, 2, 3, 4, 5, 6, 7]);
  await beat(5);
  const client = new GatewayClient(await startGateway(log, { store }));
  expect(await client.status()).toMatchObject({ frame: 5, time, replay: true, stale: false });

  skippedMs += 11_000;
  expect((await client.status()).reason).toMatch(/^Ingest/);
  await evaluate(6, [0, 1, 2, 3, 4, 5, 6]);
  await eventually(async () => {
    await beat(6);
    skippedMs += 200;
    expect((await client.status()).reason).toMatch(/^Risk .* frame 5 of 6/);
  });
  await evaluate(6, [7]);
  await eventually(async () => {
    await beat(6);
    expect(await client.status()).toMatchObject({ frame: 6, stale: false });
  });

  Object.defineProperty(log, 'reachable', { value: false });
  expect(await client.status()).toMatchObject({ stale: true, reason: 'Kafka is not reachable' });
});

test('a what-if is told of unread input unless ingest is known to be running and caught up', async () => {
  const { log } = await newLog();
  const store = memoryStore();
  const { statusWatch } = new Backend(log, store);
  const beat = (ageMs: number, feed?: object) => {
    const written = new Date(Date.now() - ageMs).toISOString();
    const fields = new Map([
      ['ingest', JSON.stringify({ clock: 'wall', frame: 5, written, feed })],
    ]);
    return store.edit([{ hash: 'status', fields }], { key: 'mark', value: '' });
  };
  const whyUnread = async () => (await statusWatch.health()).whyUnread;
  expect(await whyUnread()).toMatch(/not running/);
  await beat(60_000, { silent: false });
  expect(await whyUnread()).toMatch(/not running/);
  // A beat that changes shows life, whatever its clock says.
  await beat(50_000);
  expect(await whyUnread()).toMatch(/catching up/);
  await beat(40_000, { silent: true });
  expect(await statusWatch.health()).toEqual({ isFeedSilent: true });

  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 11_000);
  onTestFinished(() => clock.mockRestore());
  expect(await whyUnread()).toMatch(/not running/);
});

/** A watch whose clock can skip ahead, on a store that the test writes beats to. */
async function watchedStore() {
  const { log } = await newLog();
  const store = memoryStore();
  const statusWatch = new StatusWatch(log, store, new OutputFeed(log, new LatestResults(store)));
  let nowMs = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  return {
    store,
    skip: (ms: number) => (nowMs += ms),
    beat: (ageMs: number) => {
      const written = new Date(Date.now() - ageMs).toISOString();
      const json = JSON.stringify({ clock: 'wall', frame: 5, written, feed: { silent: false } });
      const fields = new Map([['ingest', json]]);
      return store.edit([{ hash: 'status', fields }], { key: 'mark', value: '' });
    },
    /** What the status and a what-if are each told. */
    doubts: async () => {
      await statusWatch.sampleIngest();
      return [statusWatch.status.reason, (await statusWatch.health()).whyUnread];
    },
  };
}

const both = (reason: RegExp) => [expect.stringMatching(reason), expect.stringMatching(reason)];
const NO_DOUBT = [undefined, undefined];

test.for([new Error('Redis is not connected'), new StoreUnusable('Redis has lost its keys')])(
  'figures are not called current for long on the word of a store that fails with %s',
  async (fault) => {
    const { store, skip, beat, doubts } = await watchedStore();
    const read = vi.spyOn(store, 'field').mockRejectedValue(fault);
    expect(await doubts(), 'at the start').toEqual(both(/^Redis cannot be read/));
    read.mockRestore();
    await beat(0);
    expect(await doubts()).toEqual(NO_DOUBT);

    const reread = vi.spyOn(store, 'field').mockRejectedValue(fault);
    skip(9000);
    expect(await doubts(), 'in a failover').toEqual(NO_DOUBT);
    skip(2000);
    expect(await doubts()).toEqual(both(/^Redis cannot be read/));

    // Ingest wrote once more, unseen, and then died.
    await beat(60_000);
    reread.mockRestore();
    expect(await doubts()).toEqual(both(/^Ingest is not running/));
    await beat(0);
    expect(await doubts()).toEqual(NO_DOUBT);
  },
);

test('a gateway that starts long after ingest died says so at once', async () => {
  const { beat, doubts } = await watchedStore();
  await beat(3_600_000);
  expect(await doubts()).toEqual(both(/^Ingest is not running/));
});
