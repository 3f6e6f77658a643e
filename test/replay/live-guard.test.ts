import { parseRecord } from '@tailrace/events';
import { Pacer } from '@tailrace/replay';
import { replayIntoLog } from '@tailrace/replay/into-log';
import { FrameWriter, INPUT_TOPICS, recover, SUBMISSIONS, TOPICS } from '@tailrace/runtime';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import type { Clock } from '@tailrace/state';
import { foreignTopic, openEmbeddedLog } from '@tailrace/transport';
import { expect, onTestFinished, test, vi } from 'vitest';
import { deskOf, hold, NOW, tick } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

/** An empty namespace, and a desk whose prices end on 2024-05-31. */
async function namespace() {
  const log = await openEmbeddedLog();
  onTestFinished(() => log.close());
  await log.ensure(TOPICS);
  const desk = deskOf({ positions: hold('x', { A: 1 }) }, randomWalks({ A: 100 }, 20));
  const ticksOn = (dates: string[]) =>
    stepsOf(
      parseRecord(JSON.stringify(dates.map((date) => tick('A', 99, date))), {}),
      desk.calendar,
    );
  const warnings: string[] = [];
  return {
    log,
    warnings,
    /** Writes the frames that ingest would on starting, and then on taking these ticks. */
    serve: async (clock: Clock, ...dates: string[]) => {
      const { state, reader } = await recover(log);
      const writer = new FrameWriter(log, reader);
      const sequencer = new Sequencer(state, (frame) => writer.add(frame));
      sequencer.start(clock, desk, {});
      for (const step of ticksOn(dates)) sequencer.take(step, NOW);
      sequencer.cut();
      await writer.flush();
    },
    /** Writes the frame in which ingest notes where it starts in one of the firm's topics. */
    openTopic: async (name: string) => {
      const { state, reader } = await recover(log);
      const writer = new FrameWriter(log, reader);
      const sequencer = new Sequencer(state, (frame) => writer.add(frame));
      const cursor = { topic: foreignTopic(name), partition: 0, offset: 0, stepsDone: 0 };
      sequencer.take(ticksOn([])[0]!, NOW, cursor);
      sequencer.cut();
      await writer.flush();
    },
    replay: (dates: string[], options = {}) =>
      replayIntoLog(log, ticksOn(dates), { warn: (text) => warnings.push(text), ...options }),
    sent: async () => (await log.bounds(SUBMISSIONS.topic))[0]!.end,
  };
}

test('a namespace with no pipeline yet is refused, even by force', async () => {
  const { replay, sent } = await namespace();
  await expect(replay(['2024-06-03'], { force: true })).rejects.toThrow('No pipeline has started');
  expect(await sent()).toBe(0);
});

test('the wall clock is refused, even by force', async () => {
  const { serve, replay, sent } = await namespace();
  await serve('wall');
  await expect(replay(['2024-06-03'], { force: true })).rejects.toThrow('runs on the wall clock');
  expect(await sent()).toBe(0);
});

test.each(INPUT_TOPICS)("another sender's record on %s takes force", async (topic) => {
  const { log, serve, replay, sent } = await namespace();
  await serve('event');
  await replay(['2024-06-03']);
  await log.publish(topic, [{ key: 'A', value: Buffer.from(JSON.stringify(tick('A', 101))) }]);
  const before = await sent();
  await expect(replay(['2024-06-04'])).rejects.toThrow('input from something other than a replay');
  expect(await sent()).toBe(before);
  await replay(['2024-06-04'], { force: true });
  expect(await sent()).toBe(before + 1);
});

test('a pipeline seeded up to today takes no past, though it has had no input yet', async () => {
  const { serve, replay, sent } = await namespace();
  await serve('event');
  await expect(replay(['2024-05-01', '2024-06-03'])).rejects.toThrow('is already at 2024-06-01');
  expect(await sent()).toBe(0);
});

test('a replay may be sent again, with a warning', async () => {
  const { serve, replay, sent, warnings } = await namespace();
  const dates = ['2024-06-03', '2024-06-04'];
  await serve('event');
  await replay(dates);
  expect(warnings).toEqual([]);
  await serve('event', ...dates);
  await replay(dates);
  expect([await sent(), warnings]).toEqual([4, [expect.stringContaining('is already at')]]);
});

test('a replay stops if its pipeline goes live while it plays', async () => {
  const { serve, replay, sent } = await namespace();
  await serve('event');
  const pacer = new Pacer(1);
  const playing = replay(['2024-06-03', '2024-06-04', '2024-06-05'], { pacer });
  await vi.waitFor(async () => expect(await sent()).toBe(1));
  await serve('wall');
  pacer.setSpeed(Infinity);
  await expect(playing).rejects.toThrow('restarted on the wall clock');
  expect(await sent()).toBe(1);
});

test("a pipeline that reads a firm's topic takes force, and stops a replay that it did not expect", async () => {
  const { serve, openTopic, replay, sent } = await namespace();
  await serve('event');
  const pacer = new Pacer(1);
  const playing = replay(['2024-06-03', '2024-06-04'], { pacer });
  await vi.waitFor(async () => expect(await sent()).toBe(1));
  await openTopic('fills');
  pacer.setSpeed(Infinity);
  await expect(playing).rejects.toThrow("has begun to read the firm's topic fills");
  await expect(replay(['2024-06-04'])).rejects.toThrow("reads the firm's topic fills");
  expect(await sent()).toBe(1);
  await replay(['2024-06-04'], { force: true });
  expect(await sent()).toBe(2);
});
