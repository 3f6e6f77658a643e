import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { GatewayClient } from '@tailrace/client';
import { expect, test } from 'vitest';
import { eventually } from './testing/command.ts';
import { measures } from './testing/metrics.ts';
import { Rig } from './testing/rig.ts';
import { TWO_SHARES } from './testing/two-shares.ts';

test('a feed that stops is announced, through a restart, and so is its return', async (context) => {
  const rig = new Rig(context);
  // A feed that stops at the desk's close has only closed for the night.
  const close = `${(new Date().getUTCHours() + 12) % 24}:00 UTC`;
  const desk = rig.desk({ ...TWO_SHARES, close, limits: { cap: { max: 1e6 } } });
  const serve = () => rig.serve(desk, '--data', join(rig.folder, 'data')).ready();
  let server = await serve();
  const feed = async () => (await server.get('/v1/status')).body.feed;
  const whatIf = async () =>
    new GatewayClient({ url: server.url }).whatIf({
      trades: [{ book: 'alpha', symbol: 'A', quantity: 1 }],
    });
  const logged = (pattern: RegExp) => server.logs.filter(({ msg }) => pattern.test(msg));
  expect(await feed()).toEqual({ lastTick: null, silent: false });
  expect(await whatIf()).toMatchObject({ verdict: 'pass' });

  let time = 0;
  for (let i = 0; i < 10; i++) {
    await sleep(500);
    await server.send({ type: 'tick', symbol: 'A', price: 100, time: (time = Date.now()) });
  }
  const lastTick = new Date(time).toISOString();
  await eventually(async () => expect(await feed()).toEqual({ lastTick, silent: false }));
  await sleep(time + 10_000 - Date.now());
  await eventually(async () => expect(await feed()).toEqual({ lastTick, silent: true }));
  expect(await whatIf()).toMatchObject({ verdict: 'unknown' });
  await measures(server, { tailrace_feed_silent: 1 });
  expect(logged(/feed is silent/)).toMatchObject([{ lastTick }]);

  await server.stop();
  server = await serve();
  expect(await feed()).toEqual({ lastTick, silent: true });

  await server.send({ type: 'tick', symbol: 'A', price: 100 });
  await eventually(async () => expect(await feed()).toMatchObject({ silent: false }));
  await measures(server, { tailrace_feed_silent: 0 });
  expect(logged(/feed is ticking again/)).toHaveLength(1);
}, 90_000);
