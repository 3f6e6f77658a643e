import { parseRecord } from '@tailrace/events';
import { Follower, FRAMES, FrameWriter, recover, TOPICS } from '@tailrace/runtime';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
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

test('a slow measure that has not finished holds up no other limit, whose alerts go out once', async () => {
  const log = await openEmbeddedLog();
  await log.ensure(TOPICS);
  const { state, reader } = await recover(log);
  const writer = new FrameWriter(log, reader);
  const sequencer = new Sequencer(state, (frame) => writer.add(frame));
  sequencer.start('event', undefined, {});
  const send = (...events: object[]) => {
    for (const step of stepsOf(parseRecord(JSON.stringify(events), {}), state.catalogue.calendar))
      sequencer.take(step, Infinity);
    sequencer.cut();
    return writer.flush();
  };
  const tick = (price: number, minute: number) => {
    return { type: 'tick', symbol: 'A', price, time: Date.UTC(2024, 5, 3, 12, minute) };
  };
  const closes = Object.fromEntries(
    Array.from({ length: 12 }, (_, k) => [`2024-05-${20 + k}`, 100 + (k % 2)]),
  );
  await send(tick(100, 0), { type: 'history', symbol: 'A', closes });
  await send({ type: 'position', book: 'a', symbol: 'A', quantity: 100 });
  await send({
    type: 'limit',
    id: 'fast',
    book: 'a',
    figure: 'gross',
    max: 10_100,
    clear: 1,
    warn: 1,
  });
  await send(
    { type: 'measure', id: 'slow', method: 'monte-carlo', paths: 200 },
    { type: 'limit', id: 'slow', book: 'a', measure: 'slow', max: 1 },
  );
  await send(tick(102, 2));
  await send(tick(100, 4));

  let finish = (): void => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { ask } = Follower.prototype;
  const asking = vi.spyOn(Follower.prototype, 'ask').mockImplementation(async function (
    this: Follower,
    ...given
  ) {
    await finished;
    return ask.apply(this, given);
  });
  const alerts: string[] = [];
  const publish = log.publish.bind(log);
  vi.spyOn(log, 'publish').mockImplementation((topic, records) => {
    for (const { type, limit, state } of records.map(({ value }) => JSON.parse(String(value))))
      if (type === 'alert') alerts.push(`${limit} ${state}`);
    return publish(topic, records);
  });
  const risk = new Risk({ log, store: memoryStore(), logger: pino({ enabled: false }) });
  const stop = new AbortController();
  const running = risk.run(stop.signal);
  onTestFinished(async () => {
    asking.mockRestore();
    finish();
    stop.abort();
    await running.finally(() => log.close());
  });

  await vi.waitFor(() => expect(alerts).toEqual(['fast breach', 'fast ok']), 20_000);
  finish();
  await vi.waitUntil(() => risk.isReady(), 20_000);
  expect(alerts).toEqual(['fast breach', 'fast ok', 'slow breach']);
});

test("a forgotten book's results leave the store", async () => {
  const log = await openEmbeddedLog();
  await log.ensure(TOPICS);
  const { state, reader } = await recover(log);
  const writer = new FrameWriter(log, reader);
  const sequencer = new Sequencer(state, (frame) => writer.add(frame));
  sequencer.start('event', undefined, {});
  const empty = { type: 'positions', book: 'gone', holdings: {}, time: '2024-06-03T12:00:00Z' };
  const [step] = stepsOf(parseRecord(JSON.stringify(empty), {}), state.catalogue.calendar);
  sequencer.take(step!, Date.now());
  sequencer.cut();
  await writer.flush();

  const store = memoryStore();
  const stop = new AbortController();
  const running = new Risk({ log, store, logger: pino({ enabled: false }) }).run(stop.signal);
  onTestFinished(async () => {
    stop.abort();
    await running.finally(() => log.close());
  });
  const stored = async (book: string) => {
    const fields = await Promise.all(
      ['var', 'scenario-var'].map((hash) => store.field(hash, book)),
    );
    return fields.filter(Boolean).length;
  };
  await vi.waitUntil(async () => (await stored('gone')) === 2, 20_000);

  const changes = [{ kind: 'forget', symbols: [], books: ['gone'] }] as const;
  writer.add({ number: state.frame + 1, time: state.time, changes, rejections: [], cursors: [] });
  await writer.flush();
  await vi.waitUntil(async () => (await stored('gone')) === 0, 20_000);
  expect(await stored('total')).toBe(2);
});
