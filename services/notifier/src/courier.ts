import type { LimitEvent } from '@tailrace/events';
import { limitKey } from '@tailrace/limits';
import { OUTPUT_TOPICS } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';
import type { Logger } from 'pino';
import { AlertReader } from './alert-reader.ts';
import { earliest, type AlertsCursor } from './cursor.ts';
import { Dispatcher } from './dispatcher.ts';
import { RETRY_AFTER_MS_MAX } from './endpoint.ts';
import { Lane } from './lane.ts';
import type { DeliveryLedger } from './ledger.ts';
import { pause, together } from './loops.ts';
import type { RequestPace } from './pace.ts';
import { Sender } from './sender.ts';
import { hear, introduce, record } from './standing.ts';
import type { Target } from './target.ts';

/** A cursor that is behind costs a restart some reading, and repeats nothing. */
const CURSOR_INTERVAL_MS = 1000;

const FULL_WAIT_MS = 100;

/** Serves one target. It reads the alerts topic for itself, so no other target can hold it up. */
export class Courier {
  /** As last saved. A new target has none until it has read the past. */
  cursor?: AlertsCursor;
  readonly sender: Sender;
  readonly dispatcher: Dispatcher;
  private cursorSavedAtMs = 0;
  private readonly lanes = new Map<string, Lane>();
  private readonly unsaved = new Set<Lane>();
  private reading?: { readonly reader: AlertReader; readonly ends: AlertsCursor };

  constructor(
    readonly target: Target,
    pace: RequestPace,
    private readonly log: Log,
    private readonly ledger: DeliveryLedger,
    private readonly logger: Logger,
  ) {
    const { cursor, lanes } = ledger.progressOf(target.name);
    this.cursor = cursor;
    for (const [key, stored] of lanes) {
      this.lanes.set(key, new Lane(key, stored));
      // A pause that the endpoint asked for with Retry-After holds for every lane, across a restart too.
      pace.rest(Math.min((stored.retry?.restsUntilMs ?? 0) - Date.now(), RETRY_AFTER_MS_MAX));
    }
    this.sender = new Sender(target, pace, log, ledger, logger);
    this.dispatcher = new Dispatcher(target, this.lanes, this.sender, pace);
  }

  /** How far it has read. Undefined while it waits for its target, which is not our lag. */
  get reached(): AlertsCursor | undefined {
    return this.dispatcher.isFull ? undefined : this.reading?.reader.cursor;
  }

  /** Whether its cursor is saved, and it has read the alerts that were there at its start. */
  get hasCaughtUp(): boolean {
    if (!this.cursor || !this.reading) return false;
    const { ends } = this.reading;
    return this.reached?.every((offset, partition) => offset >= ends[partition]!) ?? true;
  }

  async run(assignment: AbortSignal): Promise<void> {
    const bounds = await this.log.bounds(OUTPUT_TOPICS.alert);
    const from = bounds.map(({ start }, partition) => this.cursor?.[partition] ?? start);
    const ends = bounds.map(({ end }) => end);
    const reader = new AlertReader(this.log, this.logger, from);
    this.reading = { reader, ends };
    try {
      if (!this.cursor) await this.readPast(reader, ends, assignment);
      if (assignment.aborted) return;
      this.introduceOpenIncidents(reader.cursor);
      await this.save(reader);
      await together(assignment, [
        (signal) => this.follow(reader, signal),
        (signal) => this.dispatcher.run(signal),
      ]);
    } finally {
      await reader.close();
    }
  }

  /** A new target is not sent past alerts. They are read only to find the open incidents. */
  private async readPast(
    reader: AlertReader,
    ends: AlertsCursor,
    signal: AbortSignal,
  ): Promise<void> {
    while (!signal.aborted && reader.cursor.some((offset, i) => offset < ends[i]!)) {
      for (const { event } of await reader.read(ends)) {
        const lane = this.laneOf(event);
        lane.settled = record(lane.settled, event);
        this.unsaved.add(lane);
      }
    }
  }

  /** Tells the target of open incidents that it has not heard of. There are some if it is new, or its filters have widened. */
  private introduceOpenIncidents(from: AlertsCursor): void {
    for (const lane of this.lanes.values()) {
      const step = introduce(this.target, lane.standing);
      this.dispatcher.add(lane, step, { from, bytes: 0, sinceMs: Date.now() });
    }
  }

  private async follow(reader: AlertReader, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      if (this.dispatcher.isFull) await pause(FULL_WAIT_MS, signal);
      else await this.readBatch(reader);
      if (performance.now() - this.cursorSavedAtMs >= CURSOR_INTERVAL_MS) await this.save(reader);
    }
  }

  private async readBatch(reader: AlertReader): Promise<void> {
    const from = reader.cursor;
    for (const { event, bytes, atMs } of await reader.read()) {
      const lane = this.laneOf(event);
      const { settled } = lane;
      const step = hear(this.target, lane.standing, event);
      this.dispatcher.add(lane, step, { from, bytes, sinceMs: atMs });
      if (lane.settled !== settled) this.unsaved.add(lane);
    }
  }

  private async save(reader: AlertReader): Promise<void> {
    const cursor = earliest([reader.cursor, ...this.dispatcher.holds]);
    const lanes = [...this.unsaved].map((lane) => [lane.key, lane.record] as const);
    const hasMoved = cursor.join() !== this.cursor?.join();
    this.unsaved.clear();
    this.cursorSavedAtMs = performance.now();
    await this.ledger.save(this.target.name, lanes, hasMoved ? cursor : undefined);
    this.cursor = cursor;
  }

  private laneOf(event: LimitEvent): Lane {
    const key = limitKey(event.limit, event);
    const lane = this.lanes.get(key) ?? new Lane(key);
    this.lanes.set(key, lane);
    return lane;
  }
}
