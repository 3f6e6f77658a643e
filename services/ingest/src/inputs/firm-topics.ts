import { Calendar, InputError } from '@tailrace/basics';
import { Translator, type SchemaRegistry } from '@tailrace/decoders';
import { quote, type DeskFile, type ParsedRecord, type TopicMapping } from '@tailrace/events';
import { REPLAY_KEY } from '@tailrace/runtime';
import type { Desk } from '@tailrace/sequencer';
import {
  foreignName,
  foreignTopic,
  NoSuchTopic,
  type Bounds,
  type LogRecord,
  type OffsetOutOfRange,
  type LogPosition,
  type SharedLog,
} from '@tailrace/transport';
import type { Logger } from 'pino';

export interface FirmTopicsOptions {
  readonly log: SharedLog;
  readonly logger: Logger;
  readonly desk?: Desk & Pick<DeskFile, 'topics'>;
  readonly registry?: SchemaRegistry;
  /** Read none of them. */
  readonly ignore?: boolean;
}

interface Topic {
  readonly name: string;
  readonly mapping: TopicMapping;
  readonly translator: Translator;
  /** When last seen. */
  partitions?: number;
}

const MADE_ANEW = 'so it has been cut short or made anew; start afresh in another namespace';

/** The firm's own topics that the desk names: where reading starts, and what has become of them. */
export class FirmTopics {
  /** By the log's name for each. */
  private readonly topics = new Map<string, Topic>();

  constructor(private readonly options: FirmTopicsOptions) {
    const { desk, registry, ignore } = options;
    for (const [name, mapping] of desk && !ignore ? desk.topics : []) {
      const translator = new Translator(mapping, registry);
      this.topics.set(foreignTopic(name), { name, mapping, translator });
    }
  }

  get isWaiting(): boolean {
    return this.options.registry?.isDown === true;
  }

  /** As the log names them. */
  get names(): string[] {
    return [...this.topics.keys()];
  }

  has(topic: string): boolean {
    return this.topics.has(topic);
  }

  /** A standby reads nothing, and would otherwise meet a missing ACL only as it takes over. */
  async proveReadable(): Promise<void> {
    for (const topic of this.names) await this.about(topic, this.options.log.proveReadable(topic));
  }

  /** @throws InputError if the topic does not exist */
  async about<T>(topic: string, call: Promise<T>): Promise<T> {
    try {
      return await call;
    } catch (error) {
      if (!(error instanceof NoSuchTopic)) throw error;
      throw this.faultIn(topic, 'Kafka has no such topic, and Tailrace does not create it');
    }
  }

  faultIn(topic: string, why: string): InputError {
    return this.fault(this.topics.get(topic)!, why);
  }

  /**
   * Where to start in every partition of each topic that has no cursor. Recording them all at once
   * fixes `start` for good, and leaves a partition that is added later to be read from its beginning.
   */
  async startingCursors(cursors: readonly LogPosition[]): Promise<LogPosition[]> {
    this.noteDropped(cursors);
    const positions: LogPosition[] = [];
    for (const [topic, entry] of this.topics) {
      // A partition that was added later has no cursor until it has a record.
      const read = cursors.filter((cursor) => cursor.topic === topic);
      entry.partitions = Math.max(0, ...read.map(({ partition }) => partition + 1));
      if (entry.partitions > 0) continue;
      const offsets = await this.startOf(entry);
      entry.partitions = offsets.length;
      positions.push(...offsets.map((offset, partition) => ({ topic, partition, offset })));
      this.options.logger.info({ offsets }, `Starting to read ${entry.name}`);
    }
    return positions;
  }

  /** @throws InputError if a topic does not exist, or has lost partitions. */
  async bounds(): Promise<[topic: string, bounds: Bounds[]][]> {
    const all: [string, Bounds[]][] = [];
    for (const [topic, entry] of this.topics) {
      const bounds = await this.boundsOf(entry);
      const { name, partitions = bounds.length } = entry;
      const change = `has ${bounds.length} partitions, and had ${partitions}`;
      if (bounds.length < partitions) throw this.fault(entry, `it ${change}, ${MADE_ANEW}`);
      if (bounds.length > partitions) {
        this.options.logger.warn(`${name} ${change}. The new ones are read from their beginning`);
      }
      entry.partitions = bounds.length;
      all.push([topic, bounds]);
    }
    return all;
  }

  /** Undefined while the record's schema is on its way. */
  parse(topic: string, partition: number, record: LogRecord): ParsedRecord | undefined {
    const { name, translator } = this.topics.get(topic)!;
    const source = { topic: name, partition, offset: record.offset };
    if (record.key !== REPLAY_KEY) return translator.translate(record, source);
    // The replay's guard knows only the namespace that it writes to, not who else reads that.
    const reason = 'A replay wrote this record, for another pipeline';
    const input = quote(String(record.value));
    return { arrivals: [], rejections: [{ code: 'invalid-event', reason, source, input }] };
  }

  /**
   * Where to go on from, now that the offset that was next is not in the topic.
   * @throws InputError unless the records have expired and the desk accepts that.
   */
  resumeAfter({ position, bounds }: OffsetOutOfRange): number {
    const { topic, partition, offset } = position;
    const entry = this.topics.get(topic)!;
    if (offset > bounds.end) {
      const ends = `partition ${partition} ends at offset ${bounds.end}, and was read up to ${offset}`;
      throw this.fault(entry, `${ends}, ${MADE_ANEW}`);
    }
    const loss = `offsets ${offset} to ${bounds.start - 1} of partition ${partition} expired unread`;
    if (entry.mapping.expired === 'stop') {
      throw this.fault(entry, `${loss}; to go on without them, set expired: skip`);
    }
    this.options.logger.error(`${entry.name}: ${loss}, and are skipped`);
    return bounds.start;
  }

  close(): void {
    this.options.registry?.close();
  }

  /** The mappings are in the file alone, so a pipeline without them would go deaf unnoticed. */
  private noteDropped(cursors: readonly LogPosition[]): void {
    const { desk, ignore, logger } = this.options;
    const dropped = cursors.flatMap(({ topic }) =>
      this.has(topic) ? [] : (foreignName(topic) ?? []),
    );
    if (dropped.length === 0) return;
    const names = [...new Set(dropped)].join(', ');
    if (!desk && !ignore) {
      throw new InputError(
        `This pipeline has read ${names}, so give its desk file, or --ignore-topics`,
      );
    }
    logger.warn(`No longer reading ${names}`);
  }

  private async startOf(entry: Topic): Promise<number[]> {
    const { log, desk } = this.options;
    const { start } = entry.mapping;
    const bounds = await this.boundsOf(entry);
    if (start === 'earliest') return bounds.map(({ start }) => start);
    if (start === 'latest') return bounds.map(({ end }) => end);
    const time =
      'at' in start ? new Calendar(desk!.settings).timeOf(start.at) : Date.now() - start.agoMs;
    // Kafka gives negative times other meanings.
    return log.offsetsAt(foreignTopic(entry.name), Math.max(0, Math.floor(time)));
  }

  private boundsOf({ name }: Topic): Promise<Bounds[]> {
    const topic = foreignTopic(name);
    return this.about(topic, this.options.log.bounds(topic));
  }

  private fault({ name }: Topic, why: string): InputError {
    return new InputError(`topics.${name}: ${why}`, this.options.desk?.locate(['topics', name]));
  }
}
