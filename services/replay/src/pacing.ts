import { setTimeout as sleep } from 'node:timers/promises';
import type { Step } from '@tailrace/engine';
import { DAY_MS } from '@tailrace/events';

/** A longer gap in the data is skipped, not waited out. It may be no more than a mistyped year. */
const GAP_MS_MAX = 31 * DAY_MS;

/** One timer cannot run for longer than 24 days. */
const SLEEP_MS_MAX = DAY_MS;

/** Holds each step back until its time, at `speed` times real time. */
export class Pacer {
  private start = { eventTime: -Infinity, wallTime: 0 };
  private latest = -Infinity;

  constructor(private readonly speed = Infinity) {}

  /** How long until the step is due. */
  delayMs({ time, dated }: Step): number {
    if (!dated || this.speed === Infinity) return 0;
    if (time - this.latest > GAP_MS_MAX) this.start = { eventTime: time, wallTime: Date.now() };
    this.latest = time;
    return this.start.wallTime + (time - this.start.eventTime) / this.speed - Date.now();
  }

  async waitFor(step: Step): Promise<void> {
    while (this.delayMs(step) > 0) await sleep(Math.min(this.delayMs(step), SLEEP_MS_MAX));
  }
}
