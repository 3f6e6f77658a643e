import { jsonOf } from '@tailrace/chain';
import type { Evaluation, Monitor } from '@tailrace/engine';
import type { OutputEvent } from '@tailrace/events';

/** A round this short holds nothing up, so every frame's results go out in it. */
const BRIEF_MS = 60;

/**
 * A frame's results share much of their work, so they go in long turns, which an alert may wait for.
 * The first books pay for that work, and a turn lasts twice as long as they took, within these.
 */
const TURN_MS = { min: 250, max: 700 };
/** While frames keep coming, a rest follows: this many times what the turn took beyond a brief one. */
const REST_MULTIPLE = 2;
/** A worker that never catches up still takes a turn this often. */
const TURN_INTERVAL_MS_MAX = 5000;

const BOOKS_AT_ONCE = 8;
/** A small desk's all go out, however long they take. */
const RESULTS_MIN = 64;

/** Shares a worker's time between its limits, which come first, and its books' results. */
export class ResultPacer {
  private roundStartedAt = 0;
  private lastTurn = { frame: 0, endedAt: -Infinity, restMs: 0 };
  /** The monitor whose books go out next. */
  private next = 0;

  /** See `RiskOptions` for `booksPerTurn`. */
  constructor(
    private readonly monitors: readonly Monitor[],
    private readonly booksPerTurn?: number,
  ) {}

  /** The earliest frame whose results are not all out. */
  get owedSince(): number {
    return Math.min(...this.monitors.map(({ owedSince = Infinity }) => owedSince));
  }

  /** Until results are next due. Infinity if there are none to give. */
  waitMs(frame: number): number {
    if (this.owing(frame).length === 0) return Infinity;
    const { endedAt, restMs } = this.lastTurn;
    return frame === this.lastTurn.frame ? 0 : Math.max(0, endedAt + restMs - performance.now());
  }

  startRound(): void {
    this.roundStartedAt = performance.now();
  }

  /** The results that go out now. `isLast` if no later frame has been read. */
  results(at: Evaluation, isLast: boolean): OutputEvent[] {
    const { frame } = at.state;
    const now = performance.now();
    const briefUntil = this.roundStartedAt + BRIEF_MS;
    if (this.waitMs(frame) > 0) return [];
    // After a long round, see first whether more frames have come.
    const isOverdue = now - this.lastTurn.endedAt >= TURN_INTERVAL_MS_MAX;
    if (now >= briefUntil && !(isLast && isOverdue)) return [];

    const events: OutputEvent[] = [];
    let hasMore = true;
    while (hasMore && events.length < RESULTS_MIN) hasMore = this.publish(at, events);
    const turnMs = Math.min(Math.max(TURN_MS.min, 2 * (performance.now() - now)), TURN_MS.max);
    const endsAt = isLast ? now + turnMs : briefUntil;
    while (hasMore && performance.now() < endsAt) hasMore = this.publish(at, events);
    const endedAt = performance.now();
    // A process that was frozen in mid-turn has earned no longer a rest.
    const restMs = REST_MULTIPLE * (Math.min(endedAt - now, TURN_MS.max) - BRIEF_MS);
    this.lastTurn = { frame, endedAt, restMs };
    return events;
  }

  /** Adds a few books' results, of each shard in turn. Returns whether more may follow. */
  private publish(at: Evaluation, into: OutputEvent[]): boolean {
    const owing = this.owing(at.state.frame);
    const monitor = owing[this.next++ % owing.length]!;
    for (const event of monitor.publish(at, this.booksPerTurn ?? BOOKS_AT_ONCE)) {
      // Writing it out is part of its cost.
      jsonOf(event);
      into.push(event);
    }
    return this.booksPerTurn === undefined && this.owing(at.state.frame).length > 0;
  }

  /** The monitors with results waiting. One that resumed from further on cannot give them yet. */
  private owing(frame: number): Monitor[] {
    return this.monitors.filter((each) => each.owedSince !== undefined && each.frame === frame);
  }
}
