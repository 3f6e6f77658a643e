import { type Batch, type LogReader, OffsetOutOfRange, type Position } from '../log.ts';
import type { Channel } from './channel.ts';
import { committedBatch } from './committed-batch.ts';
import { KnownFault, rootOf } from './faults.ts';
import { fetchBounds, leaderOf } from './offsets.ts';
import { type Cluster, READ_COMMITTED } from './protocol.ts';

/** A fetch's size before decompression. The broker goes over it rather than send nothing. */
const PARTITION_BYTES_MAX = 2 ** 20;
const FETCH_BYTES_MAX = 8 * 2 ** 20;
/** A longer wait is made of several polls, each well within the request time-out. */
const POLL_MS_MAX = 5000;
/** With several leaders, a round ends with its slowest poll, so data waits up to this long. */
const SHARED_POLL_MS_MAX = 25;

/** Reads partitions straight from their leaders, with no consumer group. */
export class KafkaReader implements LogReader {
  constructor(
    private readonly channel: Channel,
    private readonly qualify: (name: string) => string,
    private readonly onClose: () => void,
  ) {}

  async read(positions: readonly Position[], waitMs: number): Promise<Batch[]> {
    if (positions.length === 0) return this.channel.pause(waitMs).then(() => []);
    if (new Set(positions.map((at) => `${at.topic}/${at.partition}`)).size < positions.length) {
      throw new Error('A read takes one position for each partition');
    }
    const topics = [...new Set(positions.map(({ topic }) => this.qualify(topic)))];
    const deadlineMs = performance.now() + waitMs;

    for (let round = 0; ; round++) {
      let tries = 0;
      const batches = await this.channel.run(`read ${topics.join(', ')}`, async (session) => {
        // After a failure, answer at once: an outage is not over until a call returns.
        const leftMs = tries++ > 0 ? 0 : Math.max(0, Math.ceil(deadlineMs - performance.now()));
        const cluster = await session.cluster();
        await cluster.addMultipleTargetTopics(topics);
        return this.fetchRound(cluster, positions, leftMs, round === 0);
      });
      const hasMoved = batches.some(({ next }, index) => next > positions[index]!.offset);
      if (hasMoved || performance.now() >= deadlineMs) return batches;
    }
  }

  close(): Promise<void> {
    this.onClose();
    return Promise.resolve();
  }

  private async fetchRound(
    cluster: Cluster,
    positions: readonly Position[],
    leftMs: number,
    isFirst: boolean,
  ): Promise<Batch[]> {
    const leaders = positions.map((at) => leaderOf(cluster, this.qualify(at.topic), at.partition));
    const nodeIds = [...new Set(leaders)];
    // A first round that does not wait lets a backlog on one leader pass at full speed.
    const sharedMs = isFirst ? 0 : SHARED_POLL_MS_MAX;
    const pollMs = Math.min(leftMs, nodeIds.length === 1 ? POLL_MS_MAX : sharedMs);
    try {
      const replies = await Promise.all(
        nodeIds.map((nodeId) => {
          const led = positions.filter((_, index) => leaders[index] === nodeId);
          return this.fetch(cluster, nodeId, led, pollMs);
        }),
      );
      const batches = new Map(replies.flat());
      return positions.map((position) => batches.get(position)!);
    } catch (error) {
      if (rootOf(error).type !== 'OFFSET_OUT_OF_RANGE') throw error;
      throw await this.explainOutOfRange(cluster, positions);
    }
  }

  private async fetch(
    cluster: Cluster,
    nodeId: string,
    positions: readonly Position[],
    pollMs: number,
  ): Promise<[Position, Batch][]> {
    const leader = await cluster.findBroker({ nodeId });
    const { responses } = await leader.fetch({
      isolationLevel: READ_COMMITTED,
      maxWaitTime: pollMs,
      minBytes: 1,
      maxBytes: FETCH_BYTES_MAX,
      topics: positions.map(({ topic, partition, offset }) => ({
        topic: this.qualify(topic),
        partitions: [{ partition, fetchOffset: String(offset), maxBytes: PARTITION_BYTES_MAX }],
      })),
    });
    return positions.map((position) => {
      const fetched = responses
        .filter(({ topicName }) => topicName === this.qualify(position.topic))
        .flatMap(({ partitions }) => partitions)
        .find(({ partition }) => partition === position.partition);
      // A broker that is throttling us replies with no partitions.
      if (!fetched) throw new KnownFault('passing', 'a fetch left a partition out');
      return [position, committedBatch(fetched, position.offset)];
    });
  }

  private async explainOutOfRange(
    cluster: Cluster,
    positions: readonly Position[],
  ): Promise<Error> {
    for (const position of positions) {
      const bounds = (await fetchBounds(cluster, this.qualify(position.topic)))[
        position.partition
      ]!;
      if (position.offset < bounds.start || position.offset > bounds.end) {
        return new OffsetOutOfRange(position, bounds);
      }
    }
    return new KnownFault('doubtful', 'an offset within the bounds was refused as out of range');
  }
}
