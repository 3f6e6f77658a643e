import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacing.ts';

afterEach(() => void vi.useRealTimers());

/** Lists the times that get through, as they do. */
function play(pacer: Pacer, times: number[]) {
  const passed: number[] = [];
  const done = (async () => {
    for (const time of times) {
      if (!(await pacer.waitFor({ time }))) return;
      passed.push(time);
    }
  })();
  return { passed, done };
}

test('neither a pause nor a change of speed is made up for afterwards', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const pacer = new Pacer(10);
  const next = { time: 10_000 };
  await pacer.waitFor({ time: 0 });
  expect(pacer.delayMs(next)).toBe(1000);

  vi.advanceTimersByTime(400);
  pacer.pause();
  vi.advanceTimersByTime(60_000);
  expect(pacer.delayMs(next)).toBe(Infinity);
  pacer.resume();
  expect(pacer.delayMs(next)).toBe(600);

  vi.advanceTimersByTime(100);
  pacer.setSpeed(2);
  expect(pacer.delayMs(next)).toBe(2500);
});

test('a step of the wall clock neither stalls nor rushes it', async () => {
  vi.useFakeTimers({ toFake: ['Date', 'performance'] });
  const pacer = new Pacer(10);
  await pacer.waitFor({ time: 0 });
  vi.setSystemTime(Date.now() - 3_600_000);
  expect(pacer.delayMs({ time: 10_000 })).toBe(1000);
});

test('slowing down from full speed paces from where the replay is', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const pacer = new Pacer();
  await play(pacer, [0, 5000, 9000]).done;
  pacer.setSpeed(1);
  expect(pacer.delayMs({ time: 9500 })).toBe(500);
});

test('a step lets one time through, whole, and a stop ends the wait', async () => {
  const pacer = new Pacer(1);
  pacer.pause();
  const { passed, done } = play(pacer, [1e6, 1e6, 2e6, 3e6, 3e6, 4e6]);
  await sleep(20);
  expect(passed).toEqual([]);

  pacer.step();
  await sleep(20);
  expect(passed).toEqual([1e6, 1e6]);
  pacer.step();
  pacer.step();
  await sleep(20);
  expect(passed).toEqual([1e6, 1e6, 2e6, 3e6, 3e6]);

  pacer.stop();
  pacer.resume();
  await done;
  expect([passed.length, pacer.state]).toEqual([5, 'stopped']);
});

test('a faster speed cuts short a wait that has begun', async () => {
  const pacer = new Pacer(1);
  const { passed, done } = play(pacer, [0, 3_600_000]);
  await sleep(20);
  expect(passed).toEqual([0]);
  pacer.setSpeed(Infinity);
  await done;
  expect(passed).toEqual([0, 3_600_000]);
});

test('a replay at full speed still hears a control from a timer', async () => {
  const pacer = new Pacer();
  setTimeout(() => pacer.stop());
  const giveUpAt = Date.now() + 5000;
  for (let time = 0; Date.now() < giveUpAt && (await pacer.waitFor({ time }));) time += 1;
  expect(pacer.state).toBe('stopped');
});

test.each([0, -1, NaN])('a speed of %d is refused', (speed) => {
  expect(() => new Pacer().setSpeed(speed)).toThrow('a speed must be above 0');
});
