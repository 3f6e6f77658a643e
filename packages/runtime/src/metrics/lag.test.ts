import { expect, test } from 'vitest';
import { Lag } from './lag.ts';

function rig() {
  const world = { start: 0, end: 0, offset: 0, seconds: 0, isActive: true };
  const lag = new Lag(
    { bounds: () => Promise.resolve([{ start: world.start, end: world.end }]) },
    {
      name: 'risk',
      positions: () =>
        world.isActive ? [{ topic: 'frames', partition: 0, offset: world.offset }] : undefined,
    },
    () => world.seconds * 1000,
  );
  /** Ten records arrive each second. */
  const pass = async (seconds: number, readEachSecond: number) => {
    for (let i = 0; i < seconds; i++) {
      world.seconds++;
      world.offset += readEachSecond;
      world.end += 10;
      await lag.look();
    }
  };
  return { world, lag, pass };
}

test('a reader that keeps up has no lag, though it is never at the end', async () => {
  const { lag, pass } = rig();
  await pass(1, 0);
  await pass(100, 10);
  expect([lag.seconds, lag.records]).toEqual([0, 10]);
});

test('lag is the age of the oldest unread record, and grows between looks', async () => {
  const { world, lag, pass } = rig();
  await pass(20, 5);
  // Record 100 came in the 11th second.
  expect([lag.seconds, lag.records]).toEqual([9, 100]);
  world.seconds += 30;
  expect(lag.seconds).toBe(39);
  world.offset = world.end;
  expect([lag.seconds, lag.records]).toEqual([0, 0]);
});

test('a long stall keeps its start and its end', async () => {
  const { lag, pass } = rig();
  await pass(1201, 0);
  expect([lag.seconds, lag.records]).toEqual([1200, 12_010]);
});

test('a partition whose records have all expired is no lag', async () => {
  const { world, lag } = rig();
  Object.assign(world, { start: 50, end: 50 });
  await lag.look();
  world.seconds = 60;
  expect(lag.seconds).toBe(0);
});

test('a standby has no figure', async () => {
  const { world, lag, pass } = rig();
  await pass(5, 0);
  world.isActive = false;
  expect([lag.seconds, lag.records]).toEqual([undefined, undefined]);
});
