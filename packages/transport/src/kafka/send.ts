import type { NewRecord } from '../log.ts';
import { noSuchPartition } from './faults.ts';
import { BROKER_TIMEOUT_MS, type KafkaSession } from './session.ts';

const ALL_REPLICAS = -1;

/**
 * Writes one batch to one partition, and returns its first offset. A kafkajs send that spans
 * brokers can lose or double records and still report success.
 */
export async function send(
  session: KafkaSession,
  topic: string,
  partition: number,
  records: readonly NewRecord[],
): Promise<number> {
  const producer = await session.producer();
  const replies = await producer.send({
    topic,
    acks: ALL_REPLICAS,
    timeout: BROKER_TIMEOUT_MS,
    messages: records.map(({ key, value }) => ({ key, value, partition })),
  });
  // kafkajs leaves out a partition that it does not know of, and resolves.
  const reply = replies.find((each) => each.topicName === topic && each.partition === partition);
  if (reply?.baseOffset === undefined) throw noSuchPartition(topic, partition);
  return Number(reply.baseOffset);
}
