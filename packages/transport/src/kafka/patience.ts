import type { FaultKind } from './faults.ts';

/** A new topic is unknown to some brokers for a moment. After this long, it does not exist. */
const DOUBT_MS_MAX = 3000;
/** An election takes a second or two. A call still failing after this long has met an outage. */
const QUIET_MS_MAX = 10_000;

/** Decides what one call's failures amount to. */
export class Patience {
  /** The latest failures that were all of one kind. */
  private streak: { readonly kind: FaultKind; readonly sinceMs: number; count: number } | undefined;

  constructor(
    private readonly addresses: number,
    private readonly startMs: number,
  ) {}

  judge(kind: FaultKind, nowMs: number): 'retry' | 'outage' | 'give-up' {
    if (this.streak?.kind !== kind) this.streak = { kind, sinceMs: nowMs, count: 0 };
    this.streak.count++;

    if (kind === 'fatal') return 'give-up';
    if (kind === 'doubtful' && nowMs - this.streak.sinceMs > DOUBT_MS_MAX) return 'give-up';
    // One broken connection is routine. It is an outage once every address has failed too.
    if (kind === 'unreachable' && this.streak.count > this.addresses) return 'outage';
    return nowMs - this.startMs > QUIET_MS_MAX ? 'outage' : 'retry';
  }
}
