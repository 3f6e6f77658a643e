import { pause } from './loops.ts';
import type { Target } from './target.ts';

interface Rate {
  /** From one answer to the next request. With a gap, requests go one at a time. */
  readonly gapMs: number;
  /** The least rest after a 429. */
  readonly throttledMs: number;
}

/** Slack takes one message a second for each webhook, and PagerDuty 120 a minute for each key. */
export const RATES: Readonly<Record<Target['format'], Rate>> = {
  slack: { gapMs: 1000, throttledMs: 0 },
  pagerduty: { gapMs: 500, throttledMs: 30_000 },
  json: { gapMs: 0, throttledMs: 0 },
  alertmanager: { gapMs: 0, throttledMs: 0 },
};

/** How often a target that waits for its turn looks at the line. */
const POLL_MS = 25;

/** A pace for each target, in order. Targets that the other side counts together share one. */
export function pacesFor(targets: readonly Target[]): RequestPace[] {
  const paces = new Map<string, RequestPace>();
  return targets.map((target) => {
    const key = `${target.format} ${'routingKey' in target ? target.routingKey : target.url.href}`;
    if (!paces.has(key)) paces.set(key, new RequestPace(RATES[target.format].gapMs));
    return paces.get(key)!;
  });
}

/**
 * Keeps the requests to one webhook or key within its rate. The gap runs from each answer, so no
 * delay on the way can bring two requests closer together at the other end.
 */
export class RequestPace {
  /** By `performance.now()`. */
  private readyAtMs = 0;
  /** The first has the turn. */
  private readonly line: symbol[] = [];

  constructor(private readonly gapMs: number) {
    // The notifier before this one may only just have posted.
    this.rest(0);
  }

  /** Resolves when the caller may post, or the signal aborts, with the function that ends its turn. */
  async turn(signal: AbortSignal): Promise<() => void> {
    const ticket = Symbol();
    this.line.push(ticket);
    while (this.gapMs > 0 && this.line[0] !== ticket && !signal.aborted) {
      await pause(POLL_MS, signal);
    }
    await this.ready(signal);
    return () => void this.line.splice(this.line.indexOf(ticket), 1);
  }

  /** Resolves when the gap and any rest are over, or the signal aborts. */
  async ready(signal: AbortSignal): Promise<void> {
    while (performance.now() < this.readyAtMs && !signal.aborted) {
      await pause(this.readyAtMs - performance.now(), signal);
    }
  }

  /** Starts the gap, on top of the rest that the other side asked for. */
  rest(askedMs: number): void {
    this.readyAtMs = Math.max(this.readyAtMs, performance.now() + askedMs + this.gapMs);
  }
}
