import {
  type Batch,
  type LogReader,
  OffsetOutOfRange,
  type LogPosition,
  TopicRemade,
} from '../log.ts';
import type { Channel } from './channel.ts';
import { committedBatch } from './committed-batch.ts';
import { KnownFault, rootOf } from './faults.ts';
import { fetchFrom } from './fetch.ts';
import { fetchBounds, leaderOf } from './offsets.ts';
import { factsOf } from './permissions.ts';
import { type Cluster, READ_COMMITTED } from './protocol.ts';
import type { QuotaNotice } from './quota.ts';

/** A fetch's size before decompression. The broker goes over it rather than send nothing. */
const PARTITION_BYTES_MAX = 2 ** 20;
const FETCH_BYTES_MAX = 8 * 2 ** 20;
/** A quota refuses a fetch whole, so a large one may never fit. Each refusal quarters the size, down to this. */
const FETCH_BYTES_MIN = 2 ** 13;
/** A fetch names its topic and not its id, so the id is checked on each new session, and then this often. */
const ID_CHECK_INTERVAL_MS = 1000;
/** Records are passed on only if their topic's id was right this recently. No topic is made anew and refilled so fast. */
const ID_AGE_MS_MAX = 100;
/** A longer wait is made of several polls, each well within the request time-out. */
const POLL_MS_MAX = 5000;
/** With several leaders, a round ends with its slowest poll, so data waits up to this long. */
const SHARED_POLL_MS_MAX = 25;

/** One leader's. It has no batches if it asks us to wait. */
interface Reply {
  readonly batches: readonly [LogPosition, Batch][];
  readonly throttleMs: number;
}

/** Reads partitions straight from their leaders, with no consumer group. */
export class KafkaReader implements LogReader {
  private fetchBytes = FETCH_BYTES_MAX;
  /** By session and topic, when its id was last checked. */
  private readonly idCheckedAtMs = new WeakMap<Cluster, Map<string, number>>();

  constructor(
    private readonly channel: Channel,
    private readonly qualify: (name: string) => string,
    private readonly quota: QuotaNotice,
    private readonly onClose: () => void,
  ) {}

  async read(positions: readonly LogPosition[], waitMs: number): Promise<Batch[]> {
    if (positions.length === 0) return this.channel.pause(waitMs).then(() => []);
    if (new Set(positions.map((at) => `${at.topic}/${at.partition}`)).size < positions.length) {
      throw new Error('A read takes one position for each partition');
    }
    const topics = [...new Set(positions.map(({ topic }) => this.qualify(topic)))];
    const deadlineMs = performance.now() + waitMs;

    for (let round = 0; ; round++) {
      // A throttled leader gives nothing, not even where a partition ends, so the round waits for it.
      const fetched = new Map<LogPosition, Batch>();
      while (fetched.size < positions.length) {
        let tries = 0;
        const throttleMs = await this.channel.run(`read ${topics.join(', ')}`, async (session) => {
          // After a failure, answer at once: an outage is not over until a call returns.
          const leftMs = tries++ > 0 ? 0 : Math.max(0, Math.ceil(deadlineMs - performance.now()));
          const cluster = await session.cluster();
          await cluster.addMultipleTargetTopics(topics);
          await this.checkIds(cluster, positions, ID_CHECK_INTERVAL_MS);
          const owed = positions.filter((position) => !fetched.has(position));
          const replies = await this.fetchRound(cluster, owed, leftMs, round === 0);
          const arrived = replies.flatMap((reply) => reply.batches);
          const moved = arrived.filter(([at, { next }]) => next > at.offset).map(([at]) => at);
          await this.checkIds(cluster, moved, ID_AGE_MS_MAX);
          for (const [at, batch] of arrived) fetched.set(at, batch);
          return Math.max(...replies.map((reply) => reply.throttleMs));
        });
        await this.keepToQuota(topics, throttleMs);
      }
      const batches = positions.map((position) => fetched.get(position)!);
      const hasMoved = batches.some(({ next }, index) => next > positions[index]!.offset);
      if (hasMoved || performance.now() >= deadlineMs) return batches;
    }
  }

  close(): Promise<void> {
    this.onClose();
    return Promise.resolve();
  }

  private async keepToQuota(topics: readonly string[], throttleMs: number): Promise<void> {
    if (throttleMs === 0) {
      this.fetchBytes = Math.min(2 * this.fetchBytes, FETCH_BYTES_MAX);
      return;
    }
    this.fetchBytes = Math.max(this.fetchBytes / 4, FETCH_BYTES_MIN);
    this.quota.throttled(topics, throttleMs);
    await this.channel.pause(throttleMs);
  }

  private async fetchRound(
    cluster: Cluster,
    positions: readonly LogPosition[],
    leftMs: number,
    isFirst: boolean,
  ): Promise<Reply[]> {
    const leaders = positions.map((at) => leaderOf(cluster, this.qualify(at.topic), at.partition));
    const nodeIds = [...new Set(leaders)];
    // A first round that does not wait lets a backlog on one leader pass at full speed.
    const sharedMs = isFirst ? 0 : SHARED_POLL_MS_MAX;
    const pollMs = Math.min(leftMs, nodeIds.length === 1 ? POLL_MS_MAX : sharedMs);
    try {
      return await Promise.all(
        nodeIds.map((nodeId) => {
          const led = positions.filter((_, index) => leaders[index] === nodeId);
          return this.fetch(cluster, nodeId, led, pollMs);
        }),
      );
    } catch (error) {
      if (rootOf(error).type !== 'OFFSET_OUT_OF_RANGE') throw error;
      await this.checkIds(cluster, positions, 0);
      throw await this.explainOutOfRange(cluster, positions);
    }
  }

  private async fetch(
    cluster: Cluster,
    nodeId: string,
    positions: readonly LogPosition[],
    pollMs: number,
  ): Promise<Reply> {
    const leader = await cluster.findBroker({ nodeId });
    const { responses, clientSideThrottleTime: throttleMs } = await fetchFrom(leader, {
      isolationLevel: READ_COMMITTED,
      maxWaitTime: pollMs,
      minBytes: 1,
      maxBytes: this.fetchBytes,
      topics: positions.map(({ topic, partition, offset }) => ({
        topic: this.qualify(topic),
        partitions: [{ partition, fetchOffset: String(offset), maxBytes: PARTITION_BYTES_MAX }],
      })),
    });
    if (throttleMs > 0 && responses.length === 0) return { batches: [], throttleMs };
    const batches = positions.map(async (position): Promise<[LogPosition, Batch]> => {
      const fetched = responses
        .filter(({ topicName }) => topicName === this.qualify(position.topic))
        .flatMap(({ partitions }) => partitions)
        .find(({ partition }) => partition === position.partition);
      if (!fetched) throw new KnownFault('passing', 'a fetch left a partition out');
      const batch = await committedBatch(fetched, position.offset).catch((error: unknown) => {
        const place = `${this.qualify(position.topic)}, partition ${position.partition}`;
        throw new KnownFault('doubtful', `in ${place}, ${rootOf(error).message}`);
      });
      return [position, batch];
    });
    return { batches: await Promise.all(batches), throttleMs: 0 };
  }

  /** @throws TopicRemade */
  private async checkIds(
    cluster: Cluster,
    positions: readonly LogPosition[],
    intervalMs: number,
  ): Promise<void> {
    const checkedAtMs = this.idCheckedAtMs.get(cluster) ?? new Map<string, number>();
    this.idCheckedAtMs.set(cluster, checkedAtMs);
    for (const { topic, topicId } of positions) {
      const askedAtMs = performance.now();
      const sinceMs = askedAtMs - (checkedAtMs.get(topic) ?? -Infinity);
      if (topicId === undefined || sinceMs < intervalMs) continue;
      const { id = topicId } = await factsOf(cluster, this.qualify(topic));
      if (id !== topicId) throw new TopicRemade(topic);
      checkedAtMs.set(topic, askedAtMs);
    }
  }

  private async explainOutOfRange(
    cluster: Cluster,
    positions: readonly LogPosition[],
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
