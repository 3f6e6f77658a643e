import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brokers, freePorts, startProxy } from '@tailrace/brokers';
import { describe, expect, test } from 'vitest';
import { BrokerRig } from './testing/broker-rig.ts';
import { eventually } from './testing/command.ts';
import { dateOf, DAY_MS, seededMarket } from './testing/market.ts';
import { outcomeOf } from './testing/outcome.ts';
import { TWO_SHARES } from './testing/two-shares.ts';

const trade = { type: 'trade', id: 'T1', book: 'alpha', symbol: 'A', quantity: 10 };

describe.skipIf(!brokers).concurrent('the commands on Kafka', () => {
  test('`replay --kafka` gives the figures of the offline replay', async (context) => {
    const rig = new BrokerRig(context);
    const market = seededMarket(rig, { days: 1 });
    const from = ['--from', dateOf(market.start - 20 * DAY_MS)];
    const replay = [
      'replay',
      market.desk,
      rig.feed(market.events),
      ...from,
      '--to',
      market.lastDate,
    ];
    const expected = outcomeOf((await rig.run(...replay, '--json')).events);
    expect(Object.keys(expected.closes).filter((key) => key.endsWith(' var total'))).toHaveLength(
      21,
    );

    await rig.serve(market.desk, '--clock', 'event', ...from, ...rig.flags).ready();
    await rig.run(...replay, ...rig.kafkaFlags);
    const events = await rig.consume();
    await eventually(() => expect(outcomeOf(events)).toEqual(expected));
    expect((await rig.run(...replay, ...rig.kafkaFlags)).stderr).toContain('is already at');
  });

  test('`publish` and `watch` reach a live pipeline, and `replay` will not', async (context) => {
    const rig = new BrokerRig(context);
    const desk = rig.desk(TWO_SHARES);
    const watch = rig.start('watch', ...rig.kafkaFlags, '--book', 'alpha');
    await eventually(() => expect(watch.stderr).toContain('Watching'));
    await rig.serve(desk, ...rig.flags).ready();

    const feed = rig.feed([trade, { ...trade, quantity: 11 }]);
    expect((await rig.run('publish', feed, ...rig.kafkaFlags)).stdout).toBe('Sent 2 events\n');
    await eventually(() => {
      expect(watch.stdout).toMatch(/alpha: VaR 255\.9/);
      expect(watch.stdout).toMatch(/rejected positions:0:1: trade T1 is already booked/);
    });
    expect(watch.stdout).not.toContain('total');
    expect(await watch.stop()).toBe(0);

    const replay = rig.start('replay', desk, feed, ...rig.kafkaFlags);
    expect(await replay.exited).toBe(2);
    expect(replay.stderr).toContain('runs on the wall clock');
  });

  test('`publish` gives up on a broker that never answers, and warns of a namespace with no pipeline', async (context) => {
    const rig = new BrokerRig(context);
    const feed = join(rig.folder, 'one.jsonl');
    writeFileSync(feed, JSON.stringify(trade));
    const [port] = await freePorts(1);
    const unheard = rig.start('publish', feed, '--kafka', `127.0.0.1:${port}`);

    const early = await rig.run('publish', feed, ...rig.kafkaFlags);
    expect(early.stderr).toContain(`no pipeline has started in the namespace ${rig.namespace}`);
    expect(await unheard.exited).toBe(1);
    expect(unheard.stderr).toMatch(/has not answered for 15 s. Check --kafka/);
  });

  test('an unreachable broker gives one line, then retries, and SIGTERM exits 0', async (context) => {
    const rig = new BrokerRig(context);
    const [port] = (await freePorts(1)) as [number];
    const flags = [...rig.flags, '--kafka', `127.0.0.1:${port}`];
    const [patient, stopped] = [rig.serve(rig.desk(TWO_SHARES), ...flags), rig.serve(...flags)];
    for (const server of [patient, stopped]) {
      await server.listening();
      await server.logged(/is unreachable/);
    }
    expect(await stopped.stop()).toBe(0);

    expect(await patient.get('/healthz')).toMatchObject({ status: 200 });
    expect(await patient.get('/readyz')).toMatchObject({ status: 503 });
    expect(await patient.post(trade)).toMatchObject({ status: 503 });

    const proxy = await startProxy(port, Number(brokers!.kafka.split(':')[1]));
    context.onTestFinished(() => proxy.close());
    await patient.ready();
    expect(await patient.latest()).toMatchObject({ value: 15_000 });
    for (const server of [patient, stopped]) {
      expect(server.logs.filter(({ level }) => level !== 'info')).toMatchObject([
        { msg: expect.stringMatching(`^Kafka at 127.0.0.1:${port} is unreachable .* Retrying`) },
      ]);
    }
  });

  test('results flow while Redis is unreachable, and fill it when it is back', async (context) => {
    const rig = new BrokerRig(context);
    const [port] = (await freePorts(1)) as [number];
    const flags = [...rig.kafkaFlags, '--redis', `redis://127.0.0.1:${port}`];
    const server = await rig.serve(rig.desk(TWO_SHARES), ...flags).listening();
    await eventually(() => server.send(trade));
    await server.shows({ value: 16_000 });

    const proxy = await startProxy(port, Number(new URL(brokers!.redis).port));
    context.onTestFinished(() => proxy.close());
    const redis = rig.redis();
    await eventually(async () => {
      expect((await redis.hkeys(`${rig.namespace}:var`)).sort()).toEqual([
        'alpha',
        'beta',
        'total',
      ]);
      expect((await redis.hkeys(`${rig.namespace}:volatility`)).sort()).toEqual(['A', 'B']);
    });
  });
});
