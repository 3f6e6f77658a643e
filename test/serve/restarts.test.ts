import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { eventually } from './testing/command.ts';
import { eventsIn } from './testing/data-folder.ts';
import { DAY_MS, lastMidnight, seededMarket } from './testing/market.ts';
import { eventful, outcomeOf } from './testing/outcome.ts';
import { Rig } from './testing/rig.ts';
import { atHour, TWO_SHARES } from './testing/two-shares.ts';

describe.concurrent('an embedded pipeline with a data folder', () => {
  test('resumes from a snapshot taken in the middle of a record', async (context) => {
    const rig = new Rig(context);
    const market = seededMarket(rig, {
      days: 2,
      eventsPerDay: 1100,
      end: lastMidnight(),
      escalates: false,
    });
    const data = join(rig.folder, 'data');
    const serve = (grace: string) => rig.serve(market.desk, '--data', data, '--grace', grace);
    // Unlike a dated tick or trade, this would show if the record's first part were taken twice.
    const refused = { type: 'tick', symbol: 'NEW', price: -1, time: market.start + 1 };
    market.events.unshift(refused);
    market.events.length = 1200;
    const expected = eventful(outcomeOf(await market.replay()), market.days);
    expect(expected.rejections).toEqual(['invalid-price']);

    // The long grace holds ingest at the first day's close, part of the way through the one record.
    const first = await serve('30d').ready();
    await first.send(market.events);
    const snapshot = await first.logged(/Wrote a snapshot/);
    const lastOfDay = market.events.findLast(({ time }) => time < market.start + DAY_MS);
    await first.shows({ time: new Date(lastOfDay.time).toISOString() });
    await first.stop('SIGKILL');
    expect(snapshot.frame).toBeGreaterThanOrEqual(1000);

    const second = await serve('0s').ready();
    await second.shows({ closeDate: market.lastDate });
    expect(await second.stop()).toBe(0);
    expect(outcomeOf(await eventsIn(data))).toEqual(expected);
  });

  test("applies the desk file's edits, keeps live ones, and refuses a new currency", async (context) => {
    const rig = new Rig(context);
    const data = join(rig.folder, 'data');
    const serve = (edits: object) =>
      rig.serve(rig.desk({ ...TWO_SHARES, ...edits }), '--data', data, '--clock', 'event');
    const fall = (size: string) => ({ moves: { A: size } });

    const scenarios = { edited: fall('-1%'), dropped: fall('-2%'), overridden: fall('-3%') };
    const first = await serve({ scenarios }).ready();
    const time = atHour(1);
    await first.send([
      { type: 'scenario', id: 'overridden', ...fall('-30%'), time },
      { type: 'scenario', id: 'live', ...fall('-40%'), time },
      { type: 'trade', id: 'T1', book: 'alpha', symbol: 'A', quantity: 100, time },
    ]);
    await first.shows({ value: 25_000 });
    expect(await first.stop()).toBe(0);

    const edits = {
      scenarios: { edited: fall('-10%'), added: fall('-5%'), overridden: fall('-3%') },
      positions: [
        { book: 'alpha', symbol: 'A', quantity: 1 },
        { book: 'beta', symbol: 'B', quantity: 7 },
      ],
    };
    const second = await serve(edits).ready();
    await second.shows({ value: 350 }, 'beta');
    await eventually(async () =>
      expect((await second.get('/v1/status')).body.deskFiles.differences).toEqual([
        { book: 'alpha', symbol: 'A', file: 1, live: 200 },
      ]),
    );
    const results = Object.entries<any>((await second.latest('total', 'scenario-var')).scenarios);
    expect(Object.fromEntries(results.map(([id, { pnl }]) => [id, Math.round(pnl)]))).toEqual({
      edited: -2000,
      added: -1000,
      overridden: -6000,
      live: -8000,
    });

    const rival = serve(edits);
    expect(await rival.exited).toBe(2);
    expect(rival.stderr).toContain(`in use by process ${second.child.pid}`);
    await second.stop();

    const third = serve({ ...edits, currency: 'EUR' });
    expect(await third.exited).toBe(2);
    expect(third.stderr).toMatch(/desk\.json:\d+.*currency: it differs/);
    expect(third.stderr).not.toMatch(/^\s+at /m);
  });
});
