// The log's tail: what has been published since the archive's last commit.
import { setImmediate as breathe } from 'node:timers/promises';
import {
  isIn,
  Thinner,
  type ArchiveExtent,
  type KeptResult,
  type TimeRange,
} from '@tailrace/archive';
import { isoTime } from '@tailrace/basics';
import {
  isWithin,
  RepeatFilter,
  type ChangeEvent,
  type LimitEvent,
  type ResultEvent,
} from '@tailrace/events';
import { ARCHIVED_TOPICS, CHANGES, changesIn, OUTPUT_TOPICS, outputsIn } from '@tailrace/runtime';
import { cursorKey } from '@tailrace/state';
import type { Batch, Bounds, Log, LogPosition } from '@tailrace/transport';
import { HttpRefusal } from '../refusal.ts';

const WAIT_MS = 100;

/** What one question may hold of the tail, about 200 MB. It is hours of a large firm's thinned results. */
const EVENTS_MAX = 100_000;

type ByTopic = ReadonlyMap<string, readonly Bounds[]>;

/** Take these before the archive's extent. The log then starts after the archive's end only by a real loss. */
export async function logBounds(log: Log): Promise<ByTopic> {
  return new Map(
    await Promise.all(ARCHIVED_TOPICS.map(async (it) => [it, await log.bounds(it)] as const)),
  );
}

/** Its events have their `version`, as the archive's do. Use it for one question. */
export class Tail {
  constructor(
    private readonly log: Log,
    private readonly bounds: ByTopic,
    private readonly extent: ArchiveExtent,
    private readonly signal: AbortSignal,
  ) {}

  /** One book's, or else those under one. Each book's are in order, with no repeats. */
  async *results(
    type: ResultEvent['type'],
    { book, under = 'total' }: { book?: string; under?: string },
  ): AsyncGenerator<ResultEvent> {
    const repeats = new RepeatFilter();
    for await (const { batch, position } of this.batches(type)) {
      // A record's key is its book, which spares parsing the others.
      const records = batch.records.filter(({ key }) =>
        book === undefined ? isWithin(key ?? '', under) : key === book,
      );
      for (const { event, version } of outputsIn({ ...batch, records }, position))
        if (repeats.isNew(event)) yield { ...event, version } as ResultEvent;
    }
  }

  /** Those that the archive will keep. */
  async thinned(
    type: ResultEvent['type'],
    query: TimeRange & { book?: string; under?: string },
    alerts: readonly LimitEvent[],
  ): Promise<KeptResult[]> {
    const thinner = new Thinner();
    for (const { type, book, frame } of alerts) if (type === 'alert') thinner.alerted(book, frame);
    let count = 0;
    for await (const event of this.results(type, query)) {
      if (isIn(Date.parse(event.time), query)) thinner.add(event);
      if (++count % 1000 === 0) checkRoomFor(thinner.size);
    }
    return thinner.drain();
  }

  async alerts({ book }: { book?: string } = {}): Promise<LimitEvent[]> {
    const repeats = new RepeatFilter();
    const events: LimitEvent[] = [];
    for await (const { batch, position } of this.batches(OUTPUT_TOPICS.alert)) {
      const records = batch.records.filter(({ key }) => key === (book ?? key));
      for (const { event, version } of outputsIn({ ...batch, records }, position))
        if (repeats.isNew(event)) checkRoomFor(events.push({ ...event, version } as LimitEvent));
    }
    return events;
  }

  async changes(): Promise<ChangeEvent[]> {
    const byId = new Map<string, ChangeEvent>();
    for await (const { batch } of this.batches(CHANGES))
      for (const change of changesIn(batch)) checkRoomFor(byId.set(change.id, change).size);
    return [...byId.values()];
  }

  /** Says so if the topic has dropped records of the period that the archive does not have. */
  async losses(topic: string, { from = -Infinity, to = Infinity }: TimeRange): Promise<string[]> {
    const { time = -Infinity } = this.extent;
    const hasLoss = this.bounds
      .get(topic)!
      .some(({ start }, partition) => start > this.archivedUpTo(topic, partition));
    const resumes = hasLoss && to >= time ? await this.firstTime(topic) : -Infinity;
    if (from >= (resumes ?? Infinity)) return [];
    const since = Number.isFinite(time) ? ` after ${isoTime(time)}` : '';
    const until = resumes === undefined ? '' : ` up to ${isoTime(resumes)}`;
    return [`the ${topic} topic has dropped events${since}${until}, and no archive here has them`];
  }

  /** Of the first record that has a time. Events are at time 0 until an input has brought one. */
  async firstTime(topic: string): Promise<number | undefined> {
    for await (const { batch, position } of this.batches(topic)) {
      const events =
        topic === CHANGES ? changesIn(batch) : outputsIn(batch, position).map((it) => it.event);
      const time = events.map((event) => Date.parse(event.time)).find((each) => each > 0);
      if (time !== undefined) return time;
    }
    return undefined;
  }

  private archivedUpTo(topic: string, partition: number): number {
    return this.extent.positions[cursorKey({ topic, partition })] ?? 0;
  }

  private async *batches(topic: string): AsyncGenerator<{ batch: Batch; position: LogPosition }> {
    const reader = this.log.reader();
    try {
      for (const [partition, { start, end }] of this.bounds.get(topic)!.entries()) {
        for (let offset = Math.max(start, this.archivedUpTo(topic, partition)); offset < end;) {
          this.signal.throwIfAborted();
          const position = { topic, partition, offset };
          const batch = (await reader.read([position], WAIT_MS))[0]!;
          yield { batch, position };
          offset = batch.next;
          // The live routes, and maybe the whole pipeline, share this event loop.
          await breathe();
        }
      }
    } finally {
      await reader.close();
    }
  }
}

function checkRoomFor(events: number): void {
  if (events <= EVENTS_MAX) return;
  throw new HttpRefusal(
    503,
    `Over ${EVENTS_MAX} of these events are not archived. Ask for one book, or wait for the archiver`,
  );
}
