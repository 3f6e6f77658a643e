import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { eventually } from './testing/command.ts';
import { eventsIn } from './testing/data-folder.ts';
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

    // With no input at all, the new day's result follows.
    expect((await second.shows({ pnl: 0 })).closeDate).toBeUndefined();
  });

  test("does not take a move since an old history for the day's loss", async (context) => {
    const rig = new Rig(context);
    const { definition } = seededMarket(rig, { days: 0, end: lastMidnight() - 12 * DAY_MS });
    const positions = [{ book: 'x', symbol: 'X0', quantity: 1000 }];
    const limits = { loss: { figure: 'loss', max: 10 } };
    const server = await rig.serve(rig.desk({ ...definition, positions, limits })).ready();
    const price = 0.92 * ((await server.latest()).value / 1000);
    await server.send({ type: 'tick', symbol: 'X0', price });
    await server.shows({ value: 1000 * price, pnl: 0, quality: { gapped: ['X0'] } });
    await eventually(async () =>
      expect((await server.get('/v1/limits')).body).toMatchObject([
        { state: 'unknown', reason: expect.stringContaining('missed the last close of X0') },
      ]),
    );
  });

  test('books a trade from a clock 10 s fast, and refuses a later one at once', async (context) => {
    const rig = new Rig(context);
    const server = await rig.serve(rig.desk(TWO_SHARES)).ready();
    const trade = { type: 'trade', id: '1', book: 'new', symbol: 'A', quantity: 7 };
    for (const time of [Date.now() + 3_600_000, dateOf(Date.now() + 2 * DAY_MS)]) {
      expect(
        await server.post([
          { ...trade, id: '0' },
          { ...trade, time },
        ]),
      ).toMatchObject({
        status: 400,
        body: { reasons: [{ code: 'future', index: 1 }] },
      });
    }
    await server.send({ ...trade, time: Date.now() + 10_000 });
    await server.shows({ value: 700 }, 'new');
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
    await second.shows({ value: 310, pnl: 0 }, 'late');
    await second.stop();
    expect(await eventsIn(join(rig.folder, 'data'))).toContainEqual(
      expect.objectContaining({
        book: 'late',
        closeDate: dateOf(bell - DAY_MS),
        value: 310,
        pnl: 10,
      }),
    );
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

  test('turns a price stale with no input', async (context) => {
    const rig = new Rig(context);
    const server = await rig
      .serve(rig.desk({ ...TWO_SHARES, factors: { A: { staleAfter: '500ms' } } }))
      .ready();
    const sentAt = Date.now();
    await server.send({ type: 'tick', symbol: 'A', price: 101 });
    const quality = { status: 'degraded', stale: ['A'] };
    const stale = await server.shows({ value: 10_100, quality }, 'alpha');
    expect(Date.parse(stale.time)).toBeGreaterThan(sentAt + 500);
    expect((await server.latest('beta')).quality).toMatchObject({ status: 'ok' });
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
