import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { eventually } from './testing/command.ts';
import { dateOf, DAY_MS, lastMidnight, seededMarket } from './testing/market.ts';
import { Rig } from './testing/rig.ts';
import { TWO_SHARES } from './testing/two-shares.ts';

describe.concurrent('the wall clock', () => {
  test('takes late ticks during the grace, then closes the day with no input', async (context) => {
    const rig = new Rig(context);
    const bell = lastMidnight();
    const { desk } = seededMarket(rig, { days: 1, end: bell, escalates: false });
    const serve = (grace: string) =>
      rig.serve(desk, '--data', join(rig.folder, 'data'), '--grace', grace).ready();

    const first = await serve('30d');
    await first.send({ type: 'tick', symbol: 'X0', price: 150, time: bell - 1000 });
    const open = await first.shows({ time: new Date(bell - 1000).toISOString() });
    expect(open.closeDate).toBeUndefined();
    await first.stop();

    // The bell cannot be moved to this second, but the end of the grace can.
    const graceEnds = Date.now() + 10_000;
    const second = await serve(`${graceEnds - bell}ms`);
    const closed = await second.shows({ closeDate: dateOf(bell - DAY_MS) });
    expect(Date.now()).toBeGreaterThanOrEqual(graceEnds);
    expect(closed).toMatchObject({ time: new Date(bell).toISOString(), value: open.value });
    expect(closed.pnl).toBeCloseTo(open.pnl, 8);
  });

  test('warns of a history that ended some days ago, and of no other', async (context) => {
    const warningsAfter = async (daysAgo: number) => {
      const rig = new Rig(context);
      const { desk } = seededMarket(rig, { days: 1, end: lastMidnight() - daysAgo * DAY_MS });
      const server = await rig.serve(desk).ready();
      return server.logs.filter(({ msg }) => /history ends on .* one day's move/.test(msg));
    };
    expect(await warningsAfter(11)).toHaveLength(1);
    expect(await warningsAfter(0)).toEqual([]);
  });

  test('is refused for a pipeline that replays the past, which then goes on', async (context) => {
    const rig = new Rig(context);
    const args = [rig.desk(TWO_SHARES), '--data', join(rig.folder, 'data'), '--clock'];
    const time = '2024-03-04T12:00:00.000Z';
    const replaying = await rig.serve(...args, 'event').ready();
    await replaying.send({ type: 'tick', symbol: 'A', price: 101, time });
    await replaying.shows({ time });
    await replaying.stop();

    const live = rig.serve(...args, 'wall');
    expect(await live.exited).toBe(2);
    expect(live.stderr).toMatch(/too long ago to go on to the wall clock/);
    await (await rig.serve(...args, 'event').ready()).shows({ time });
  });

  test('takes into a close what is dated before it, even behind a later tick', async (context) => {
    const rig = new Rig(context);
    const bell = lastMidnight();
    const { desk } = seededMarket(rig, { days: 1, end: bell });
    const serve = (grace: string) =>
      rig.serve(desk, '--data', join(rig.folder, 'data'), '--grace', grace);

    const first = await serve('30d').ready();
    await first.send({ type: 'tick', symbol: 'X0', price: 150, time: bell - 1000 });
    await first.send({ type: 'tick', symbol: 'X1', price: 99, time: bell + 1 });
    await first.send({
      type: 'trade',
      id: 'late',
      book: 'late',
      symbol: 'X0',
      quantity: 2,
      time: bell - 500,
    });
    await first.send({ type: 'tick', symbol: 'X0', price: 155, time: bell - 100 });
    await first.stop();

    const second = await serve('0s').ready();
    await second.shows({ closeDate: dateOf(bell - DAY_MS), value: 310, pnl: 10 }, 'late');
  });

  test("does not let a sender whose clock runs fast hide other senders' events", async (context) => {
    const rig = new Rig(context);
    const server = await rig.serve(rig.desk(TWO_SHARES)).ready();
    await server.send({ type: 'tick', symbol: 'B', price: 51, time: Date.now() + 4500 });
    await server.send({ type: 'position', book: 'alpha', symbol: 'A', quantity: 200 });
    await server.shows({ value: 20_000 }, 'alpha');
    await server.send({
      type: 'trade',
      id: '1',
      book: 'alpha',
      symbol: 'A',
      quantity: 1,
      time: Date.now() + 1,
    });
    await server.shows({ value: 20_100 }, 'alpha');
  });

  test('does not take over a stored pipeline on the event clock unless it is asked to', async (context) => {
    const rig = new Rig(context);
    const flags = [rig.desk(TWO_SHARES), '--data', join(rig.folder, 'data')];
    await (await rig.serve(...flags, '--clock', 'event').ready()).stop();
    const restarted = await rig.serve(...flags).ready();
    await restarted.send({ type: 'tick', symbol: 'A', price: 101, time: '2008-09-15T12:00:00Z' });
    await restarted.shows({ time: '2008-09-15T12:00:00.000Z' });
  });

  test('turns a price stale with no input, and refuses the future', async (context) => {
    const rig = new Rig(context);
    const server = await rig
      .serve(rig.desk({ ...TWO_SHARES, factors: { A: { staleAfter: '500ms' } } }))
      .ready();
    const events = await server.stream();

    await server.send({ type: 'tick', symbol: 'A', price: 200, time: Date.now() + 3_600_000 });
    const sentAt = Date.now();
    await server.send({ type: 'tick', symbol: 'A', price: 101 });
    const quality = { status: 'degraded', stale: ['A'] };
    const stale = await server.shows({ value: 10_100, quality }, 'alpha');
    expect(Date.parse(stale.time)).toBeGreaterThan(sentAt + 500);
    expect((await server.latest('beta')).quality).toMatchObject({ status: 'ok' });
    await eventually(() =>
      expect(events.filter(({ type }) => type === 'rejected')).toMatchObject([{ code: 'future' }]),
    );
  });
});

test('a breach that is there at the start waits its full time before it escalates', async (context) => {
  const rig = new Rig(context);
  const market = seededMarket(rig, { days: 0, end: lastMidnight(), escalates: false });
  const limits = { cap: { max: 1, escalateAfter: '2s' } };
  const startedAt = Date.now();
  const server = await rig.serve(rig.desk({ ...market.definition, limits })).ready();
  const since = await eventually(
    async () => (await server.get('/v1/incidents')).body[0].escalation.since,
  );
  expect(Date.parse(since)).toBeGreaterThanOrEqual(startedAt);
});
