import { join } from 'node:path';
import { brokers } from '@tailrace/brokers';
import { restoreInPlace, SNAPSHOT_INDEX, verifyBackup } from '@tailrace/runtime';
import { connectKafka } from '@tailrace/transport/kafka';
import { describe, expect, test, vi } from 'vitest';
import { BrokerRig } from './testing/broker-rig.ts';
import { eventually } from './testing/command.ts';
import { BOOKS, inParts, seededMarket } from './testing/market.ts';
import { eventful, outcomeOf } from './testing/outcome.ts';
import { TWO_SHARES } from './testing/two-shares.ts';

describe.skipIf(!brokers)('a backup on Kafka', { timeout: 150_000 }, () => {
  test('taken in mid-stream, restored, and fed again, ends as an unbroken run does', async (context) => {
    const [rig, next] = [new BrokerRig(context), new BrokerRig(context)];
    const market = seededMarket(rig, { eventsPerDay: 500 });
    const expected = eventful(outcomeOf(await market.replay()), market.days);
    const [before, during, after] = inParts([...market.events, market.close], 3) as [
      any[],
      any[],
      any[],
    ];
    const file = join(rig.folder, 'backup');

    const lost = await rig.serve(market.desk, ...rig.flags, '--clock', 'event').ready();
    const earlier = await rig.consume();
    await lost.send(before);
    const backup = rig.start('backup', file, ...rig.kafkaFlags);
    for (const event of during) await lost.send(event);
    expect(await backup.exited, backup.stderr).toBe(0);
    const last = Number(/frame (\d+)/.exec(backup.stdout)![1]);
    await eventually(() =>
      expect(earlier.some(({ type, frame }) => type === 'var' && frame >= last)).toBe(true),
    );
    await lost.stop('SIGKILL');

    const again = rig.start('restore', file, ...rig.kafkaFlags);
    expect([await again.exited, again.stderr]).toEqual([
      2,
      expect.stringContaining('has been written to'),
    ]);
    await next.run('restore', file, ...next.kafkaFlags);
    const restored = await next.serve(market.desk, ...next.flags).ready();
    await eventually(async () =>
      expect((await restored.get('/v1/books')).body).toHaveLength(BOOKS.length),
    );

    const events = await next.consume();
    await restored.send(during);
    await restored.send(after);
    await eventually(() => {
      const { latest, alerts } = outcomeOf(events);
      expect({ latest, alerts }).toEqual({ latest: expected.latest, alerts: expected.alerts });
    });
    const closes = earlier.filter(({ frame, closeDate }) => closeDate && frame <= last);
    expect({ ...outcomeOf(closes).closes, ...outcomeOf(events).closes }).toEqual(expected.closes);
  });

  test('whose restore was cut short keeps ingest and risk from starting', async (context) => {
    const rig = new BrokerRig(context);
    const [desk, data, file] = [
      rig.desk(TWO_SHARES),
      join(rig.folder, 'data'),
      join(rig.folder, 'backup'),
    ];
    await (await rig.serve(desk, '--data', data).ready()).stop();
    await rig.run('backup', file, '--data', data);

    const logger: any = { warn: vi.fn(), debug: vi.fn() };
    const log = connectKafka({ brokers: [brokers!.kafka], namespace: rig.namespace, logger });
    context.onTestFinished(() => log.close());
    const append = log.append.bind(log);
    log.append = (topic, ...rest) =>
      topic === SNAPSHOT_INDEX ? append(topic, ...rest) : Promise.reject(new Error('Cut short'));
    await expect(restoreInPlace(log, file, await verifyBackup(file))).rejects.toThrow('Cut short');

    for (const only of ['ingest', 'risk']) {
      const server = rig.serve(desk, ...rig.flags, '--only', only);
      expect([await server.exited, server.stderr]).toEqual([
        1,
        expect.stringContaining('A restore into this pipeline has not finished'),
      ]);
    }
  });

  test('of a namespace with no pipeline is refused', async (context) => {
    const rig = new BrokerRig(context);
    const backup = rig.start('backup', join(rig.folder, 'backup'), ...rig.kafkaFlags);
    expect([await backup.exited, backup.stderr]).toEqual([
      2,
      expect.stringContaining('There is no pipeline'),
    ]);
  });
});
