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
    const { desk } = seededMarket(rig, { days: 1, end: bell });
    const serve = (grace: string) =>
      rig.serve(desk, '--data', join(rig.folder, 'data'), '--grace', grace).ready();

    const first = await serve('30d');
    await first.send({ type: 'tick', symbol: 'X0', price: 150, time: bell - 1000 });
    const open = await first.shows({ time: new Date(bell - 1000).toISOString() });
    expect(open.closeDate).toBeUndefined();
    await first.stop();

    // The bell cannot be moved to this second, but the end of the grace can.
    const graceEnds = Date.now() + 2500;
    const second = await serve(`${graceEnds - bell}ms`);
    const closed = await second.shows({ closeDate: dateOf(bell - DAY_MS) });
    expect(Date.now()).toBeGreaterThanOrEqual(graceEnds);
    expect(closed).toMatchObject({ time: new Date(bell).toISOString(), value: open.value });
    expect(closed.pnl).toBeCloseTo(open.pnl, 8);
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
