import { setTimeout as sleep } from 'node:timers/promises';
import type { LimitEvent, OutputEvent } from '@tailrace/events';
import { LookAhead, type Monitor } from '@tailrace/monitor';
import { FrameReader, publishOutputs, type Link } from '@tailrace/runtime';
import type { State, Touched } from '@tailrace/state';
import type { Log } from '@tailrace/transport';

/** Looking ahead starts with a copy of the state, which a short wait is not worth. */
const LOOK_AHEAD_AFTER_MS = 250;
const FRAME_WAIT_MS = 50;

/** While the worker waits for a slow measure, sends the alerts of the limits that do not depend on it. */
export class EarlyAlerts {
  /** The keys of the events that were sent early, until the worker itself reaches them. */
  private readonly sent = new Set<string>();

  constructor(
    private readonly log: Log,
    private readonly state: State,
  ) {}

  /** Resolves once `waiting` has. The monitors are about to observe the link's frame. */
  async during(
    waiting: Promise<void>,
    { frame, head }: Link,
    touched: Touched,
    monitors: readonly Monitor[],
  ): Promise<void> {
    const ended = new AbortController();
    const end = (): void => ended.abort();
    waiting.then(end, end);
    const { signal } = ended;
    const isLong = await sleep(LOOK_AHEAD_AFTER_MS, true, { signal }).catch(() => false);
    if (isLong) {
      const ahead = new LookAhead(this.state, monitors);
      await this.send(ahead.observe(frame, touched));
      const reader = new FrameReader(this.log, head);
      await this.follow(ahead, reader, signal).finally(() => reader.close());
    }
    await waiting;
  }

  /** The events that have not already been sent early. */
  unsent(events: readonly OutputEvent[]): readonly OutputEvent[] {
    if (this.sent.size === 0) return events;
    return events.filter((event) => !('limit' in event && this.sent.delete(keyOf(event))));
  }

  private async follow(ahead: LookAhead, reader: FrameReader, signal: AbortSignal): Promise<void> {
    const isWaiting = (): boolean => !signal.aborted;
    while (isWaiting()) {
      for (const { frame } of await reader.read(FRAME_WAIT_MS)) {
        if (!isWaiting()) return;
        await this.send(ahead.next(frame));
      }
    }
  }

  private async send(events: readonly LimitEvent[]): Promise<void> {
    const fresh = events.filter((event) => !this.sent.has(keyOf(event)));
    for (const event of fresh) this.sent.add(keyOf(event));
    await publishOutputs(this.log, fresh);
    // The thread's answer and the heartbeats need the event loop.
    await sleep(0);
  }
}

function keyOf({ type, id }: LimitEvent): string {
  return `${type} ${id}`;
}
