import type { SecureContext } from 'node:tls';
import { InputError } from '@tailrace/basics';
import type { Logger } from 'pino';
import { parseAddress } from '../address.ts';
import { AppendQueue } from '../append-queue.ts';
import {
  foreignName,
  LogClosed,
  type Bounds,
  type LogReader,
  type Membership,
  type NewRecord,
  type SharedLog,
  type TopicSpec,
} from '../log.ts';
import { Outage } from '../outage.ts';
import { byPartition } from '../partitioner.ts';
import type { ShareListener } from '../shares.ts';
import { Admin } from './admin.ts';
import { checkMayJoin } from './admission.ts';
import { Channel } from './channel.ts';
import { registerCodecs } from './compression/codecs.ts';
import { KafkaMembership } from './group/kafka-membership.ts';
import { KafkaReader } from './kafka-reader.ts';
import { loginFor, type Sasl } from './login/login.ts';
import { countPartitions, deleteBefore, fetchBounds, fetchOffsetsAt } from './offsets.ts';
import { factsOf, proveReadable, type AccessPurpose } from './permissions.ts';
import { QuotaNotice } from './quota.ts';
import { send } from './send.ts';
import { KafkaSession, type KafkaEndpoint } from './session.ts';
import { Topics } from './topics.ts';
import { Trimmer } from './trimmer.ts';

export { createCommand } from './topic-settings.ts';
export type { AccessPurpose, Sasl };

export interface KafkaOptions {
  /** Each is `host:port`. */
  readonly brokers: readonly string[];
  readonly namespace: string;
  readonly logger: Logger;
  /** Whom we trust, and our own certificate. Without it, nothing is encrypted. */
  readonly tls?: SecureContext;
  readonly sasl?: Sasl;
  /** Lets a password or a token go without TLS to a host that is not loopback. */
  readonly isPrivateNetwork?: boolean;
  /** If given, `ensure` proves the permissions that it needs. For `serve`, a trim that fails is only logged. */
  readonly purpose?: AccessPurpose;
  /** For new topics, and expected of the others. By default one on each broker, up to three. */
  readonly replicas?: number;
}

/**
 * The log on Kafka. It connects when it is first used.
 *
 *     const log = connectKafka({ brokers: ['localhost:9092'], namespace: 'tailrace', logger });
 *
 * If a broker refuses to let us in, the first call rejects with an InputError that says why.
 *
 * @throws InputError if an address is malformed, or a secret would cross the network in clear
 */
export function connectKafka(options: KafkaOptions): SharedLog {
  if (options.brokers.length === 0) throw new InputError('Kafka needs a broker, as host:port');
  registerCodecs();
  return new KafkaLog(options);
}

class KafkaLog implements SharedLog {
  private readonly outage: Outage;
  private readonly admin: Admin;
  /** Each reader and each written partition has its own, so that none waits for another. */
  private readonly channels = new Set<Channel>();
  private readonly memberships = new Set<Membership>();
  private readonly queues = new Map<string, AppendQueue>();
  /** Fixed at a topic's first `publish`: a new count would move keys, and break their order. */
  private readonly partitionCounts = new Map<string, Promise<number>>();
  private readonly topics: Topics;
  private readonly trimmer?: Trimmer;
  private readonly quota: QuotaNotice;
  private readonly access: Omit<KafkaEndpoint, 'brokers'>;
  private readonly closing = new AbortController();

  constructor(private readonly options: KafkaOptions) {
    const { brokers, logger, tls, sasl, isPrivateNetwork, replicas, purpose } = options;
    const hosts = brokers.map((address) => parseAddress(address, 'A Kafka broker').host);
    const { signal } = this.closing;
    this.access = {
      ssl: tls && { secureContext: tls },
      sasl: sasl && loginFor(sasl, { hosts, isEncrypted: !!tls, isPrivateNetwork, logger, signal }),
    };
    this.outage = new Outage(`Kafka at ${brokers.join(',')}`, logger);
    this.quota = new QuotaNotice(logger);
    this.admin = new Admin(this.ownChannel());
    this.topics = new Topics(logger, replicas, purpose);
    if (purpose === 'serve') this.trimmer = new Trimmer(this.ownChannel(), logger);
  }

  get reachable(): boolean {
    return !this.outage.isOn;
  }

  ensure(specs: readonly TopicSpec[]): Promise<void> {
    const topics = specs.map((spec) => ({ ...spec, name: this.own(spec.name) }));
    return this.admin.run(`create ${topics.map(({ name }) => name).join(', ')}`, (cluster) =>
      this.topics.ensure(cluster, topics),
    );
  }

  bounds(name: string): Promise<Bounds[]> {
    const topic = this.qualify(name);
    return this.admin.run(`find ${topic}`, (cluster) => fetchBounds(cluster, topic));
  }

  topicId(name: string): Promise<string | undefined> {
    const topic = this.qualify(name);
    return this.admin.run(`find ${topic}`, async (cluster) => (await factsOf(cluster, topic)).id);
  }

  proveReadable(name: string): Promise<void> {
    const topic = this.qualify(name);
    return this.admin.run(`find ${topic}`, (cluster) => proveReadable(cluster, topic));
  }

  offsetsAt(name: string, time: number): Promise<number[]> {
    const topic = this.qualify(name);
    return this.admin.run(`search ${topic}`, (cluster) => fetchOffsetsAt(cluster, topic, time));
  }

  async append(name: string, partition: number, records: readonly NewRecord[]): Promise<number> {
    if (records.length > 0) return this.queue(this.own(name), partition).append(records);
    const bounds = (await this.bounds(name))[partition];
    if (!bounds) throw new Error(`Topic ${name} has no partition ${partition}`);
    return bounds.end;
  }

  async publish(name: string, records: readonly Required<NewRecord>[]): Promise<void> {
    const groups = byPartition(records, await this.partitionCount(this.qualify(name)));
    await Promise.all([...groups].map(([index, group]) => this.append(name, index, group)));
  }

  reader(): LogReader {
    const channel = this.ownChannel();
    return new KafkaReader(channel, this.qualify, this.quota, () => {
      channel.close();
      this.channels.delete(channel);
    });
  }

  trim(name: string, partition: number, offset: number): Promise<void> {
    const topic = this.own(name);
    if (this.trimmer) return this.trimmer.trim(topic, partition, offset);
    return this.admin.run(`trim ${topic}`, (cluster) =>
      deleteBefore(cluster, topic, partition, offset),
    );
  }

  async join(group: string, topic: string, onAssigned: ShareListener): Promise<Membership> {
    const groupId = this.own(group);
    await this.admin.run(`join ${groupId}`, (cluster) => checkMayJoin(cluster, groupId));
    if (this.closing.signal.aborted) throw new LogClosed();
    const membership: KafkaMembership = new KafkaMembership({
      group,
      topic,
      onAssigned,
      qualify: this.qualify,
      openChannel: () => this.openChannel(),
      onLeft: () => this.memberships.delete(membership),
      logger: this.options.logger,
    });
    this.memberships.add(membership);
    await membership.start();
    return membership;
  }

  async close(): Promise<void> {
    this.closing.abort();
    for (const channel of this.channels) channel.close();
    await Promise.all([...this.memberships].map((membership) => membership.leave()));
  }

  private readonly qualify = (name: string): string => foreignName(name) ?? this.own(name);

  /** For all that creates, writes or deletes. */
  private own(name: string): string {
    if (foreignName(name) !== undefined) throw new Error(`${name} is not ours to change`);
    return `${this.options.namespace}.${name}`;
  }

  private queue(topic: string, partition: number): AppendQueue {
    const key = `${topic}/${partition}`;
    let queue = this.queues.get(key);
    if (!queue) {
      const channel = this.ownChannel();
      queue = new AppendQueue((records) =>
        channel.run(`write to ${topic}`, (session) => send(session, topic, partition, records)),
      );
      this.queues.set(key, queue);
    }
    return queue;
  }

  private partitionCount(topic: string): Promise<number> {
    let count = this.partitionCounts.get(topic);
    if (!count) {
      count = this.admin.run(`find ${topic}`, (cluster) => countPartitions(cluster, topic));
      this.partitionCounts.set(topic, count);
      count.catch(() => this.partitionCounts.delete(topic));
    }
    return count;
  }

  /** A channel that closes with the log. */
  private ownChannel(): Channel {
    const channel = this.openChannel();
    if (this.closing.signal.aborted) channel.close();
    else this.channels.add(channel);
    return channel;
  }

  private openChannel(): Channel {
    const { brokers, logger } = this.options;
    // A session does not retry, so each is given one address, and they take turns.
    let turn = 0;
    const openSession = (): KafkaSession =>
      new KafkaSession({ ...this.access, brokers: [brokers[turn++ % brokers.length]!] }, logger);
    return new Channel(openSession, this.outage, brokers.length);
  }
}
