// Kafka's Fetch request. Its records are left as bytes, since kafkajs takes longer to decode a tick than ingest takes to decide it.
import type kafkajs from 'kafkajs';
import Decoder from 'kafkajs/src/protocol/decoder.js';
import errors from 'kafkajs/src/protocol/error.js';
import fetchVersions from 'kafkajs/src/protocol/requests/fetch/index.js';
import shuffle from 'kafkajs/src/utils/shuffle.js';
import type { Broker } from './protocol.ts';

const FETCH = 1;

export interface FetchReply {
  /** How long the broker asks us to wait. kafkajs reads it under this name too. */
  readonly clientSideThrottleTime: number;
  readonly responses: readonly { topicName: string; partitions: FetchedPartition[] }[];
}

export interface FetchedPartition {
  readonly partition: number;
  readonly errorCode: number;
  readonly lastStableOffset: number;
  readonly abortedTransactions: readonly { producerId: bigint; firstOffset: number }[];
  /** Record batches, of which the last may be cut short. */
  readonly bytes: Buffer;
}

/** @throws the reply's own fault, or else that of the first partition that has one */
export function fetchFrom(
  leader: Broker,
  { topics, ...limits }: Parameters<kafkajs.Broker['fetch']>[0],
): Promise<FetchReply> {
  // The broker fills its reply in the order asked, so a fixed order would starve the last (KIP-74).
  const build = leader.lookupRequest<FetchReply>(FETCH, fetchVersions);
  const exchange = build({ topics: shuffle(topics), ...limits });
  const decode = (bytes: Buffer): FetchReply => fetchReplyIn(bytes, exchange.request.apiVersion);
  return leader.connectionPool.send({ ...exchange, response: { ...exchange.response, decode } });
}

/** The layout is that of FetchResponse.json in Kafka's source, for versions 4 to 11. */
export function fetchReplyIn(bytes: Buffer, version: number): FetchReply {
  const reply = new Decoder(bytes);
  const readInt64 = (): bigint => reply.readBytes(8).readBigInt64BE();
  const readPartition = (): FetchedPartition => {
    const [partition, errorCode] = [reply.readInt32(), reply.readInt16()];
    readInt64(); // HighWatermark
    const lastStableOffset = Number(readInt64());
    if (version >= 5) readInt64(); // LogStartOffset
    const abortedTransactions = reply.readArray(() => ({
      producerId: readInt64(),
      firstOffset: Number(readInt64()),
    }));
    if (version >= 11) reply.readInt32(); // PreferredReadReplica
    const bytes = reply.readBytes(Math.max(0, reply.readInt32()));
    return { partition, errorCode, lastStableOffset, abortedTransactions, bytes };
  };

  const throttleMs = reply.readInt32();
  if (version >= 7) {
    const errorCode = reply.readInt16();
    if (errorCode !== 0) throw errors.createErrorFromCode(errorCode);
    reply.readInt32(); // SessionId
  }
  const responses = reply.readArray(() => ({
    topicName: reply.readString(),
    partitions: reply.readArray(readPartition),
  }));
  // Before version 8 the broker has done the waiting itself (KIP-219).
  return { clientSideThrottleTime: version >= 8 ? throttleMs : 0, responses };
}
