import { GatewayClient } from '@tailrace/sdk';
import { describe, expect, test } from 'vitest';
import { Command, eventually } from './testing/command.ts';
import { receiver } from './testing/receiver.ts';
import { Rig } from './testing/rig.ts';
import { afterTickOfA, atHour, TWO_SHARES } from './testing/two-shares.ts';

const DESK = { ...TWO_SHARES, limits: { size: { book: 'alpha', figure: 'gross', max: 15_000 } } };
const holding = (quantity: number, hour: number) =>
  ({ type: 'position', book: 'alpha', symbol: 'A', quantity, time: atHour(hour) }) as const;

describe.concurrent('a served pipeline', () => {
  test('gives the live volatilities and covariance, and its time', async (context) => {
    const rig = new Rig(context);
    const server = await rig.serve(rig.desk(DESK), '--clock', 'event').ready();
    const client = new GatewayClient(server);
    await client.publish({ type: 'tick', symbol: 'A', price: 103, time: atHour(12) });
    const { aa, ab, bb } = afterTickOfA(103, 12);
    const near = (value: number) => expect.closeTo(value, 14);

    await eventually(async () =>
      expect(await client.volatility()).toMatchObject([
        { symbol: 'A', price: 103, volatility: near(Math.sqrt(aa)) },
        { symbol: 'B', price: 50, volatility: near(0.02) },
      ]),
    );
    const rho = near(ab / Math.sqrt(aa * bb));
    expect(await client.covariance(['B', 'A'])).toMatchObject({
      factors: ['B', 'A'],
      covariance: [[bb, ab].map(near), [ab, aa].map(near)],
      correlation: [
        [1, rho],
        [rho, 1],
      ],
    });
    await expect(client.covariance(['A', 'a'])).rejects.toThrow('a has no price (did you mean A?)');
    await expect(client.volatility(['C'])).rejects.toMatchObject({ status: 422 });
    const time = '2024-03-04T12:00:00.000Z';
    await eventually(async () =>
      expect(await client.status()).toMatchObject({ time, replay: true, stale: false }),
    );
  });

  test('resumes a stream across a kill, and tells its webhooks', async (context) => {
    const rig = new Rig(context);
    const hook = await receiver(context);
    const notify = ['--notify', rig.write('notify.json', JSON.stringify(hook.notifierFile))];
    const flags = [rig.desk(DESK), '--clock', 'event', '--data', `${rig.folder}/data`, ...notify];
    const first = await rig.serve(...flags).ready();
    const watch = rig.start('watch', '--url', first.url, '--json', '--type', 'alert');
    const states = () => watch.events.map(({ state }) => state);
    await first.send(holding(200, 1));
    await eventually(() => expect(states()).toEqual(['breach']));

    // On another port, out of the watcher's sight.
    await first.stop('SIGKILL');
    const unseen = await rig.serve(...flags).ready();
    await unseen.send([holding(100, 2), holding(300, 3), holding(50, 4)]);
    await unseen.shows({ value: 5000 }, 'alpha');
    await unseen.stop();
    await rig.serve(...flags, '--port', new URL(first.url).port).ready();
    await eventually(() => expect(states()).toEqual(['breach', 'ok', 'breach', 'ok']));
    await eventually(() => {
      for (const { id } of watch.events) expect(hook.posted.join()).toContain(JSON.stringify(id));
    });
    expect(first.stderr + unseen.stderr).not.toContain(hook.secret);
  });

  test('takes tokens from `publish` and `watch`, and logs none', async (context) => {
    const rig = new Rig(context);
    const [reader, desk] = ['reader-secret-'.repeat(2), 'desk-secret-'.repeat(2)];
    const tokens = rig.write('tokens', `screens read ${reader}\nrisk-desk administer ${desk}\n`);
    const server = rig.serve(rig.desk(DESK), '--tokens', tokens, '--log-level', 'debug');
    const { url } = await server.ready();
    const as = (token: string, ...args: string[]) =>
      rig.own(new Command([...args, '--url', url], { TAILRACE_TOKEN: token }));
    const feed = rig.feed([{ type: 'limit', id: 'new', max: 1e9, by: 'someone' }]);

    const watch = as(reader, 'watch', '--json', '--limit', 'new', '--book', 'total');
    const refused = [as('', 'watch'), as(reader, 'publish', feed)];
    expect(await Promise.all(refused.map(({ exited }) => exited))).toEqual([2, 2]);
    expect(refused[0]!.stderr).toContain('TAILRACE_TOKEN');
    expect(refused[1]!.stderr).toMatch(/needs the publish role.*0 of 1 records/);
    await eventually(() => expect(watch.events).not.toEqual([]));
    expect(await as(desk, 'publish', feed).exited).toBe(0);
    await eventually(() =>
      expect(watch.events.filter(({ limit }) => limit)).toMatchObject([{ by: 'risk-desk' }]),
    );

    const status = await new GatewayClient({ url, token: reader }).status();
    expect(status.replay).toBe(false);
    await server.stop();
    for (const { stderr } of [server, watch, ...refused]) expect(stderr).not.toContain('secret');
  });

  test.for([
    ['needs tokens', '--host 0.0.0.0'],
    ['20 to 500', '--admin-token secret'],
    ['needs --notify', '--only ingest,risk,notifier'],
    ['needs notifier', '--only ingest,risk --notify notify.yaml'],
  ])('will not start, and says "%s", with %s', async ([cause, flags], context) => {
    const server = new Rig(context).serve(...flags!.split(' '));
    expect(await server.exited).toBe(2);
    expect(server.stderr).toContain(cause);
    expect(server.stderr).not.toContain('secret');
  });
});
