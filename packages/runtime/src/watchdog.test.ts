import type { Log } from '@tailrace/transport';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FrameReader, FrameWriter, GENESIS } from './frame-chain.ts';
import { frameAt } from './testing/chain.ts';
import { SilentStop, watched } from './watchdog.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const START = [{ topic: 'alerts', partition: 0, offset: 4 }];
const never = () => new Promise<never>(() => undefined);
const logWith = (parts: object) => ({ reachable: true, ...parts }) as Log & { reachable: boolean };

/** Each read takes a tenth of a second, and brings nothing from a partition that ends here. */
const readingUpTo = (end: number) => () => ({
  read: ([{ offset }]: any) =>
    new Promise((resolve) => setTimeout(resolve, 100, [{ records: [], next: offset, end }])),
});

function outcomeOf(work: Promise<unknown>) {
  const outcome: { error?: Error } = {};
  work.catch((error: unknown) => (outcome.error = error as Error));
  return async (seconds: number) => {
    await vi.advanceTimersByTimeAsync(1000 * seconds);
    return outcome.error;
  };
}

async function follow(log: Log) {
  const reader = watched(log).reader();
  for (;;) await reader.read(START, 0);
}

test.each([
  ['read', (log: Log) => log.reader().read(START, 0)],
  ['write', (log: Log) => log.append('alerts', 0, [])],
  ['look', (log: Log) => log.bounds('alerts')],
])('a %s that never returns is a fault after a minute', async (name, call) => {
  const log = logWith({ append: never, bounds: never, reader: () => ({ read: never }) });
  const errorAfter = outcomeOf(call(watched(log)));
  expect(await errorAfter(59)).toBeUndefined();
  expect((await errorAfter(2))?.message).toMatch(new RegExp(`a ${name} \\w+ alerts has not`));
});

test('the wait for a broker that is known to be gone is no fault', async () => {
  const log = logWith({ bounds: never, reachable: false });
  const errorAfter = outcomeOf(watched(log).bounds('alerts'));
  expect(await errorAfter(600)).toBeUndefined();
  log.reachable = true;
  expect(await errorAfter(59)).toBeUndefined();
  expect(await errorAfter(2)).toBeInstanceOf(SilentStop);
});

test('a reader that never reaches the records ahead is a fault, and an idle one is not', async () => {
  const stuck = outcomeOf(follow(logWith({ reader: readingUpTo(9) })));
  const idle = outcomeOf(follow(logWith({ reader: readingUpTo(4) })));
  expect(await stuck(59)).toBeUndefined();
  expect((await stuck(2))?.message).toMatch(/alerts, partition 0, stays at offset 4 of 9/);
  expect(await idle(120)).toBeUndefined();
});

test('a frame that was acknowledged and never appears is a fault', async () => {
  const log = logWith({ append: () => Promise.resolve(0), reader: readingUpTo(0) });
  const writer = new FrameWriter(log, new FrameReader(log, GENESIS));
  writer.add(frameAt(1));
  expect((await outcomeOf(writer.flush())(61))?.message).toMatch(/cannot be read back/);
});
