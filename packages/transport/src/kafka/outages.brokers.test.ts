import { brokers, freePorts, type Server, startKafka, startProxy } from '@tailrace/brokers';
import { beforeAll, describe, expect, test } from 'vitest';
import { runScript } from '../testing/child.ts';
import {
  closedAfterTest,
  eventually,
  numbered,
  readAll,
  text,
  valuesOf,
} from '../testing/helpers.ts';
import { connect, connectWithTopic } from '../testing/kafka.ts';

const at = (offset: number) => [{ topic: 't', partition: 0, offset }];

describe.skipIf(!brokers)('the log on Kafka, behind a proxy', () => {
  let kafka: Server;
  let proxyPort: number;
  const openProxy = async () => closedAfterTest(await startProxy(proxyPort, kafka.port));

  beforeAll(async () => {
    proxyPort = (await freePorts(1))[0]!;
    kafka = await startKafka({ advertisedPort: proxyPort });
    return () => kafka.stop();
  });

  test('says once that the broker is unreachable, and once that it is back', async () => {
    const { log, messages } = connect([kafka.address]);
    const topics = [{ name: 't', partitions: 1, keep: 'recent' }] as const;
    const ensured = log.ensure(topics);
    await eventually(() => expect(log.reachable).toBe(false));
    const first = await openProxy();
    await ensured;
    const shares: (readonly number[])[] = [];
    await log.join('g', 't', (share) => shares.push(share));

    await first.close();
    const calls = [
      log.append('t', 0, text('a')),
      log.reader().read(at(0), 60_000),
      log.bounds('t'),
    ];
    await eventually(() => expect(log.reachable).toBe(false));
    await openProxy();
    await Promise.all(calls);

    await eventually(() => expect(log.reachable).toBe(true));
    const outage = [
      expect.stringMatching(`^Kafka at ${kafka.address} is unreachable .*ECONNREFUSED`),
      `Kafka at ${kafka.address} is back.`,
    ];
    expect(messages()).toEqual([...outage, ...outage]);
    expect(shares).toEqual([[0]]);
  });

  test('loses and reorders nothing when connections are cut in mid-call', async () => {
    const proxy = await openProxy();
    const { log } = await connectWithTopic(1, [kafka.address]);
    const sent = numbered(60);
    const followed: (string | undefined)[] = [];
    const following = (async () => {
      const reader = log.reader();
      while (followed.at(-1) !== 'end') {
        const [batch] = await reader.read(at(followed.length), 1000);
        followed.push(...valuesOf(batch!.records));
      }
    })();

    let cuts = 0;
    const offsets = [];
    for (const [n, value] of sent.entries()) {
      if (n % 10 === 5) setTimeout(() => (cuts += proxy.cut()), n % 4);
      offsets.push(await log.append('t', 0, text(value)));
    }
    await log.append('t', 0, text('end'));
    await following;
    expect(cuts).toBeGreaterThan(0);
    expect(offsets.map((offset) => followed[offset])).toEqual(sent);
    expect([...new Set(followed)]).toEqual([...sent, 'end']);
  });

  test('writes again when an acknowledgement is lost, and drops no later record', async () => {
    const proxy = await openProxy();
    const { log } = await connectWithTopic(1, [kafka.address]);
    await log.append('t', 0, text('a'));
    // The broker drops a request whose connection has gone, so wait for the lost reply.
    proxy.dropsReplies = true;
    const appended = log.append('t', 0, text('b'));
    await eventually(() => expect(proxy.bytesDropped).toBeGreaterThan(0));
    proxy.dropsReplies = false;
    proxy.cut();
    expect(await appended).toBe(2);
    await log.append('t', 0, text('c'));
    expect(valuesOf(await readAll(log, 't'))).toEqual(['a', 'b', 'b', 'c']);
  });

  test.each(['refuses', 'is silent'])('lets the process end while the broker %s', async (fault) => {
    const proxy = await openProxy();
    const { namespace } = await connectWithTopic(1, [kafka.address]);
    const script = await runScript(`
      import { once } from 'node:events';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { pino } from 'pino';
      import { connectKafka } from './kafka/kafka-log.ts';
      const logger = pino({ level: 'silent' });
      const log = connectKafka({ brokers: ['${kafka.address}'], namespace: '${namespace}', logger });
      const records = [{ value: Buffer.from('a') }];
      await Promise.all([log.join('g', 't', () => {}), log.append('t', 0, records)]);
      const broken = once(process, 'SIGUSR2');
      console.log('connected');
      await broken;

      const calls = Promise.allSettled([
        log.append('t', 0, records),
        log.bounds('t'),
        log.reader().read([{ topic: 't', partition: 0, offset: 0 }], 0),
        log.join('h', 't', () => {}),
      ]);
      await sleep(100);
      await log.close();
      console.log((await calls).map(({ reason }) => reason?.message).join());
      await sleep(0);
      await sleep(0);
      console.log(process.getActiveResourcesInfo().filter((name) => /TCP|Timeout/.test(name)).join());`);

    await eventually(() => expect(script.lines()).toEqual(['connected']));
    if (fault === 'refuses') await proxy.close();
    else proxy.dropsReplies = true;
    script.child.kill('SIGUSR2');
    expect(await script.exited).toBe(0);
    expect(script.lines()).toEqual(['connected', Array(4).fill('The log is closed').join(), '']);
  });
});
