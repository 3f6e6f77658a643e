import { cursorKey, stepsOf, type Cursor, type State, type Step } from '@tailrace/engine';
import type { ParsedRecord, Rejection } from '@tailrace/events';
import type { Batch, Bounds, LogRecord, Position } from '@tailrace/transport';

/** A step, and where its partition stands once it is taken. */
export interface Queued {
  readonly step: Step;
  readonly cursor: Cursor;
}

/** Undefined while the record's schema is on its way. */
type Parse = (record: LogRecord) => ParsedRecord | undefined;

/** Events that wait long in a queue cost the garbage collector more than they cost to parse. */
const RECORDS_PARSED_AT_ONCE = 200;

/** Turns one input partition's records into steps, and keeps them until they are taken. */
export class PartitionQueue {
  /** The partition's end when last seen. */
  end = 0;
  /** The next offset to queue. */
  private offset: number;
  /** Fetched and not yet taken, next last. */
  private queue: Queued[] = [];
  /** Fetched and not yet parsed, perhaps for want of a schema. It counts as unread, so no other partition overtakes it. */
  private held?: Batch;
  private hasBeenDrained = false;

  constructor(
    private readonly start: Position,
    private readonly state: State,
    private readonly parse: Parse,
  ) {
    this.offset = start.offset;
  }

  get head(): Queued | undefined {
    return this.queue.at(-1);
  }

  get second(): Queued | undefined {
    return this.queue.at(-2);
  }

  get length(): number {
    return this.queue.length;
  }

  /** In their order. */
  get steps(): Step[] {
    return this.queue.toReversed().map(({ step }) => step);
  }

  /** Where to fetch from. */
  get position(): Position {
    return { ...this.start, offset: this.offset };
  }

  /** How far the frames have got. */
  get reached(): Position {
    const { start } = this;
    return { ...start, offset: (this.state.cursors.get(cursorKey(start)) ?? start).offset };
  }

  get hasUnread(): boolean {
    return this.offset < this.end;
  }

  get hasUnparsed(): boolean {
    return this.held !== undefined;
  }

  get isDrained(): boolean {
    return this.queue.length === 0 && !this.hasUnread;
  }

  get hasCaughtUp(): boolean {
    return (this.hasBeenDrained ||= this.isDrained);
  }

  removeHead(): void {
    this.queue.pop();
    this.topUp();
  }

  /** The merge looks two steps ahead. Returns whether any record was parsed. */
  topUp(): boolean {
    return this.queue.length < 2 && this.parseMore();
  }

  /** Returns whether any record was parsed. */
  parseMore(): boolean {
    return this.held !== undefined && this.enqueue(this.held);
  }

  /** Parses the first of the batch. Returns false if the very first has to wait for a schema. */
  enqueue(batch: Batch): boolean {
    const added: Queued[] = [];
    let { next } = batch;
    this.held = undefined;
    const resumed = this.state.cursors.get(cursorKey(this.start));
    for (let i = 0; i < batch.records.length; i++) {
      const record = batch.records[i]!;
      const parsed = i < RECORDS_PARSED_AT_ONCE ? this.parse(record) : undefined;
      if (!parsed) {
        this.held = { ...batch, records: batch.records.slice(i) };
        next = record.offset;
        break;
      }
      this.split(record, parsed, resumed?.offset === record.offset ? resumed.stepsDone : 0, added);
    }
    // Transaction markers take offsets too, and the cursor must pass them before they expire.
    if (next > (added.at(-1)?.cursor.offset ?? this.offset)) {
      added.push(moveTo({ ...this.start, offset: next }, this.state));
    }
    this.queue = added.reverse().concat(this.queue);
    this.offset = next;
    this.end = Math.max(batch.end, this.end);
    return !this.held || added.length > 0;
  }

  /** Goes on from the start of what the partition now holds, with the loss on record. */
  restartAt({ start, end }: Bounds, loss: Rejection): void {
    this.offset = start;
    this.end = end;
    this.queue.unshift(moveTo(this.position, this.state, [loss]));
  }

  private split(
    { offset, timestamp }: LogRecord,
    record: ParsedRecord,
    stepsDone: number,
    into: Queued[],
  ): void {
    const { topic, partition } = this.start;
    const { catalogue, clock } = this.state;
    const steps = stepsOf(record, catalogue.calendar, clock === 'wall' ? timestamp : undefined);
    for (let done = stepsDone + 1; done <= steps.length; done++) {
      const cursor =
        done === steps.length
          ? { topic, partition, offset: offset + 1, stepsDone: 0 }
          : { topic, partition, offset, stepsDone: done };
      into.push({ step: steps[done - 1]!, cursor });
    }
  }
}

/** A step with no events, which only moves its partition's cursor. */
export function moveTo(position: Position, state: State, rejections: Rejection[] = []): Queued {
  const [step] = stepsOf({ arrivals: [], rejections }, state.catalogue.calendar);
  return { step: step!, cursor: { ...position, stepsDone: 0 } };
}
