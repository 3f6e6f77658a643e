import { setTimeout as sleep } from 'node:timers/promises';
import { parseRecord } from '@tailrace/events';
import { INPUT_TOPICS, isUploadPart, receiptFor, UploadJoiner } from '@tailrace/runtime';
import { compareSteps, type InputRecord, type Step } from '@tailrace/sequencer';
import { cursorKey, type Cursor, type State } from '@tailrace/state';
import {
  NoSuchTopic,
  OffsetOutOfRange,
  TopicRemade,
  type Bounds,
  type Log,
  type LogReader,
  type LogRecord,
  type LogPosition,
} from '@tailrace/transport';
import type { Logger } from 'pino';
import type { FirmTopics } from './firm-topics.ts';
import { acceptLoss, adviceFor, rejectionFor, remadeLoss } from './lost-input.ts';
import { cursorStep, PartitionQueue, type Queued } from './partition-queue.ts';

export interface InputsOptions {
  readonly log: Log;
  readonly logger: Logger;
  readonly firmTopics?: FirmTopics;
  /** Go on past input that was lost unread, and report it as a rejection. */
  readonly acceptsLostInput?: boolean;
}

/** How far into a partition a close looks for input that belongs before it. */
const READ_AHEAD_STEPS_MAX = 100_000;

const NOTHING = { arrivals: [], rejections: [] };

const keyed = (cursor: Cursor): [string, Cursor] => [cursorKey(cursor), cursor];

/** Merges the input partitions by event time, keeping each one's own order. */
export class Inputs {
  private readonly queues = new Map<string, PartitionQueue>();
  /** The values of `queues` as an array, since the merge goes through them at every step. */
  private readonly merged: PartitionQueue[] = [];
  /** Each topic's id when reading started, to notice a topic that is deleted and made again. */
  private readonly topicIds = new Map<string, string | undefined>();
  private readonly uploads = new UploadJoiner();
  private readonly reader: LogReader;
  private readonly firm?: FirmTopics;

  constructor(
    private readonly options: InputsOptions,
    private readonly state: State,
  ) {
    this.reader = options.log.reader();
    this.firm = options.firmTopics;
  }

  /** Whether all that is known to be in the log has been taken. */
  get isDrained(): boolean {
    return [...this.queues.values()].every((queue) => queue.isDrained);
  }

  get hasCaughtUp(): boolean {
    return [...this.queues.values()].every((queue) => queue.hasCaughtUp);
  }

  /** How far the frames have got in each partition. */
  get positions(): LogPosition[] {
    return [...this.queues.values()].map((queue) => queue.reached);
  }

  /**
   * Steps that only record where reading starts, in each topic that is new to the pipeline or has
   * been made anew. Every topic's first partition gets a cursor, which holds the topic's id.
   * @throws Error if a topic has been made anew, unless the loss is accepted
   */
  async startingCursors(): Promise<Queued[]> {
    const { state, firm } = this;
    const steps: Queued[] = [];
    for (const topic of [...INPUT_TOPICS, ...(firm?.names ?? [])]) {
      steps.push(...(await this.identify(topic)));
    }
    const cursors = new Map([...state.cursors, ...steps.map(({ cursor }) => keyed(cursor))]);
    const isCurrent = ({ topic, topicId }: Cursor): boolean =>
      topicId === undefined || topicId === (this.topicIds.get(topic) ?? topicId);
    const starts = (await firm?.startingCursors([...cursors.values()].filter(isCurrent))) ?? [];
    for (const [topic, bounds] of state.frame === 0 ? await this.ownBounds() : []) {
      const all = bounds.map(({ start }, partition) => ({ topic, partition, offset: start }));
      starts.push(...all.filter(({ offset }) => offset > 0));
    }
    for (const start of starts) {
      const step = cursorStep({ ...start, topicId: this.topicIds.get(start.topic) }, state);
      cursors.set(...keyed(step.cursor));
      steps.push(step);
    }
    for (const [topic, topicId] of this.topicIds) {
      const first = { topic, partition: 0, offset: 0 };
      const cursor = cursors.get(cursorKey(first));
      if (topicId === undefined || cursor?.topicId === topicId) continue;
      steps.push(cursorStep({ ...(cursor ?? first), topicId }, state));
    }
    return steps;
  }

  /** Asks the broker where every partition ends, and picks up new partitions. */
  async refresh(): Promise<void> {
    const topics = [...(await this.ownBounds()), ...(await this.firmBounds())];
    for (const [topic, bounds] of topics) {
      for (const [partition, { end }] of bounds.entries()) this.queueOf(topic, partition).end = end;
    }
  }

  /** Fetches only for empty queues, which bounds what memory holds. */
  async fetch(waitMs: number): Promise<void> {
    const queues = [...this.queues.values()];
    for (const queue of queues) {
      if (queue.topUp()) waitMs = 0;
    }
    const empty = queues.filter((queue) => queue.length === 0 && !queue.hasUnparsed);
    return empty.length === 0 ? sleep(waitMs) : this.read(empty, waitMs);
  }

  /**
   * The earliest step. There is none while an empty queue has unread records, since they may
   * be earlier. A step with an impossible time goes first, or it would hold back all that is behind it.
   */
  peek(isRefusableOutOfTurn: (step: Step, next?: Step) => boolean): Queued | undefined {
    let earliest: Queued | undefined;
    for (const queue of this.merged) {
      const { head } = queue;
      if (!head && queue.hasUnread) return undefined;
      if (!head) continue;
      if (isRefusableOutOfTurn(head.step, queue.second?.step)) return head;
      if (!earliest || compareSteps(head.sortKey, earliest.sortKey) < 0) earliest = head;
    }
    return earliest;
  }

  /**
   * The steps dated up to a close that wait behind later steps, in time order. They stay in their queues,
   * and are dropped as repeats when they are reached. Undated events and acknowledgements would count twice,
   * so they are left out. Undefined while a record waits for its schema from the registry.
   */
  async stepsUpTo(closeTime: number): Promise<Step[] | undefined> {
    for (const queue of this.queues.values()) {
      while (queue.hasUnread && queue.length < READ_AHEAD_STEPS_MAX) {
        if (!queue.hasUnparsed) await this.read([queue], 0);
        else if (!queue.parseMore()) return undefined;
      }
    }
    return [...this.queues.values()]
      .flatMap(({ steps }) => steps)
      .filter(({ time, dated }) => dated && time <= closeTime)
      .map((step) => {
        const arrivals = step.arrivals.filter(
          ({ event }) => event.time !== undefined && event.type !== 'acknowledge',
        );
        return { ...step, arrivals, rejections: [], isPreview: true };
      })
      .sort(compareSteps);
  }

  remove(queued: Queued): void {
    for (const queue of this.merged) {
      if (queue.head !== queued) continue;
      queue.removeHead();
      return;
    }
  }

  close(): Promise<void> {
    return this.reader.close();
  }

  /** Notes the topic's id. If it has changed, returns the steps that go back to the topic's beginning. */
  private async identify(topic: string): Promise<Queued[]> {
    const { log, logger, acceptsLostInput } = this.options;
    const { state, firm } = this;
    const asked = Promise.resolve(log.topicId?.(topic));
    const topicId = await (firm?.has(topic) ? firm.about(topic, asked) : asked);
    this.topicIds.set(topic, topicId);
    const last = state.cursors.get(cursorKey({ topic, partition: 0 }));
    if (topicId === undefined || last?.topicId === undefined || last.topicId === topicId) return [];
    if (!acceptsLostInput) throw this.remade(topic);

    const rejection = rejectionFor(remadeLoss(topic), last);
    logger.error(rejection.reason);
    const bounds = await log.bounds(topic);
    // No cursor can be removed, so the cursor of a partition that is gone keeps the topic's old id.
    const gone = [...state.cursors.values()]
      .filter((cursor) => cursor.topic === topic && cursor.partition >= bounds.length)
      .map(({ partition }) => ({ topic, partition, offset: 0, topicId: last.topicId }));
    const starts = bounds.map(({ start }, partition) => ({
      topic,
      partition,
      offset: start,
      topicId,
    }));
    return [...starts, ...gone].map((at, i) => cursorStep(at, state, i === 0 ? [rejection] : []));
  }

  private remade(topic: string): Error {
    const advice = adviceFor(remadeLoss(topic));
    return this.firm?.has(topic) ? this.firm.faultIn(topic, advice) : new Error(advice);
  }

  private queueOf(topic: string, partition: number): PartitionQueue {
    const key = cursorKey({ topic, partition });
    let queue = this.queues.get(key);
    if (!queue) {
      // A partition with no cursor is read from offset 0, not from its oldest record, so that
      // expired input is noticed.
      const offset = this.state.cursors.get(key)?.offset ?? 0;
      const topicId = this.topicIds.get(topic);
      queue = new PartitionQueue({ topic, partition, offset, topicId }, this.state, (record) =>
        this.parse(topic, partition, record),
      );
      this.queues.set(key, queue);
      this.merged.push(queue);
    }
    return queue;
  }

  private ownBounds(): Promise<[topic: string, bounds: Bounds[]][]> {
    const { log } = this.options;
    return Promise.all(INPUT_TOPICS.map(async (topic) => [topic, await log.bounds(topic)]));
  }

  private async firmBounds(): Promise<[topic: string, bounds: Bounds[]][]> {
    try {
      return (await this.firm?.bounds()) ?? [];
    } catch (error) {
      // A topic that has lost partitions was deleted and made again. If its id confirms that, the error says so.
      for (const [topic, topicId] of this.topicIds) {
        const latest = await this.options.log.topicId?.(topic).catch(() => undefined);
        if (topicId && latest && latest !== topicId) throw this.remade(topic);
      }
      throw error;
    }
  }

  private async read(queues: readonly PartitionQueue[], waitMs: number): Promise<void> {
    const positions = queues.map(({ position }) => position);
    try {
      const batches = await this.reader.read(positions, waitMs);
      for (const [i, queue] of queues.entries()) queue.enqueue(batches[i]!);
    } catch (error) {
      if (error instanceof TopicRemade) throw this.remade(error.topic);
      // A failed read does not say which of its topics has gone. `bounds` throws an error that does.
      if (error instanceof NoSuchTopic) await this.firm?.bounds();
      if (!(error instanceof OffsetOutOfRange)) throw error;
      this.resumeAfter(error);
    }
  }

  /** Throws, unless the operator has accepted the loss. */
  private resumeAfter(gap: OffsetOutOfRange): void {
    const queue = this.queues.get(cursorKey(gap.position))!;
    if (this.firm?.has(gap.position.topic)) {
      const next = this.firm.resumeAfter(gap);
      queue.enqueue({ records: [], next, end: next });
      return;
    }
    const rejection = acceptLoss(gap, this.options.acceptsLostInput);
    this.options.logger.error(rejection.reason);
    queue.restartAt(gap.bounds, rejection);
  }

  private parse(topic: string, partition: number, record: LogRecord): InputRecord | undefined {
    if (this.firm?.has(topic)) return this.firm.parse(topic, partition, record);
    if (!record.value) return NOTHING;
    const { offset } = record;
    const source = { topic, partition, offset, receipt: receiptFor({ topic, partition, offset }) };
    if (isUploadPart(topic, record)) return this.uploads.add(record, source);
    return parseRecord(record.value.toString(), source, topic === 'ticks' ? 'tick' : undefined);
  }
}
