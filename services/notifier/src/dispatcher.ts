import type { Cursor } from './cursor.ts';
import type { Delivery, Lane } from './lane.ts';
import { pause } from './loops.ts';
import { ATTEMPTS_MIN } from './retry.ts';
import type { Sender } from './sender.ts';
import type { Step } from './standing.ts';
import type { Target } from './target.ts';

/** To one target, each for a different lane. */
const REQUESTS_MAX = 8;

/** Of events as JSON. Beyond this and the batch in hand, a target's backlog waits in the log. */
export const BACKLOG_BYTES_MAX = 4_000_000;

/** At a stop, how long the requests in flight get. Any that is cut off is sent again later. */
const STOP_GRACE_MS = 2000;

/** A timer cannot wait for ever, so an idle dispatcher looks again this often. */
const SLEEP_MS_MAX = 1000;

/** Decides which of a target's lanes sends next, and when. */
export class Dispatcher {
  /** The lanes with deliveries, in the order of their turns. */
  private readonly waiting = new Set<Lane>();
  private readonly toResend = new Set<Lane>();
  private readonly sending = new Map<Lane, Promise<void>>();
  private bytes = 0;
  private wake?: () => void;
  private fault?: Error;

  constructor(
    private readonly target: Target,
    private readonly lanes: ReadonlyMap<string, Lane>,
    private readonly sender: Sender,
  ) {}

  get isFull(): boolean {
    return this.bytes >= BACKLOG_BYTES_MAX;
  }

  /** The places that a restart must read from. */
  get holds(): Cursor[] {
    return [...this.waiting].flatMap(({ first }) => (first ? [first.from] : []));
  }

  get owed(): { count: number; waitedMs: number } {
    const now = Date.now();
    const owed = { count: 0, waitedMs: 0 };
    for (const { length, first } of this.waiting) {
      owed.count += length;
      owed.waitedMs = Math.max(owed.waitedMs, now - (first?.sinceMs ?? now));
    }
    return owed;
  }

  add(lane: Lane, step: Step, origin: Omit<Delivery, 'notice'>): void {
    lane.push(step, origin);
    if (step.notices.length === 0) return;
    this.bytes += origin.bytes * step.notices.length;
    this.waiting.add(lane);
    this.wake?.();
  }

  async run(signal: AbortSignal): Promise<void> {
    const { target } = this;
    const resender =
      'resend' in target ? setInterval(() => this.queueResends(), target.resend) : undefined;
    signal.addEventListener('abort', () => this.wake?.());
    while (!signal.aborted && !this.fault) await this.sleepUntil(this.startWhatIsDue());

    clearInterval(resender);
    const finished = new AbortController();
    const inFlight = Promise.all(this.sending.values()).then(() => finished.abort());
    await pause(STOP_GRACE_MS, finished.signal);
    this.sender.close();
    await inFlight;
    if (this.fault) throw this.fault;
  }

  /** Returns when to look again, by `performance.now()`, unless something happens first. */
  private startWhatIsDue(): number {
    const now = performance.now();
    if (now < this.sender.restsUntilMs) return this.sender.restsUntilMs;
    let nextMs = Infinity;
    for (const lane of this.waiting) {
      if (this.sending.size === REQUESTS_MAX) return nextMs;
      if (this.sending.has(lane)) continue;
      const dueAtMs = this.dueAtMs(lane);
      if (dueAtMs <= now) this.start(lane, this.deliver(lane));
      else nextMs = Math.min(nextMs, dueAtMs);
    }
    for (const lane of this.toResend) {
      if (this.sending.size === REQUESTS_MAX) break;
      this.toResend.delete(lane);
      // In its lane, a resend cannot overtake the incident's end and bring it back.
      const isIdle = !this.waiting.has(lane) && !this.sending.has(lane);
      if (isIdle) this.start(lane, this.sender.resend(lane));
    }
    return nextMs;
  }

  private dueAtMs(lane: Lane): number {
    const { retry, retryAtMs } = lane;
    // An event that keeps being refused gets its last try as soon as it is in the way.
    return !retry || (retry.refusals >= ATTEMPTS_MIN && this.isInTheWay(lane)) ? 0 : retryAtMs;
  }

  private isInTheWay(lane: Lane): boolean {
    return lane.length > 1 || this.isFull;
  }

  private async deliver(lane: Lane): Promise<void> {
    const { bytes } = lane.first!;
    const isSettled = await this.sender.attempt(lane, this.isInTheWay(lane));
    if (isSettled) this.bytes -= bytes;
    this.waiting.delete(lane);
    if (lane.first) this.waiting.add(lane);
  }

  private queueResends(): void {
    for (const lane of this.lanes.values()) if (lane.settled.isTold) this.toResend.add(lane);
    this.wake?.();
  }

  private start(lane: Lane, work: Promise<void>): void {
    const done = work
      .catch((error: unknown) => {
        this.fault ??= error as Error;
      })
      .finally(() => {
        this.sending.delete(lane);
        this.wake?.();
      });
    this.sending.set(lane, done);
  }

  private async sleepUntil(timeMs: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, Math.max(0, Math.min(timeMs - performance.now(), SLEEP_MS_MAX)));
    });
    clearTimeout(timer);
  }
}
