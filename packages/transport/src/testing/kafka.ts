import { brokers, uniqueNamespace } from '@tailrace/brokers';
import kafkajs from 'kafkajs';
import { onTestFinished } from 'vitest';
import { connectKafka } from '../kafka/kafka-log.ts';
import { closedAfterTest, recordingLogger } from './helpers.ts';

/** Our log, and what it has logged. Topic `t` is `topic` to other clients. */
export function connect(addresses = [brokers!.kafka], namespace = uniqueNamespace()) {
  const { logger, lines } = recordingLogger();
  const log = closedAfterTest(connectKafka({ brokers: addresses, namespace, logger }));
  return { log, namespace, topic: `${namespace}.t`, messages: () => lines.map(({ msg }) => msg) };
}

export async function connectWithTopic(partitions = 1, addresses?: string[]) {
  const connection = connect(addresses);
  await connection.log.ensure([{ name: 't', partitions, keep: 'recent' }]);
  return connection;
}

const otherClient = () =>
  new kafkajs.Kafka({
    brokers: [brokers!.kafka],
    logLevel: kafkajs.logLevel.NOTHING,
    retry: { initialRetryTime: 20, maxRetryTime: 200, retries: 100 },
  });

async function connected<T extends kafkajs.Admin | kafkajs.Producer>(client: T) {
  onTestFinished(() => client.disconnect());
  await client.connect();
  return client;
}

export const otherAdmin = () => connected(otherClient().admin());

export const otherProducer = (config: kafkajs.ProducerConfig = {}) =>
  connected(
    otherClient().producer({
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      ...config,
    }),
  );
