/**
 * The log port: partitioned, append-only topics, and groups that elect an owner for each partition.
 * Topic and group names are bare (`ticks`); an implementation adds the namespace.
 *
 * While the broker is unreachable, calls wait and retry. So an append is at least once, and
 * rejects only for a fault that waiting cannot cure, or with `LogClosed`.
 */
export interface Log {
  /** Creates the topics that are missing, and leaves the others as they are. */
  ensure(topics: readonly TopicSpec[]): Promise<void>;

  /** The first and next offset of each of the topic's partitions, as of now, by partition. */
  bounds(topic: string): Promise<Bounds[]>;

  /** What tells the topic from an earlier one of its name, where topics can be deleted and have ids. */
  topicId?(topic: string): Promise<string | undefined>;

  /** Resolves once the records are durable, in order, with the offset of the first. */
  append(topic: string, partition: number, records: readonly NewRecord[]): Promise<number>;

  /** Like `append`, to the partition that each key hashes to. Order holds for each key. */
  publish(topic: string, records: readonly Required<NewRecord>[]): Promise<void>;

  /** Readers are independent: one that is waiting delays no other, and no append. */
  reader(): LogReader;

  /** Allows the records before `offset` to be deleted. Some may stay. */
  trim(topic: string, partition: number, offset: number): Promise<void>;

  /**
   * Joins a group that shares out the topic's partitions. `onAssigned` hears this member's share
   * at first and whenever it differs, an empty one included. A deposed member may learn of it late.
   */
  join(
    group: string,
    topic: string,
    onAssigned: (partitions: readonly number[]) => void,
  ): Promise<Membership>;

  /** False while calls are waiting for the broker to come back. */
  readonly reachable: boolean;

  /** Ends every reader and membership. Calls still waiting reject with `LogClosed`. */
  close(): Promise<void>;
}

/** A log that others use too. It reads their topics, by `foreignTopic`, and never writes to them. */
export interface SharedLog extends Log {
  /** By partition, the first offset stamped at or after the time, or else the partition's end. */
  offsetsAt(topic: string, time: number): Promise<number[]>;

  /** @throws InputError if we may not read the topic */
  proveReadable(topic: string): Promise<void>;
}

/** Kafka allows no slash in a name, so ours cannot be mistaken for one of these. */
const FOREIGN = '/';

/** What the port calls someone else's topic, which gets no namespace. */
export function foreignTopic(name: string): string {
  return FOREIGN + name;
}

/** The reverse. Undefined for one of our own. */
export function foreignName(topic: string): string | undefined {
  return topic.startsWith(FOREIGN) ? topic.slice(FOREIGN.length) : undefined;
}

export interface LogReader {
  /**
   * One batch for each position, in the same order. Waits up to `waitMs` if all would be empty.
   * A batch is bounded in size, so it may stop short of the end. One call at a time.
   * @throws OffsetOutOfRange
   * @throws TopicRemade
   */
  read(positions: readonly LogPosition[], waitMs: number): Promise<Batch[]>;
  close(): Promise<void>;
}

export interface Membership {
  /** Shows the group's progress to the usual lag tools. Best effort, and never read back. */
  report(positions: readonly LogPosition[]): void;
  leave(): Promise<void>;
}

export interface TopicSpec {
  readonly name: string;
  /** Embedded topics have this many too. */
  readonly partitions: number;
  /**
   * `recent`: old records expire. `until-trimmed`: only `trim` deletes.
   * `latest-by-key`: compacted, so the last record of each key stays.
   */
  readonly keep: 'recent' | 'until-trimmed' | 'latest-by-key';
  /** Its records are stamped by the broker's clock, and not by each sender's. */
  readonly stampedOnArrival?: boolean;
}

export interface LogPosition {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
  /** If given, a read fails once the topic has another id, since its offsets then mean other records. */
  readonly topicId?: string;
}

export interface Bounds {
  readonly start: number;
  readonly end: number;
}

export interface NewRecord {
  readonly key?: string;
  readonly value: Buffer;
}

export interface LogRecord {
  readonly offset: number;
  readonly key: string | null;
  /** On Kafka, where a key need not be text. */
  readonly keyBytes?: Buffer | null;
  /** Null in a tombstone. */
  readonly value: Buffer | null;
  /** When it was sent, in epoch milliseconds, by the sender's or the broker's clock. */
  readonly timestamp: number;
}

export interface Batch {
  readonly records: readonly LogRecord[];
  /** Where to read next. Offsets have gaps, so this can advance with no records. */
  readonly next: number;
  /** The partition's end when it was read. */
  readonly end: number;
}

/** The largest value a record may hold. Kafka's default limit is 1 MiB a batch, framing included. */
export const RECORD_BYTES_MAX = 1_000_000;

export class LogClosed extends Error {
  constructor() {
    super('The log is closed');
  }
}

export class NoSuchTopic extends Error {}

/** The topic was deleted, and another made under its name. */
export class TopicRemade extends Error {
  constructor(readonly topic: string) {
    super(`${foreignName(topic) ?? topic} was deleted and made anew`);
  }
}

/** The records asked for have been deleted, or were never written. */
export class OffsetOutOfRange extends Error {
  constructor(
    readonly position: LogPosition,
    readonly bounds: Bounds,
  ) {
    const { topic, partition, offset } = position;
    super(
      `Offset ${offset} of ${foreignName(topic) ?? topic}, partition ${partition}, ` +
        `is outside the log, which runs from ${bounds.start} to ${bounds.end}`,
    );
  }

  /** Whether they were deleted. If not, the log is shorter than it once was. */
  get isExpired(): boolean {
    return this.position.offset < this.bounds.start;
  }
}
