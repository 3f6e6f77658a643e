import { setTimeout as sleep } from 'node:timers/promises';
import { brokers, freePorts, startKafka, startProxy, startRedis } from '@tailrace/brokers';
import { Redis } from 'ioredis';
import { describe, expect, test } from 'vitest';
import { BrokerRig } from './testing/broker-rig.ts';
import { eventually } from './testing/command.ts';
import { lastMidnight, seededMarket } from './testing/market.ts';
import { measures, seriesOf } from './testing/metrics.ts';
import { receiver } from './testing/receiver.ts';
import type { Server } from './testing/server.ts';
import { atHour, TWO_SHARES } from './testing/two-shares.ts';

const isUnready = (server: Server, reason: RegExp) =>
  eventually(async () =>
    expect(await server.get('/readyz')).toEqual({
      status: 503,
      body: { status: 'not ready', reason: expect.stringMatching(reason) },
    }),
  );

describe.skipIf(!brokers)('readiness', () => {
  test('is lost when input waits for longer than --max-lag', async (context) => {
    const rig = new BrokerRig(context);
    const bell = lastMidnight();
    const { desk } = seededMarket(rig, { days: 1, end: bell, escalates: false });
    const server = await rig.serve(desk, ...rig.flags, '--grace', '30d', '--max-lag', '2s').ready();

    // Ticks from after the bell stay unread until the grace ends.
    await rig.produce('ticks', { symbol: 'X0', price: 100, time: bell - 1000 });
    await server.shows({ time: new Date(bell - 1000).toISOString() });
    await rig.produce(
      'ticks',
      ...[1, 2, 3].map((ms) => ({ symbol: 'X0', price: 100, time: bell + ms })),
    );
    await isUnready(server, /^ingest is \d+ s behind$/);
    const series = await measures(server, {
      tailrace_ready: 0,
      'tailrace_lag_records{service="ingest"}': 3,
      'tailrace_lag_records{service="risk"}': 0,
    });
    expect(series['tailrace_lag_seconds{service="ingest"}']).toBeGreaterThan(2);
  });

  test(
    'is lost by a worker that the frames outrun, and comes back',
    { timeout: 120_000 },
    async (context) => {
      const rig = new BrokerRig(context);
      const slow = { method: 'monte-carlo', paths: 20_000 };
      const desk = rig.desk({ ...TWO_SHARES, measures: { slow } });
      const risk = rig.serve(...rig.flags, '--only', 'risk', '--max-lag', '100ms');
      const rest = await rig
        .serve(desk, ...rig.flags, '--only', 'ingest,gateway', '--clock', 'event')
        .ready();
      await risk.ready();

      // Each tick makes a frame. However fast the machine, some burst of them is too much.
      const reasons: string[] = [];
      for (
        let [sent, count] = [0, 20];
        reasons.length === 0;
        [sent, count] = [sent + count, 2 * count]
      ) {
        const times = Array.from({ length: count }, (_, i) => atHour(0) + (1 + sent + i) * 60_000);
        await rest.send(
          times.map((time, i) => ({ type: 'tick', symbol: 'A', price: 100 + (i % 2) / 10, time })),
        );
        await eventually(async () => {
          const { reason } = (await risk.get('/readyz')).body;
          if (reason?.endsWith('behind')) reasons.push(reason);
          expect(Date.parse((await rest.latest()).time)).toBe(times.at(-1));
        });
      }
      expect(reasons[0]).toMatch(/^risk is \d+ s behind$/);
      await risk.ready();
    },
  );

  test(
    'is lost with Kafka by every service and standby, and comes back',
    { timeout: 180_000 },
    async (context) => {
      const rig = new BrokerRig(context);
      const [port] = (await freePorts(1)) as [number];
      const kafka = await startKafka({ advertisedPort: port });
      let proxy = await startProxy(port, kafka.port);
      context.onTestFinished(async () => {
        await proxy.close();
        await kafka.stop();
      });
      const notify = rig.write(
        'notify.yaml',
        JSON.stringify((await receiver(context)).notifierFile),
      );
      const flags = [
        rig.desk(TWO_SHARES),
        '--kafka',
        kafka.address,
        ...rig.redisFlags,
        '--notify',
        notify,
      ];
      const servers = [];
      for (const only of ['ingest', 'risk', 'gateway', 'notifier', 'ingest']) {
        servers.push(await rig.serve(...flags, '--only', only).ready());
      }
      const ingests = await Promise.all([servers[0]!, servers[4]!].map(seriesOf));
      expect(ingests.map((each) => each['tailrace_active{service="ingest"}']).sort()).toEqual([
        0, 1,
      ]);

      await proxy.close();
      for (const server of servers) {
        await isUnready(server, /^Kafka is not reachable$/);
        await measures(server, { tailrace_log_up: 0, tailrace_ready: 0, tailrace_redis_up: 1 });
      }
      proxy = await startProxy(port, kafka.port);
      for (const server of servers)
        await measures(server, { tailrace_log_up: 1, tailrace_ready: 1 });
    },
  );

  test('outlasts Redis, whose faults show in the metrics', async (context) => {
    const rig = new BrokerRig(context);
    const redis = await startRedis();
    const client = new Redis(redis.address);
    context.onTestFinished(() => redis.stop());
    const limits = { cap: { book: 'total', figure: 'gross', max: 30_000 } };
    const desk = rig.desk({ ...TWO_SHARES, limits });
    const server = await rig.serve(desk, ...rig.kafkaFlags, '--redis', redis.address).ready();
    const use = 'tailrace_limit_use_ratio{limit="cap"}';
    await measures(server, { tailrace_redis_up: 1, [use]: 0.5 });

    await client.config('SET', 'maxmemory', '1');
    await measures(server, { tailrace_redis_up: 0 });
    await client.config('SET', 'maxmemory', '0');
    await measures(server, { tailrace_redis_up: 1 });

    // Results wait on a store that takes no writes for longer than a probe does.
    await client.client('PAUSE', 60_000, 'WRITE');
    await server.send({ type: 'tick', symbol: 'A', price: 101 });
    await eventually(async () =>
      expect(await client.info('clients')).toMatch(/blocked_clients:[1-9]/),
    );
    for (let probe = 0; probe < 5; probe++) {
      await sleep(200);
      expect((await server.get('/readyz')).status).toBe(200);
    }

    client.disconnect();
    await redis.stop();
    expect(use in (await measures(server, { tailrace_redis_up: 0, tailrace_ready: 1 }))).toBe(
      false,
    );
  });
});
