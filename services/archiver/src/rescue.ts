import { parseInstant } from '@tailrace/basics';
import { repeatKeyOf, type OutputEvent } from '@tailrace/events';
import { outputsIn, readToEnd, UNARCHIVED } from '@tailrace/runtime';
import type { Batch, Log, LogRecord, LogPosition } from '@tailrace/transport';

const BATCH_RECORDS = 500;

/**
 * Finds the copies of the closes and alerts that have expired from one output topic. Repeats are told
 * by their frames, so a copy is taken only if it is no later than what the topic still has of its key.
 */
export class Rescue {
  /** The time of the oldest event that the topic still has, if it has any. */
  resumesAt?: number;
  /** By repeat key, the first frame that the topic still has. */
  private readonly firstFrames = new Map<string, number>();

  /** `reached` has each of the topic's partitions, and `copiesFrom` is the first copy that may be needed. */
  static async plan(
    log: Log,
    reached: readonly LogPosition[],
    copiesFrom: number,
  ): Promise<Rescue> {
    const { start, end } = (await log.bounds(UNARCHIVED))[0]!;
    const bounds = await log.bounds(reached[0]!.topic);
    const from = reached.map((at) => ({
      ...at,
      offset: Math.max(at.offset, bounds[at.partition]!.start),
    }));
    const span = { start: Math.max(start, copiesFrom), end };
    const rescue = new Rescue(log, from, span, start <= copiesFrom);
    await rescue.survey();
    return rescue;
  }

  private constructor(
    private readonly log: Log,
    /** Where to read the topic from afterwards, by partition. */
    readonly from: readonly LogPosition[],
    private readonly span: { readonly start: number; readonly end: number },
    /** False if the copies were trimmed too, as they are while the pipeline runs with no archive. */
    readonly hasEveryCopy: boolean,
  ) {}

  async *copies(): AsyncGenerator<Batch> {
    let records: LogRecord[] = [];
    for await (const { record, event } of this.everyCopy()) {
      if (event.frame > (this.firstFrames.get(repeatKeyOf(event)) ?? Infinity)) continue;
      if (records.push(record) < BATCH_RECORDS) continue;
      yield batchOf(records);
      records = [];
    }
    yield batchOf(records);
  }

  /** Every book has a result at each close, so this seldom reads more than a day of results. */
  private async survey(): Promise<void> {
    const wanted = new Set<string>();
    for await (const { event } of this.everyCopy()) wanted.add(repeatKeyOf(event));
    for (const { topic, partition, offset } of this.from) {
      for await (const record of readToEnd(this.log, topic, offset, partition)) {
        const event = this.eventOf(record);
        if (!event) continue;
        this.resumesAt ??= parseInstant(event.time);
        const key = repeatKeyOf(event);
        if (wanted.delete(key)) this.firstFrames.set(key, event.frame);
        if (wanted.size === 0) break;
      }
    }
  }

  private async *everyCopy(): AsyncGenerator<{ record: LogRecord; event: OutputEvent }> {
    for await (const record of readToEnd(this.log, UNARCHIVED, this.span.start)) {
      if (record.offset >= this.span.end) return;
      const event = record.key === this.from[0]!.topic && this.eventOf(record);
      if (event) yield { record, event };
    }
  }

  private eventOf(record: LogRecord): OutputEvent | undefined {
    return outputsIn(batchOf([record]), this.from[0]!)[0]?.event;
  }
}

function batchOf(records: readonly LogRecord[]): Batch {
  return { records, next: 0, end: 0 };
}
