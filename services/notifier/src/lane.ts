import type { LimitEvent } from '@tailrace/events';
import type { AlertsCursor } from './cursor.ts';
import type { EndedAlert } from './formats/alertmanager.ts';
import type { Retry } from './retry.ts';
import { UNSEEN, type LimitNotice, type Standing, type Transition } from './standing.ts';

/** What outlives a restart. The queue does not: it is read again from the alerts topic. */
export interface LaneRecord {
  readonly standing: Standing;
  readonly retry?: Retry;
  readonly ended?: readonly EndedAlert[];
}

export interface Delivery {
  readonly notice: LimitNotice;
  /** After a restart, reading from here finds this delivery again, and the lane's later events. */
  readonly from: AlertsCursor;
  readonly bytes: number;
  /** When it fell due, by the wall clock. */
  readonly sinceMs: number;
}

/** One limit on one book or slice, for one target. Its deliveries go one at a time, in order. */
export class Lane {
  /** The limit's standing after the last event that was delivered, skipped or given up. */
  settled: Standing;
  /** How the first delivery has fared so far. */
  retry?: Retry;
  /** When that retry is due, by `performance.now()`, which no step of the wall clock moves. */
  retryAtMs = 0;
  /** For Alertmanager: the alerts whose ends are still being sent again. */
  ended: readonly EndedAlert[];
  private readonly queue: { delivery: Delivery; standing: Standing }[] = [];

  constructor(
    readonly key: string,
    { standing, retry, ended = [] }: LaneRecord = { standing: UNSEEN },
  ) {
    this.settled = standing;
    this.ended = ended;
    if (retry) this.postpone(retry);
  }

  get record(): LaneRecord {
    const { settled, retry, ended } = this;
    return { standing: settled, retry, ...(ended.length > 0 && { ended }) };
  }

  /** The limit's standing after the last event that was read. */
  get standing(): Standing {
    return this.queue.at(-1)?.standing ?? this.settled;
  }

  get first(): Delivery | undefined {
    return this.queue[0]?.delivery;
  }

  get length(): number {
    return this.queue.length;
  }

  owes(matches: (event: LimitEvent) => boolean): boolean {
    return this.queue.some(({ delivery }) => matches(delivery.notice.event));
  }

  /** Queues the notices. The new standing becomes `settled` only once every delivery up to it has ended. */
  push({ standing, notices }: Transition, origin: Omit<Delivery, 'notice'>): void {
    const unchanged = this.standing;
    for (const notice of notices) {
      this.queue.push({ delivery: { notice, ...origin }, standing: unchanged });
    }
    const last = this.queue.at(-1);
    if (last) last.standing = standing;
    else this.settled = standing;
  }

  /** The first delivery has failed, and is to be tried again. */
  postpone(retry: Retry): void {
    this.retry = retry;
    this.retryAtMs = performance.now() + retry.dueAtMs - Date.now();
  }

  /** The first delivery was made, or given up. */
  settle(): void {
    this.settled = this.queue.shift()!.standing;
    this.retry = undefined;
  }
}
