import {
  isResult,
  OUTPUT_TYPES,
  passes,
  type EventFilter,
  type OutputEvent,
  type ResultEvent,
  type StatusNotice,
} from '@tailrace/events';
import { OUTPUT_TOPICS } from '@tailrace/runtime';
import { StreamCursor } from './cursor.ts';
import type { StreamedEvent, OutputFeed } from './feed.ts';
import { messageOf } from './message.ts';
import type { Outlet } from './outlet.ts';
import type { Track } from './track.ts';

/** A subscriber that is catching up takes this many results between looks at its connection. */
const RESULTS_PER_WRITE = 200;

const BOOKS_MISSING = 'The store cannot be read, so books with no recent result are missing';

/** Carries an id and no event, which keeps the connection and the subscriber's place alive. */
const BLANK = Buffer.from('\n');

/**
 * One reader of the stream. While it keeps up it gets every event. Once it is behind, all that is
 * kept for it is a cursor on the alerts, and which books' results it has yet to see.
 */
export class Subscriber {
  private readonly cursor: StreamCursor;
  private readonly tracks: readonly Track[];
  private readonly waiting = new Map<string, ResultEvent>();
  private isBehind = false;
  private hasLostEvents = false;
  /** The types whose quiet books the store has failed to give. */
  private readonly lacking = new Set<ResultEvent['type']>();
  private readonly reading = new Set<ResultEvent['type']>();

  constructor(
    private readonly feed: OutputFeed,
    private readonly filter: EventFilter<string>,
    private readonly outlet: Outlet,
    private readonly fail: (error: unknown) => void,
  ) {
    this.cursor = new StreamCursor(feed.pipeline, feed.tracks);
    const wanted = OUTPUT_TYPES.filter((type) => this.wants(type));
    this.tracks = feed.tracks.filter(({ topic }) =>
      wanted.some((type) => OUTPUT_TOPICS[type] === topic),
    );
  }

  /** Sends the current state, or for the alerts, what came after the id. */
  start(status: StatusNotice, lastEventId?: string): void {
    const isResuming = lastEventId !== undefined && this.cursor.rewind(lastEventId);
    // By the standard, a connection's first event clears the reader's last id unless one came before.
    if (isResuming) this.outlet.add(BLANK, this.cursor.id);
    // With no id, since a new reader that is cut off here must start over.
    if (this.wants('status')) this.outlet.add(messageOf(status));
    if (!isResuming) {
      if (lastEventId !== undefined) this.sendGap('The last event seen was from another pipeline');
      this.sendIncidents();
    }
    for (const type of this.resultTypes) this.hold(this.feed.results.shown(type));
    this.catchUp();
    for (const type of this.resultTypes) this.addQuietBooks(type);
  }

  deliver(deliveries: readonly StreamedEvent[]): void {
    if (this.outlet.isFull) this.catchUp();
    if (this.isBehind) {
      this.hold(deliveries.map(({ event }) => event).filter(isResult));
      return;
    }
    for (const { event, place } of deliveries) {
      if (place) this.cursor.moveTo(place.track, place.offset + 1);
      this.send(event);
    }
    this.outlet.flush();
  }

  beat(status: StatusNotice): void {
    for (const type of this.lacking) this.addQuietBooks(type);
    if (this.outlet.isFull) return;
    const reason = status.reason ? `${status.reason}. ${BOOKS_MISSING}` : BOOKS_MISSING;
    const notice = this.lacking.size > 0 ? { ...status, stale: true, reason } : status;
    this.outlet.add(this.wants('status') ? messageOf(notice) : BLANK, this.cursor.id);
    this.outlet.flush();
  }

  private catchUp(): void {
    if (this.isBehind) return;
    this.isBehind = true;
    this.sendBacklog().catch(this.fail);
  }

  /** Alerts and results take turns, so that a flood of one does not starve the other. */
  private async sendBacklog(): Promise<void> {
    const { cursor, outlet, waiting } = this;
    const isUnread = (track: Track): boolean => cursor.at(track) < track.end;
    do {
      outlet.flush();
      await outlet.room();
      for (const [key, event] of [...waiting].slice(0, RESULTS_PER_WRITE)) {
        waiting.delete(key);
        this.send(event);
      }
      for (const track of this.tracks.filter(isUnread)) await this.sendPage(track);
    } while (outlet.isOpen && (waiting.size > 0 || this.tracks.some(isUnread)));
    // An incident may have opened in what was lost.
    if (this.hasLostEvents) this.sendIncidents();
    outlet.flush();
    this.isBehind = this.hasLostEvents = false;
  }

  private async sendPage(track: Track): Promise<void> {
    const { entries, next, isLost } = await track.from(this.cursor.at(track));
    for (const { event, offset } of entries) {
      this.cursor.moveTo(track, offset + 1);
      this.send(event);
    }
    this.cursor.moveTo(track, next);
    this.hasLostEvents ||= !!isLost;
    if (isLost) this.sendGap(`Some of the ${track.topic} topic expired before it could be sent`);
  }

  private sendGap(reason: string): void {
    if (this.tracks.length > 0) this.outlet.add(messageOf({ type: 'gap', reason }));
  }

  /** Only the last has an id, so that a reader cut off among them gets them all again. */
  private sendIncidents(): void {
    const events = this.feed.incidents.events.filter((event) => passes(event, this.filter));
    for (const event of events) {
      this.outlet.add(messageOf(event), event === events.at(-1) ? this.cursor.id : undefined);
    }
  }

  private send(event: OutputEvent): void {
    if (passes(event, this.filter)) this.outlet.add(messageOf(event), this.cursor.id);
  }

  /** A result replaces its book's last, except that a close is replaced only by a later close. */
  private hold(events: readonly ResultEvent[]): void {
    for (const event of events.filter((each) => passes(each, this.filter))) {
      const key = `${event.type}\n${event.book}`;
      if (event.closeDate === undefined) {
        this.waiting.set(key, event);
        continue;
      }
      // The close must go out before whatever follows it.
      this.waiting.delete(key);
      this.waiting.set(`${key}\nclose`, event);
    }
  }

  /** While the store is down, this is tried again at each heartbeat. */
  private addQuietBooks(type: ResultEvent['type']): void {
    if (this.reading.has(type)) return;
    this.reading.add(type);
    this.feed.results.quiet(type).then(
      (events) => {
        this.reading.delete(type);
        this.lacking.delete(type);
        this.hold(events);
        if (events.length > 0) this.catchUp();
      },
      () => {
        this.reading.delete(type);
        this.lacking.add(type);
      },
    );
  }

  private get resultTypes(): ResultEvent['type'][] {
    return (['var', 'scenario-var'] as const).filter((type) => this.wants(type));
  }

  private wants(type: string): boolean {
    return this.filter.type?.includes(type) ?? true;
  }
}
