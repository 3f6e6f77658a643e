import { describe, expect, test, type TestContext } from 'vitest';
import { expectNear } from '../testing/numbers.ts';
import { eventually } from './testing/command.ts';
import { Rig } from './testing/rig.ts';
import { afterTickOfA, atHour, normalVar, TWO_SHARES } from './testing/two-shares.ts';

/** A fall in A takes `alpha` over its limit, which is then raised. */
async function breached(context: TestContext) {
  const rig = new Rig(context);
  const limits = { cap: { book: 'alpha', max: 300 }, roomy: { book: 'beta', max: 1e6 } };
  const server = await rig.serve(rig.desk({ ...TWO_SHARES, limits }), '--clock', 'event').ready();
  await server.send({ type: 'tick', symbol: 'A', price: 90, time: atHour(10) });
  const read = async (path: string) => (await server.get(`/v1/${path}`)).body;
  const alert = await eventually(async () => {
    const alerts = await read('alerts');
    expect(alerts).toHaveLength(1);
    return alerts[0];
  });
  return { rig, server, read, alert };
}

describe("a running pipeline's limits", () => {
  test('are listed with their incidents, and with who changed them', async (context) => {
    const { server, read, alert } = await breached(context);
    expectNear(alert.observed, normalVar(afterTickOfA(90, 10), 9000, 0));
    expect(await read('limits?state=breach')).toMatchObject([
      { limit: 'cap', incident: { id: alert.incident } },
    ]);
    expect(await read('limits?under=beta')).toMatchObject([{ limit: 'roomy', state: 'ok' }]);

    await server.send({
      type: 'limit',
      id: 'cap',
      book: 'alpha',
      max: 900,
      by: 'cro',
      time: atHour(11),
    });
    await eventually(async () => expect(await read('incidents?open=true')).toEqual([]));
    expect(await read('incidents')).toMatchObject([
      { worst: 'breach', state: 'ok', explanation: { cause: 'market' } },
    ]);
    expect(await read('limit-changes?count=1')).toMatchObject([
      { by: 'cro', before: { max: 300 }, after: { max: 900 } },
    ]);
  });

  test('`explain` derives an alert again, and refuses one that never was', async (context) => {
    const { rig, server, alert } = await breached(context);
    const explained = await rig.run('explain', alert.id, '--url', server.url, '--json');
    expect(explained.events).toMatchObject([
      { observed: alert.observed, confirmations: [{ type: 'alert', matches: true }] },
    ]);
    const unknown = rig.start('explain', 'nonsense', '--url', server.url);
    expect(await unknown.exited).toBe(2);
    expect(unknown.stderr).toContain('nonsense');
  });

  test('`stress` asks the gateway, and publishes nothing', async (context) => {
    const { rig, server } = await breached(context);
    const before = await server.latest();
    const { events } = await rig.run('stress', '--url', server.url, '--move', 'A=-10%', '--json');
    expectNear(events[0].scenarios[0].pnl, -900);
    expect(await server.latest()).toEqual(before);
  });
});
