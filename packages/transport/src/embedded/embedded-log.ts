import {
  type Bounds,
  type Log,
  LogClosed,
  type LogReader,
  type Membership,
  type NewRecord,
  NoSuchTopic,
  type LogPosition,
  type TopicSpec,
} from '../log.ts';
import { byPartition } from '../partitioner.ts';
import type { ShareListener } from '../shares.ts';
import { DataFolder } from './data-folder.ts';
import { EmbeddedGroup } from './embedded-group.ts';
import { EmbeddedReader } from './embedded-reader.ts';
import { Partition } from './partition.ts';
import { Topic } from './topic.ts';

export interface HoldingLog extends Log {
  /** Until the next call for each partition, or a restart, its records from this offset on do not expire. */
  hold(positions: readonly LogPosition[]): void;
}

/**
 * A log inside this process. With a folder, it also outlives the process.
 *
 *     const log = await openEmbeddedLog({ folder: './data' });
 *
 * @throws InputError if the folder is in use or cannot be written
 * @throws UnreadableJournal
 */
export async function openEmbeddedLog(options: { folder?: string } = {}): Promise<HoldingLog> {
  const topics = new Map<string, Topic>();
  if (options.folder === undefined) return new EmbeddedLog(topics);

  const folder = await DataFolder.lock(options.folder);
  try {
    for (const name of await folder.topicNames()) topics.set(name, await folder.load(name));
  } catch (error) {
    await folder.unlock();
    throw error;
  }
  return new EmbeddedLog(topics, folder);
}

/** Kafka's rule, which also keeps a topic's folder inside the data folder. */
const TOPIC_NAME = /^(?!\.\.?$)[\w.-]+$/;

class EmbeddedLog implements HoldingLog {
  readonly reachable = true;
  private readonly readers = new Set<LogReader>();
  private readonly groups = new Map<string, EmbeddedGroup>();
  private ensuring: Promise<void> = Promise.resolve();
  private closing: Promise<void> | undefined;

  constructor(
    private readonly topics: Map<string, Topic>,
    private readonly folder?: DataFolder,
  ) {}

  ensure(specs: readonly TopicSpec[]): Promise<void> {
    const ensured = this.ensuring.then(async () => {
      for (const spec of specs) {
        if (this.closing) throw new LogClosed();
        if (!this.topics.has(spec.name)) this.topics.set(spec.name, await this.create(spec));
      }
    });
    this.ensuring = ensured.catch(() => undefined);
    return ensured;
  }

  async bounds(topic: string): Promise<Bounds[]> {
    return Promise.resolve(this.topic(topic).partitions.map(({ bounds }) => bounds));
  }

  async append(topic: string, partition: number, records: readonly NewRecord[]): Promise<number> {
    return this.topic(topic).append(partition, records);
  }

  async publish(topic: string, records: readonly Required<NewRecord>[]): Promise<void> {
    const groups = byPartition(records, this.topic(topic).partitions.length);
    await Promise.all([...groups].map(([index, group]) => this.append(topic, index, group)));
  }

  reader(): LogReader {
    const reader: LogReader = new EmbeddedReader(
      ({ topic, partition }) => this.topic(topic).partition(partition),
      () => this.readers.delete(reader),
    );
    this.readers.add(reader);
    return reader;
  }

  async trim(topic: string, partition: number, offset: number): Promise<void> {
    await this.topic(topic).partition(partition).dropBefore(offset);
  }

  hold(positions: readonly LogPosition[]): void {
    for (const { topic, partition, offset } of positions)
      this.topic(topic).partition(partition).heldFrom = offset;
  }

  async join(name: string, topic: string, onAssigned: ShareListener): Promise<Membership> {
    const { partitions } = this.topic(topic);
    const group = this.groups.get(name) ?? new EmbeddedGroup(partitions.length);
    this.groups.set(name, group);
    return Promise.resolve(group.join(onAssigned));
  }

  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    for (const group of this.groups.values()) group.close();
    await Promise.all([...this.readers].map((reader) => reader.close()));
    await this.ensuring;
    await Promise.all([...this.topics.values()].map((topic) => topic.close()));
    await this.folder?.unlock();
  }

  private async create(spec: TopicSpec): Promise<Topic> {
    if (!TOPIC_NAME.test(spec.name)) throw new Error(`"${spec.name}" cannot name a topic`);
    if (this.folder) return this.folder.create(spec);
    const partitions = Array.from({ length: spec.partitions }, () => new Partition());
    return new Topic(spec, partitions);
  }

  private topic(name: string): Topic {
    if (this.closing) throw new LogClosed();
    const topic = this.topics.get(name);
    if (!topic) throw new NoSuchTopic(`Topic ${name} does not exist`);
    return topic;
  }
}
