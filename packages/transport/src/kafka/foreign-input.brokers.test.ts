import { execFileSync, spawnSync } from 'node:child_process';
import { brokers } from '@tailrace/brokers';
import kafkajs from 'kafkajs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runScript } from '../testing/child.ts';
import { eventually, keyed, numbered, readAll, valuesOf } from '../testing/helpers.ts';
import { connect, connectWithTopic, otherAdmin, otherProducer } from '../testing/kafka.ts';

const CODECS = ['gzip', 'snappy', 'lz4', 'zstd'];
const hasKcat = !spawnSync('kcat', ['-V']).error;

/** Sends the lines as one batch, and returns kcat's account of doing so. */
function kcat(topic: string, lines: string[], ...args: string[]) {
  const oneBatch = [`batch.num.messages=${lines.length}`, 'batch.size=9000000', 'linger.ms=30000'];
  const roomy = ['message.max.bytes=9000000', 'queue.buffering.max.messages=1000000'];
  const settings = [...oneBatch, ...roomy].flatMap((setting) => ['-X', setting]);
  const { status, stderr, error } = spawnSync(
    'kcat',
    ['-P', '-b', brokers!.kafka, '-t', topic, '-d', 'msg', ...settings, ...args],
    { input: `${lines.join('\n')}\n`, encoding: 'utf8' },
  );
  expect(error ?? status, stderr).toBe(0);
  return stderr;
}

describe.skipIf(!brokers || !hasKcat)('input from kcat', () => {
  test('is read in every codec, by the bundled client', async () => {
    const { namespace, topic } = await connectWithTopic(CODECS.length);
    // Over 64 kB, so that it spans several of LZ4's blocks.
    const lines = numbered(4000).map((n) => `{"symbol":"ACME","price":${n}}`);
    for (const [partition, codec] of CODECS.entries()) {
      // librdkafka sends plain batches if it doubts the broker, so check what it did.
      expect(kcat(topic, lines, '-p', String(partition), '-z', codec)).toContain(`, ${codec})`);
    }
    const script = await runScript(`
      import { pino } from 'pino';
      import { connectKafka } from './kafka/kafka-log.ts';
      const log = connectKafka({ brokers: ['${brokers!.kafka}'], namespace: '${namespace}', logger: pino() });
      for (const partition of [0, 1, 2, 3]) {
        const [batch] = await log.reader().read([{ topic: 't', partition, offset: 0 }], 0);
        console.log(batch.records.map(({ value }) => value).join());
      }
      await log.close();`);
    expect(await script.exited).toBe(0);
    expect(script.lines()).toEqual(CODECS.map(() => lines.join()));
  });

  test('is read from one compressed batch of 150,000 records', async () => {
    const { log, topic } = await connectWithTopic();
    const account = kcat(topic, Array(150_000).fill('x'), '-p', '0', '-z', 'gzip');
    expect(account).toContain('MessageSet with 150000 message(s)');
    expect((await readAll(log, 't')).length).toBe(150_000);
  });

  test('can follow what we publish', async () => {
    const { log, topic } = await connectWithTopic();
    await log.publish('t', [keyed('ACME', '1.5')]);
    const args = ['-C', '-b', brokers!.kafka, '-t', topic, '-c', '1', '-q', '-f', '%k=%s'];
    expect(execFileSync('kcat', args, { encoding: 'utf8' })).toBe('ACME=1.5');
  });
});

describe.skipIf(!brokers)('input from other producers', () => {
  test('is read only once committed, and to an end that is a marker', async () => {
    const { log, namespace, topic } = await connectWithTopic();
    const producer = await otherProducer({ transactionalId: namespace, idempotent: true });
    async function begin(...values: string[]) {
      const transaction = await producer.transaction();
      // This key is also that of an abort marker.
      const messages = values.map((value) => ({ key: Buffer.alloc(4), value }));
      await transaction.send({ topic, messages });
      return transaction;
    }
    await (await begin('a')).commit();
    await (await begin('aborted', 'aborted')).abort();
    await (await begin('b')).commit();
    const last = await begin('undecided');
    expect(await log.bounds('t')).toEqual([{ start: 0, end: 7 }]);
    const [batch] = await log.reader().read([{ topic: 't', partition: 0, offset: 3 }], 0);
    expect(batch).toMatchObject({ records: [{ offset: 5 }], next: 7, end: 7 });

    await last.abort();
    await eventually(async () => expect(await log.bounds('t')).toEqual([{ start: 0, end: 9 }]));
    expect(valuesOf(await readAll(log, 't'))).toEqual(['a', 'b']);
  });

  test('that cannot be decoded is named by its partition, and is read once it can be', async () => {
    const { log, topic } = await connectWithTopic();
    const { GZIP } = kafkajs.CompressionTypes;
    await (await otherProducer()).send({ topic, compression: GZIP, messages: [{ value: 'a' }] });
    const codec = vi.spyOn(kafkajs.CompressionCodecs, GZIP).mockReturnValue(null);
    onTestFinished(() => codec.mockRestore());
    await expect(readAll(log, 't')).rejects.toThrow(
      `in ${topic}, partition 0, the record batch at offset 0 is compressed with the unknown codec 1`,
    );
    codec.mockRestore();
    expect(valuesOf(await readAll(log, 't'))).toEqual(['a']);
  });

  test('is read past a batch that compaction has emptied, tombstones included', async () => {
    const { log, topic } = connect();
    const settings = {
      'cleanup.policy': 'compact',
      'segment.bytes': String(2 ** 20),
      'min.cleanable.dirty.ratio': '0',
    };
    const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
    await (
      await otherAdmin()
    ).createTopics({
      topics: [{ topic, configEntries }],
      waitForLeaders: false,
    });
    await log.bounds('t');

    // No two large records share a segment. The broker keeps the header of an idempotent writer's
    // last batch, so the first segment comes to end in an empty one.
    const large = (key: string) => ({ key, value: Buffer.alloc(700_000) });
    const writer = await otherProducer({ idempotent: true });
    await writer.send({ topic, messages: [large('kept')] });
    await writer.send({ topic, messages: [{ key: 'k', value: 'overwritten' }] });
    await log.append('t', 0, [large('k'), large('last')]);
    const plain = await otherProducer();
    await plain.send({ topic, messages: [{ key: 'gone', value: null }] });

    await eventually(async () => {
      const [batch] = await log.reader().read([{ topic: 't', partition: 0, offset: 1 }], 0);
      expect([batch!.records.length, batch!.next]).toEqual([0, 2]);
    });
    const records = await readAll(log, 't');
    expect(records.map(({ offset }) => offset)).toEqual([0, 2, 3, 4]);
    expect(records.at(-1)).toMatchObject({ key: 'gone', value: null });
  });
});
