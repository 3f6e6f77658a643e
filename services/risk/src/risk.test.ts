import { FRAMES, FrameWriter, recover, TOPICS } from '@tailrace/chain';
import { Sequencer, stepsOf } from '@tailrace/engine';
import { parseRecord } from '@tailrace/events';
import { memoryStore, openEmbeddedLog } from '@tailrace/transport';
import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Risk } from './risk.ts';

test("a frame counts in a worker's lag while any of its results are owed", async () => {
  const log = await openEmbeddedLog();
  await log.ensure(TOPICS);
  const { state, reader } = await recover(log);
  const writer = new FrameWriter(log, reader);
  const sequencer = new Sequencer(state, (frame) => writer.add(frame));
  sequencer.start('event', undefined, {});
  await writer.flush();

  const logger = pino({ enabled: false });
  const risk = new Risk({ log, store: memoryStore(), logger, booksPerTurn: 1 });
  const stop = new AbortController();
  const running = risk.run(stop.signal);
  onTestFinished(async () => {
    stop.abort();
    await running.finally(() => log.close());
  });
  await vi.waitUntil(() => risk.isReady(), 20_000);

  const lag = async () => {
    const { offset } = risk.positions()![0]!;
    return (await log.bounds(FRAMES))[0]!.end - offset;
  };
  const lags: number[] = [];
  const publish = log.publish.bind(log);
  vi.spyOn(log, 'publish').mockImplementation(async (topic, records) => {
    if (topic === 'var') lags.push(await lag());
    return publish(topic, records);
  });
  const position = { type: 'position', book: 'a/b/c', symbol: 'A', quantity: 1 };
  const [step] = stepsOf(parseRecord(JSON.stringify(position), {}), state.catalogue.calendar);
  sequencer.take(step!, 0);
  sequencer.cut();
  await writer.flush();

  // The book and its three parents go out one at a time.
  await vi.waitUntil(async () => lags.length === 4 && (await lag()) === 0, 20_000);
  expect(lags.slice(0, 3)).toEqual([1, 1, 1]);
});
