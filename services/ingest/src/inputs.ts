import { setTimeout as sleep } from 'node:timers/promises';
import { INPUT_TOPICS, receiptFor } from '@tailrace/chain';
import {
  compareSteps,
  cursorKey,
  stepsOf,
  type Cursor,
  type State,
  type Step,
} from '@tailrace/engine';
import { parseRecord } from '@tailrace/events';
import type { Batch, Log, LogReader, LogRecord } from '@tailrace/transport';

/** A step, and where its partition stands once it is taken. */
export interface Queued {
  readonly step: Step;
  readonly cursor: Cursor;
}

interface Lane {
  readonly topic: string;
  readonly partition: number;
  /** The next offset to fetch, and the partition's end when last seen. */
  offset: number;
  end: number;
  /** Fetched and not yet taken, next last. */
  queue: Queued[];
  hasBeenDrained: boolean;
}

/** How far into a partition a close looks for input that belongs before it. */
const READ_AHEAD_STEPS_MAX = 100_000;

const NOTHING = { arrivals: [], rejections: [] };

/** Merges the input partitions by event time, keeping each one's own order. */
export class Inputs {
  private readonly lanes = new Map<string, Lane>();
  private readonly reader: LogReader;

  constructor(
    private readonly log: Log,
    private readonly state: State,
  ) {
    this.reader = log.reader();
  }

  /** Whether all that is known to be in the log has been taken. */
  get isDrained(): boolean {
    return [...this.lanes.values()].every(isLaneDrained);
  }

  get hasCaughtUp(): boolean {
    return [...this.lanes.values()].every((lane) => (lane.hasBeenDrained ||= isLaneDrained(lane)));
  }

  /** Asks the broker where every partition ends, and picks up new ones. */
  async refresh(): Promise<void> {
    const bounds = await Promise.all(INPUT_TOPICS.map((topic) => this.log.bounds(topic)));
    for (const [i, topic] of INPUT_TOPICS.entries()) {
      for (const [partition, { start, end }] of bounds[i]!.entries()) {
        const key = cursorKey({ topic, partition });
        const offset = this.state.cursors.get(key)?.offset ?? start;
        const fresh = { topic, partition, offset, end, queue: [], hasBeenDrained: false };
        this.lanes.set(key, Object.assign(this.lanes.get(key) ?? fresh, { end }));
      }
    }
  }

  /** Fetches only for empty queues, which bounds what memory holds. */
  async fetch(waitMs: number): Promise<void> {
    const empty = [...this.lanes.values()].filter(({ queue }) => queue.length === 0);
    if (empty.length === 0) return sleep(waitMs);
    const positions = empty.map(({ topic, partition, offset }) => ({ topic, partition, offset }));
    const batches = await this.reader.read(positions, waitMs);
    for (const [i, lane] of empty.entries()) this.enqueue(lane, batches[i]!);
  }

  /**
   * The earliest step. There is none while a partition has unread records, since one of them may
   * be earlier. A stray far-off time goes first, or it would hold back all that is behind it.
   */
  peek(isStray: (step: Step, next?: Step) => boolean): Queued | undefined {
    let earliest: Queued | undefined;
    for (const { queue, offset, end } of this.lanes.values()) {
      const head = queue.at(-1);
      if (!head && offset < end) return undefined;
      if (!head) continue;
      if (isStray(head.step, queue.at(-2)?.step)) return head;
      if (!earliest || compareSteps(head.step, earliest.step) < 0) earliest = head;
    }
    return earliest;
  }

  /**
   * The steps dated up to a close that wait behind later ones, in time order. They keep their places,
   * and when their turn comes they are repeats. Undated ones would not be, so they are left out.
   */
  async overtaken(closeTime: number): Promise<Step[]> {
    for (const lane of this.lanes.values()) {
      while (lane.offset < lane.end && lane.queue.length < READ_AHEAD_STEPS_MAX) {
        const { topic, partition, offset } = lane;
        this.enqueue(lane, (await this.reader.read([{ topic, partition, offset }], 0))[0]!);
      }
    }
    return [...this.lanes.values()]
      .flatMap(({ queue }) => queue.toReversed().map(({ step }) => step))
      .filter(({ time, dated }) => dated && time <= closeTime)
      .map((step) => {
        const arrivals = step.arrivals.filter(({ event }) => event.time !== undefined);
        return { ...step, arrivals, rejections: [], isPreview: true };
      })
      .sort(compareSteps);
  }

  remove({ cursor }: Queued): void {
    this.lanes.get(cursorKey(cursor))!.queue.pop();
  }

  close(): Promise<void> {
    return this.reader.close();
  }

  private enqueue(lane: Lane, { records, next, end }: Batch): void {
    const queue = records.flatMap((record) => this.split(lane, record));
    // Transaction markers take offsets too, and the cursor must pass them before they expire.
    if (next > (queue.at(-1)?.cursor.offset ?? lane.offset)) {
      queue.push(...this.split(lane, { offset: next - 1, key: null, value: null, timestamp: 0 }));
    }
    Object.assign(lane, {
      queue: queue.reverse().concat(lane.queue),
      offset: next,
      end: Math.max(end, lane.end),
    });
  }

  private split({ topic, partition }: Lane, { offset, value, timestamp }: LogRecord): Queued[] {
    const { catalogue, clock, cursors } = this.state;
    const position = { topic, partition, offset };
    const source = { ...position, receipt: receiptFor(position) };
    const record = value
      ? parseRecord(value.toString(), source, topic === 'ticks' ? 'tick' : undefined)
      : NOTHING;
    const steps = stepsOf(record, catalogue.calendar, clock === 'wall' ? timestamp : undefined);

    const resumed = cursors.get(cursorKey(position));
    return steps
      .map((step, i) => {
        const isLast = i === steps.length - 1;
        const place = isLast ? { offset: offset + 1, stepsDone: 0 } : { offset, stepsDone: i + 1 };
        return { step, cursor: { topic, partition, ...place } };
      })
      .slice(resumed?.offset === offset ? resumed.stepsDone : 0);
  }
}

function isLaneDrained({ queue, offset, end }: Lane): boolean {
  return queue.length === 0 && offset >= end;
}
