import type { Evaluation } from '@tailrace/evaluation';
import type { OutputEvent } from '@tailrace/events';
import type { Monitor } from '@tailrace/monitor';
import { jsonOf } from '@tailrace/runtime';

/** An alert waits for no more than one turn, and for the batch that overran it. */
const TURN_MS = 100;
/** After frames that took longer than this, more are probably waiting, and their limits come first. */
const BRIEF_MS = 60;
/** A worker that is never idle still takes a turn this often, if turns then take no more than this share of its time. */
const [TURN_INTERVAL_MS, BUSY_SHARE_MAX] = [1000, 0.15];
/** A turn's first batch pays for the frame's scenarios, so a batch has enough books to spread that cost. */
const BOOKS_AT_ONCE = 160;

/**
 * Publishes the books' results in the time that checking limits leaves. An overloaded worker publishes
 * them in turns, which are short bursts of batches, oldest first. Limits are still checked on every frame.
 */
export class ResultScheduler {
  /** When a worker that is still busy takes its next turn. */
  private dueAt = -Infinity;
  /** The monitor whose books go out next. */
  private next = 0;

  /** See `RiskOptions` for `booksPerTurn`. */
  constructor(
    private readonly monitors: readonly Monitor[],
    private readonly booksPerTurn?: number,
  ) {}

  /** The earliest frame whose results are not all out. */
  get pendingSince(): number {
    return Math.min(...this.monitors.map(({ pendingSince = Infinity }) => pendingSince));
  }

  hasPending(frame: number): boolean {
    return this.pending(frame).length > 0;
  }

  /** The results that go out now. `busyMs` is the time since the worker last found no frame waiting. */
  take(at: Evaluation, busyMs: number): OutputEvent[] {
    const startedAt = performance.now();
    if (busyMs >= BRIEF_MS && startedAt < this.dueAt) return [];

    const events: OutputEvent[] = [];
    for (let pending; (pending = this.pending(at.state.frame)).length > 0;) {
      const { monitor, books } = this.nextBatch(pending, at.state.frame);
      for (const event of monitor.publish(at, this.booksPerTurn ?? BOOKS_AT_ONCE, books)) {
        // Writing it out is part of its cost.
        jsonOf(event);
        events.push(event);
      }
      const tookMs = performance.now() - startedAt;
      this.dueAt = startedAt + Math.max(tookMs + TURN_INTERVAL_MS, tookMs / BUSY_SHARE_MAX);
      if (this.booksPerTurn !== undefined || tookMs >= TURN_MS) break;
    }
    return events;
  }

  /**
   * One tick can change every book's scenario results, but few books' VaR. Those few go first, beginning
   * with the firm's total. Once results wait from an earlier frame, the oldest go first, so none waits for ever.
   */
  private nextBatch(
    pending: readonly Monitor[],
    frame: number,
  ): { monitor: Monitor; books?: string[] } {
    if (this.pendingSince === frame) {
      const awaiting = pending
        .map((monitor) => ({ monitor, books: monitor.awaitingVar }))
        .filter(({ books }) => books.length > 0);
      const first = awaiting.find(({ books }) => books.includes('total')) ?? awaiting[0];
      if (first) return first;
    }
    return { monitor: pending[this.next++ % pending.length]! };
  }

  /** The monitors with results waiting. A monitor that resumed from a later frame cannot give them yet. */
  private pending(frame: number): Monitor[] {
    return this.monitors.filter((each) => each.pendingSince !== undefined && each.frame === frame);
  }
}
