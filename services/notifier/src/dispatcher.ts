import type { AlertsCursor } from './cursor.ts';
import type { Delivery, Lane } from './lane.ts';
import { pause } from './loops.ts';
import type { RequestPace } from './pace.ts';
import { ATTEMPTS_MIN } from './retry.ts';
import type { Sender } from './sender.ts';
import type { Transition } from './standing.ts';
import type { Target } from './target.ts';
import { byUrgency, isFirmBreach } from './urgency.ts';

/** The most requests in flight to one target, each for a different lane. */
const REQUESTS_MAX = 8;

/** With more lanes than this waiting, a chat channel gets a digest: single messages would take too long. */
const MESSAGES_MAX = 10;

/** The most that waits in memory, counted as the events' JSON. Beyond this and the batch in hand, a target's backlog waits in the log. */
export const BACKLOG_BYTES_MAX = 4_000_000;

/** At a stop, how long the requests in flight get. Any that is cut off is sent again later. */
const STOP_GRACE_MS = 2000;

/** A timer cannot wait for ever, so an idle dispatcher looks again this often. */
const SLEEP_MS_MAX = 1000;

/** What to send now, or else when to look again, by `performance.now()`. */
type Next = { deliver: Lane } | { resend: Lane } | { dueAtMs: number };

/** Decides which of a target's lanes sends next, and when. */
export class Dispatcher {
  /** The lanes with deliveries, in the order of their turns. */
  private readonly waiting = new Set<Lane>();
  /** The waiting lanes that hold a breach of the firm's own. They go first. */
  private readonly urgent = new Set<Lane>();
  private readonly toResend = new Set<Lane>();
  private readonly sending = new Set<Lane>();
  private readonly requests = new Set<Promise<void>>();
  private bytes = 0;
  private wake?: () => void;
  private fault?: Error;

  constructor(
    private readonly target: Target,
    private readonly lanes: ReadonlyMap<string, Lane>,
    private readonly sender: Sender,
    private readonly pace: RequestPace,
  ) {}

  get isFull(): boolean {
    return this.bytes >= BACKLOG_BYTES_MAX;
  }

  /** The offsets in the alerts topic that a restart must read from, to find what is still unsent. */
  get holds(): AlertsCursor[] {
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

  add(lane: Lane, step: Transition, origin: Omit<Delivery, 'notice'>): void {
    lane.push(step, origin);
    if (step.notices.length === 0) return;
    this.bytes += origin.bytes * step.notices.length;
    this.waiting.add(lane);
    if (step.notices.some(({ event }) => isFirmBreach(event))) this.urgent.add(lane);
    this.wake?.();
  }

  async run(signal: AbortSignal): Promise<void> {
    const { target } = this;
    const resender =
      'resend' in target ? setInterval(() => this.queueResends(), target.resend) : undefined;
    signal.addEventListener('abort', () => this.wake?.());
    while (!signal.aborted && !this.fault) {
      const next = this.next();
      await ('dueAtMs' in next ? this.sleepUntil(next.dueAtMs) : this.takeTurn(signal));
    }

    clearInterval(resender);
    const finished = new AbortController();
    const inFlight = Promise.all(this.requests).then(() => finished.abort());
    await pause(STOP_GRACE_MS, finished.signal);
    await this.sender.close();
    await inFlight;
    if (this.fault) throw this.fault;
  }

  /** Starts one request. Its lane is chosen only once the rate limit allows it, since a more urgent event may arrive meanwhile. */
  private async takeTurn(signal: AbortSignal): Promise<void> {
    const endTurn = await this.pace.turn(signal);
    const next = this.next();
    if (signal.aborted || this.fault || 'dueAtMs' in next) {
      endTurn();
      return;
    }

    const lanes = 'resend' in next ? [next.resend] : this.postedWith(next.deliver);
    for (const lane of lanes) {
      this.sending.add(lane);
      this.toResend.delete(lane);
    }
    const request = ('resend' in next ? this.sender.resend(next.resend) : this.deliver(lanes))
      .catch((error: unknown) => {
        this.fault ??= error as Error;
      })
      .finally(() => {
        for (const lane of lanes) this.sending.delete(lane);
        this.requests.delete(request);
        endTurn();
        this.wake?.();
      });
    this.requests.add(request);
  }

  private next(): Next {
    const now = performance.now();
    if (now < this.sender.restsUntilMs) return { dueAtMs: this.sender.restsUntilMs };
    let dueAtMs = Infinity;
    if (this.requests.size === REQUESTS_MAX) return { dueAtMs };

    const urgent = [...this.urgent]
      .filter((lane) => !this.sending.has(lane))
      .sort((a, b) => byUrgency(a.first!.notice.event, b.first!.notice.event));
    for (const lanes of [urgent, this.waiting]) {
      for (const lane of lanes) {
        if (this.sending.has(lane)) continue;
        if (this.dueAtMs(lane) <= now) return { deliver: lane };
        dueAtMs = Math.min(dueAtMs, this.dueAtMs(lane));
      }
    }
    for (const lane of this.toResend) {
      // In its lane, a resend cannot overtake the incident's end and bring it back.
      if (!this.waiting.has(lane) && !this.sending.has(lane)) return { resend: lane };
    }
    return { dueAtMs };
  }

  /** The lanes whose first deliveries go in the lane's request: itself alone, or all in a digest. */
  private postedWith(lane: Lane): Lane[] {
    if (this.target.format !== 'slack' || this.waiting.size <= MESSAGES_MAX) return [lane];
    // The firm's breach keeps a message of its own, with its explanation, unless it is one of many.
    const isAlone = isFirmBreach(lane.first!.notice.event) && this.urgent.size <= MESSAGES_MAX;
    return isAlone ? [lane] : [...this.waiting];
  }

  private dueAtMs(lane: Lane): number {
    const { retry, retryAtMs } = lane;
    // An event that keeps being refused gets its last try as soon as it is in the way.
    return !retry || (retry.refusals >= ATTEMPTS_MIN && this.isInTheWay(lane)) ? 0 : retryAtMs;
  }

  private isInTheWay(lane: Lane): boolean {
    return lane.length > 1 || this.isFull;
  }

  private async deliver(lanes: readonly Lane[]): Promise<void> {
    const inTheWay = new Set(lanes.filter((lane) => this.isInTheWay(lane)));
    const settled = await this.sender.attempt(lanes, inTheWay);
    for (const { bytes } of settled) this.bytes -= bytes;
    // The firm's breach is tried first in an outage, and so has the longest back-off when that ends.
    if (settled.length > 0) {
      for (const lane of this.urgent) if (lane.retry?.metOutage) lane.retryAtMs = 0;
    }
    for (const lane of lanes) {
      this.waiting.delete(lane);
      if (lane.first) this.waiting.add(lane);
      if (this.urgent.has(lane) && !lane.owes(isFirmBreach)) this.urgent.delete(lane);
    }
  }

  private queueResends(): void {
    for (const lane of this.lanes.values()) {
      if (lane.settled.isTold || lane.ended.length > 0) this.toResend.add(lane);
    }
    this.wake?.();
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
