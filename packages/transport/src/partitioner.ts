import type { NewRecord } from './log.ts';

/** Groups records by partition as Kafka's Java client would, keeping their order. */
export function byPartition(
  records: readonly Required<NewRecord>[],
  partitions: number,
): Map<number, NewRecord[]> {
  const groups = new Map<number, NewRecord[]>();
  for (const record of records) {
    const partition = (murmur2(Buffer.from(record.key)) & 0x7fffffff) % partitions;
    const group = groups.get(partition);
    if (group) group.push(record);
    else groups.set(partition, [record]);
  }
  return groups;
}

const SEED = 0x9747b28c;
const MIX = 0x5bd1e995;

/** MurmurHash2 with Kafka's seed. kafkajs has one, but the embedded log must not load kafkajs. */
function murmur2(bytes: Buffer): number {
  const rest = bytes.length % 4;
  const whole = bytes.length - rest;
  let hash = SEED ^ bytes.length;
  for (let at = 0; at < whole; at += 4) {
    const word = Math.imul(bytes.readInt32LE(at), MIX);
    hash = Math.imul(hash, MIX) ^ Math.imul(word ^ (word >>> 24), MIX);
  }
  if (rest > 0) hash = Math.imul(hash ^ bytes.readUIntLE(whole, rest), MIX);
  hash = Math.imul(hash ^ (hash >>> 13), MIX);
  return hash ^ (hash >>> 15);
}
