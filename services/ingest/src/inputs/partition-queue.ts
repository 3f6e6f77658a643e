import type { Calendar } from '@tailrace/basics';
import type { Rejection } from '@tailrace/events';
import { checkNotFuture, stepsOf, type InputRecord, type Step } from '@tailrace/sequencer';
import { CLOCK_DOUBT_MS, cursorKey, type Cursor, type State } from '@tailrace/state';
import {
  foreignName,
  type Batch,
  type Bounds,
  type LogRecord,
  type LogPosition,
} from '@tailrace/transport';

/** A step, and where its partition stands once it is taken. */
export interface Queued {
  readonly step: Step;
  /** Where the step sorts among those of other partitions. */
  readonly sortKey: Pick<Step, 'time' | 'closes'>;
  readonly cursor: Cursor;
}

/** Undefined while the record's schema is on its way. */
type Parse = (record: LogRecord) => InputRecord | undefined;

/** Events that wait long in a queue cost the garbage collector more than they cost to parse. */
const EVENTS_PARSED_AT_ONCE = 100;

/** Turns one input partition's records into steps, and keeps them until they are taken. */
export class PartitionQueue {
  /** The next two steps. They are fields because the merge reads every queue's at every step. */
  head?: Queued;
  second?: Queued;
  /** The partition's end when last seen. */
  end = 0;
  /** The next offset to queue. */
  private offset: number;
  /** Fetched and not yet taken, next last. */
  private queue: Queued[] = [];
  /** Fetched and not yet parsed, perhaps for want of a schema. It counts as unread, so no other partition overtakes it. */
  private unparsed?: { readonly batch: Batch; readonly from: number };
  private hasBeenDrained = false;
  private readonly isForeign: boolean;

  constructor(
    private readonly start: LogPosition,
    private readonly state: State,
    private readonly parse: Parse,
  ) {
    this.offset = start.offset;
    this.isForeign = foreignName(start.topic) !== undefined;
  }

  get length(): number {
    return this.queue.length;
  }

  /** The queued steps, in the partition's order. */
  get steps(): Step[] {
    return this.queue.toReversed().map(({ step }) => step);
  }

  /** Where to fetch from. */
  get position(): LogPosition {
    return { ...this.start, offset: this.offset };
  }

  /** How far the frames have got. */
  get reached(): LogPosition {
    const { start } = this;
    return { ...start, offset: (this.state.cursors.get(cursorKey(start)) ?? start).offset };
  }

  get hasUnread(): boolean {
    return this.offset < this.end;
  }

  get hasUnparsed(): boolean {
    return this.unparsed !== undefined;
  }

  get isDrained(): boolean {
    return this.queue.length === 0 && !this.hasUnread;
  }

  get hasCaughtUp(): boolean {
    return (this.hasBeenDrained ||= this.isDrained);
  }

  removeHead(): void {
    this.queue.pop();
    this.updateHead();
    this.topUp();
  }

  /** The merge looks two steps ahead. Returns whether any record was parsed. */
  topUp(): boolean {
    return this.queue.length < 2 && this.parseMore();
  }

  /** Returns whether any record was parsed. */
  parseMore(): boolean {
    return this.unparsed !== undefined && this.enqueue(this.unparsed.batch, this.unparsed.from);
  }

  /** Parses the batch's next few records. Returns false if the very first has to wait for a schema. */
  enqueue(batch: Batch, from = 0): boolean {
    const added: Queued[] = [];
    let { next } = batch;
    this.unparsed = undefined;
    const resumed = this.state.cursors.get(cursorKey(this.start));
    for (let i = from, events = 0; i < batch.records.length; i++) {
      const record = batch.records[i]!;
      const parsed =
        events < EVENTS_PARSED_AT_ONCE || i < from + 2 ? this.parse(record) : undefined;
      if (!parsed) {
        this.unparsed = { batch, from: i };
        next = record.offset;
        break;
      }
      events += Math.max(1, parsed.arrivals.length);
      this.split(record, parsed, resumed?.offset === record.offset ? resumed.stepsDone : 0, added);
    }
    // Transaction markers take offsets too, and the cursor must pass them before they expire.
    if (next > (added.at(-1)?.cursor.offset ?? this.offset)) {
      added.push(cursorStep({ ...this.start, offset: next }, this.state));
    }
    this.queue = added.reverse().concat(this.queue);
    this.updateHead();
    this.offset = next;
    this.end = Math.max(batch.end, this.end);
    return !this.unparsed || added.length > 0;
  }

  /** Goes on from the start of what the partition now holds, with the loss on record. */
  restartAt({ start, end }: Bounds, loss: Rejection): void {
    this.offset = start;
    this.end = end;
    this.queue.unshift(cursorStep(this.position, this.state, [loss]));
    this.updateHead();
  }

  private updateHead(): void {
    this.head = this.queue.at(-1);
    this.second = this.queue.at(-2);
  }

  private split(
    { offset, timestamp }: LogRecord,
    record: InputRecord,
    stepsDone: number,
    into: Queued[],
  ): void {
    const { topic, partition, topicId } = this.start;
    const { catalogue, clock } = this.state;
    const steps = stepsOf(record, catalogue.calendar, clock === 'wall' ? timestamp : undefined);
    for (let done = stepsDone + 1; done <= steps.length; done++) {
      const cursor =
        done === steps.length
          ? { topic, partition, offset: offset + 1, stepsDone: 0, topicId }
          : { topic, partition, offset, stepsDone: done, topicId };
      const step = this.isForeign ? withoutFalseTimestamp(steps[done - 1]!) : steps[done - 1]!;
      into.push({ step, sortKey: sortKeyOf(step, catalogue.calendar), cursor });
    }
  }
}

/** A step with no events, which only moves its partition's cursor. */
export function cursorStep(
  position: LogPosition | Cursor,
  state: State,
  rejections: Rejection[] = [],
): Queued {
  const [step] = stepsOf({ arrivals: [], rejections }, state.catalogue.calendar);
  return { step: step!, sortKey: step!, cursor: { stepsDone: 0, ...position } };
}

/**
 * Whether a position includes a trade can rest on which arrived first. So on the wall clock a
 * backlog sorts both in the order that they reached the log, as a running pipeline saw them.
 */
function sortKeyOf(step: Step, calendar: Calendar): Queued['sortKey'] {
  const { time, sentAt, closes, arrivals } = step;
  if (sentAt === undefined || Math.abs(time - sentAt) > CLOCK_DOUBT_MS) return step;
  if (!arrivals.some(({ event }) => 'book' in event)) return step;
  const isSameDay = calendar.dayAt(time).date === calendar.dayAt(sentAt).date;
  return isSameDay ? { time: sentAt, closes } : step;
}

/** A firm's producer may stamp a record with any time, such as when the order was placed. */
function withoutFalseTimestamp(step: Step): Step {
  const isFalse = step.sentAt !== undefined && checkNotFuture(step.time, step.sentAt);
  return isFalse ? { ...step, sentAt: undefined } : step;
}
