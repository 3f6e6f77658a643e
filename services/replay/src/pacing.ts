import { setTimeout as sleep } from 'node:timers/promises';
import type { Step } from '@tailrace/engine';

/** Holds each step back until its time, at `speed` times real time. */
export class Pacer {
  private start?: { readonly eventTime: number; readonly wallTime: number };

  constructor(private readonly speed = Infinity) {}

  /** How long until the step is due. */
  delayMs({ time, dated }: Step): number {
    if (!dated || this.speed === Infinity) return 0;
    this.start ??= { eventTime: time, wallTime: Date.now() };
    return this.start.wallTime + (time - this.start.eventTime) / this.speed - Date.now();
  }

  async waitFor(step: Step): Promise<void> {
    // One timer cannot run longer than 24 days.
    while (this.delayMs(step) > 0) await sleep(Math.min(this.delayMs(step), 60_000));
  }
}
