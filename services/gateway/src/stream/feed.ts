import { isResult, RepeatFilter, type OutputEvent } from '@tailrace/events';
import { Prehistory } from '@tailrace/limits';
import {
  followOutputBatches,
  identityOf,
  openIncidentEvents,
  OUTPUT_TOPICS,
  type OutputRecord,
} from '@tailrace/runtime';
import type { Batch, Log, LogReader, LogPosition } from '@tailrace/transport';
import { Subject } from 'rxjs';
import type { LatestResults } from '../results.ts';
import { OpenIncidents } from './open-incidents.ts';
import { Track } from './track.ts';

/** The latest this many results may not have reached the store yet, so a gateway reads them at its start. */
const RESULTS_REREAD = 4000;

/** How far back each topic is read at the start. The open incidents come from all of the alerts, and from the checkpoints. */
const REREAD: Readonly<Record<string, number>> = {
  [OUTPUT_TOPICS.var]: RESULTS_REREAD,
  [OUTPUT_TOPICS['scenario-var']]: RESULTS_REREAD,
  [OUTPUT_TOPICS.alert]: Infinity,
  [OUTPUT_TOPICS.rejected]: 0,
};

const TRACKED: readonly string[] = [OUTPUT_TOPICS.alert, OUTPUT_TOPICS.rejected];

/** A result, or an event with its place on a track. */
export interface StreamedEvent {
  readonly event: OutputEvent;
  readonly place?: { readonly track: Track; readonly offset: number };
}

/** The gateway's one reading of the output topics, which every subscriber shares. */
export class OutputFeed {
  readonly batches = new Subject<readonly StreamedEvent[]>();
  readonly incidents = new OpenIncidents();
  pipeline = '';
  tracks: readonly Track[] = [];
  /** The event of the highest frame so far. */
  newest?: OutputEvent;
  hasCaughtUp = false;
  /** How far it has read, while it is reading. */
  reached?: readonly LogPosition[];
  private readonly repeats = new RepeatFilter();
  private prehistory = new Prehistory([]);
  private readerOfThePast?: LogReader;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly log: Log,
    readonly results: LatestResults,
  ) {}

  async run(signal: AbortSignal): Promise<void> {
    try {
      this.pipeline = await identityOf(this.log);
      this.prehistory = new Prehistory(await openIncidentEvents(this.log));
      const spans = await this.spans();
      this.results.hasSeenAll = spans.every((at) => TRACKED.includes(at.topic) || at.offset === 0);
      this.tracks = spans
        .filter(({ topic }) => TRACKED.includes(topic))
        .map((start) => new Track(start, (position) => this.readPast(position)));

      this.reached = spans;
      if (spans.every(({ offset, end }) => offset === end)) this.noteCaughtUp();
      for await (const { records, reached } of followOutputBatches(this.log, spans, signal)) {
        const deliveries = records.flatMap((record) => this.take(record));
        for (const position of reached) {
          const track = this.trackAt(position);
          if (track) track.end = position.offset;
        }
        this.reached = reached;
        if (!this.hasCaughtUp && reached.every(({ offset }, i) => offset >= spans[i]!.end))
          this.noteCaughtUp();
        if (deliveries.length > 0) this.batches.next(inFrameOrder(deliveries));
      }
    } finally {
      this.hasCaughtUp = false;
      this.reached = undefined;
      this.batches.complete();
      await this.readerOfThePast?.close();
    }
  }

  private noteCaughtUp(): void {
    for (const event of this.prehistory.takeRest()) this.incidents.add(event);
    this.hasCaughtUp = true;
  }

  /** For each partition, where to start and its end as of now. */
  private async spans(): Promise<(LogPosition & { end: number })[]> {
    const byTopic = Object.entries(REREAD).map(async ([topic, count]) =>
      (await this.log.bounds(topic)).map(({ start, end }, partition) => {
        return { topic, partition, offset: Math.max(start, end - count), end };
      }),
    );
    return (await Promise.all(byTopic)).flat();
  }

  private take(record: OutputRecord): StreamedEvent[] {
    const { event, offset } = record;
    if (!this.repeats.isNew(event)) return [];
    if (event.frame > (this.newest?.frame ?? 0)) this.newest = event;
    if (isResult(event)) {
      this.results.add(event);
      return [{ event }];
    }
    const track = this.trackAt(record)!;
    track.add(record);
    for (const each of [...this.prehistory.takeBefore(event), event]) this.incidents.add(each);
    return [{ event, place: { track, offset } }];
  }

  private trackAt({ topic, partition }: LogPosition): Track | undefined {
    return this.tracks.find((track) => track.topic === topic && track.partition === partition);
  }

  /** Subscribers that are far behind take turns at one reader. */
  private readPast(position: LogPosition): Promise<Batch> {
    const reader = (this.readerOfThePast ??= this.log.reader());
    const read = this.turn.then(async () => (await reader.read([position], 0))[0]!);
    this.turn = read.catch(() => undefined);
    return read;
  }
}

/**
 * By frame, so that an alert follows the result behind it. Two workers can put their frames on one
 * track out of order, and there the log's order must stand: a stream id says that all earlier offsets were sent.
 */
function inFrameOrder(deliveries: readonly StreamedEvent[]): StreamedEvent[] {
  const highest = new Map<Track, number>();
  const ranked = deliveries.map((delivery) => {
    const { event, place } = delivery;
    const rank = Math.max(event.frame, (place && highest.get(place.track)) ?? 0);
    if (place) highest.set(place.track, rank);
    return { delivery, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ delivery }) => delivery);
}
