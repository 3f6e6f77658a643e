import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brokers, kafkaJava } from '@tailrace/brokers';
import kafkajs from 'kafkajs';
import { describe, expect, test } from 'vitest';
import { BrokerRig } from './testing/broker-rig.ts';
import { TWO_SHARES } from './testing/two-shares.ts';

const CODECS = ['gzip', 'snappy', 'lz4', 'zstd'];
/** Their records take over 64 kB, so they span several of LZ4's and snappy's blocks. */
const TRADES = 2000;

const lacks = (program: string) => !!spawnSync(program, ['--version']).error;

describe.skipIf(!brokers)('compressed input', { timeout: 120_000 }, () => {
  const serve = (rig: BrokerRig) => rig.serve(rig.desk(TWO_SHARES), ...rig.flags).ready();

  test.skipIf(lacks('javac'))(
    "is read in every codec from Kafka's Java client",
    async (context) => {
      const rig = new BrokerRig(context);
      const server = await serve(rig);
      const source = join(import.meta.dirname, 'testing/Produce.java');
      const topic = `${rig.namespace}.positions`;
      const { file, args } = (await kafkaJava())(
        source,
        brokers!.kafka,
        topic,
        String(TRADES),
        ...CODECS,
      );
      const { stdout } = await promisify(execFile)(file, args);
      expect(
        stdout
          .trim()
          .split('\n')
          .map((rate) => Number(rate) < 0.5),
      ).toEqual(CODECS.map(() => true));
      for (const codec of CODECS) await server.shows({ value: TRADES * 100 }, codec);
    },
  );

  test.skipIf(lacks('lz4'))(
    "is read from LZ4's own encoder, with block checksums",
    async (context) => {
      const rig = new BrokerRig(context);
      const server = await serve(rig);
      const { CompressionCodecs, CompressionTypes } = kafkajs;
      CompressionCodecs[CompressionTypes.LZ4] = () => ({
        compress: ({ buffer }: { buffer: Buffer }) =>
          execFileSync('lz4', ['-qc', '-B4', '-BX'], { input: buffer }),
      });
      const producer = new kafkajs.Kafka({
        brokers: [brokers!.kafka],
        logLevel: kafkajs.logLevel.NOTHING,
        connectionTimeout: 10_000,
      }).producer();
      context.onTestFinished(() => producer.disconnect());
      await producer.connect();
      const messages = Array.from({ length: TRADES }, (_, n) => ({
        value: JSON.stringify({
          type: 'trade',
          id: `t${n}`,
          book: 'checked',
          symbol: 'A',
          quantity: 1,
        }),
      }));
      await producer.send({
        topic: `${rig.namespace}.positions`,
        compression: CompressionTypes.LZ4,
        messages,
      });
      await server.shows({ value: TRADES * 100 }, 'checked');
    },
  );
});
