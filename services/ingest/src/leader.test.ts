import { FRAMES, recover, TOPICS, writeProgress } from '@tailrace/runtime';
import { memoryStore, openEmbeddedLog, type Log } from '@tailrace/transport';
import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Ingest } from './ingest.ts';

/** Runs ingest until the test ends, and resolves once it is ready. */
async function ingestOn(log: Log, cadenceMs: number) {
  const [store, logger] = [memoryStore(), pino({ enabled: false })];
  const ingest = new Ingest({ log, store, logger, clock: 'event', cadenceMs, graceMs: 0 });
  const stop = new AbortController();
  const running = ingest.run(stop.signal);
  onTestFinished(async () => {
    stop.abort();
    await running.finally(() => log.close());
  });
  await vi.waitUntil(() => ingest.isReady(), 20_000);
  return store;
}

test("a backlog's last frame does not wait for the cadence", async () => {
  const log = await openEmbeddedLog();
  await log.ensure(TOPICS);
  const tick = { symbol: 'A', price: 100, time: '2024-06-03T12:00:00.000Z' };
  await log.append('ticks', 0, [{ value: Buffer.from(JSON.stringify(tick)) }]);
  const store = await ingestOn(log, 3_600_000);
  expect(JSON.parse((await store.field('volatility', 'A'))!)).toMatchObject({ time: tick.time });
});

test('a slow worker gets interim frames, and a sweep follows when the input stops', async () => {
  const log = await openEmbeddedLog();
  await log.ensure(TOPICS);
  await ingestOn(log, 100);

  const isInterim = async () => {
    const { state, reader } = await recover(log);
    await reader.close();
    return state.isInterim === true;
  };
  let ticks = 0;
  const tickAndLook = async () => {
    const frame = Math.max(1, (await log.bounds(FRAMES))[0]!.end);
    for (const shard of (await log.bounds('checkpoints')).keys())
      await writeProgress(log, shard, frame, { frameMs: 200, interimMs: 5 });
    const tick = {
      symbol: 'A',
      price: 100 + (ticks % 2),
      time: Date.UTC(2024, 5, 3, 12) + ticks++,
    };
    const wasInterim = await isInterim();
    await log.append('ticks', 0, [{ value: Buffer.from(JSON.stringify(tick)) }]);
    return wasInterim;
  };
  await vi.waitUntil(tickAndLook, { timeout: 20_000, interval: 200 });
  await vi.waitUntil(async () => !(await isInterim()), 20_000);
  expect(ticks).toBeGreaterThan(1);
});
