import type { LimitEvent } from '@tailrace/events';
import { sha256, toJson } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';
import type { Logger } from 'pino';
import { Endpoint, type Failure } from './endpoint.ts';
import { bodiesFor } from './formats/body.ts';
import type { Lane } from './lane.ts';
import type { Ledger } from './ledger.ts';
import { afterFailure, ATTEMPTS_MIN, type Retry } from './retry.ts';
import type { Notice } from './standing.ts';
import type { Target } from './target.ts';
import { UNDELIVERED } from './topics.ts';

/** A failing target is logged this often, however many events it is owed. */
const COMPLAINT_INTERVAL_MS = 60_000;

/** Makes one attempt at a time for each lane, and records and logs how it went. */
export class Sender {
  /** By `performance.now()`. Until then a long backlog leaves the endpoint alone. */
  restsUntilMs = 0;
  readonly outcomes = { delivered: 0, failed: 0, abandoned: 0 };
  private readonly endpoint: Endpoint;
  private complainedAtMs = -Infinity;
  private isRecoveryNews = false;
  private isClosed = false;

  constructor(
    private readonly target: Target,
    private readonly log: Log,
    private readonly ledger: Ledger,
    private readonly logger: Logger,
  ) {
    this.endpoint = new Endpoint(target);
  }

  /** Tries the lane's first delivery, and returns whether it is now settled. */
  async attempt(lane: Lane, isInTheWay: boolean): Promise<boolean> {
    const { target } = this;
    const { notice, sinceMs } = lane.first!;
    const { event } = notice;
    const failure = await this.post(notice);
    if (failure && this.isClosed) return false;

    const previous = lane.retry?.event === event.id ? lane.retry : undefined;
    const retry = failure && afterFailure(target, event.id, previous, failure);
    const isTooOld = Date.now() - sinceMs >= target.retry.giveUpAfter;
    const isSpent =
      retry &&
      ((isTooOld && retry.attempts >= ATTEMPTS_MIN) ||
        (isInTheWay && retry.refusals >= ATTEMPTS_MIN));

    if (isSpent) await this.giveUp(event, failure, retry);
    else if (retry?.refusals === 1) {
      this.logger.error(idsOf(event), `${target.name} refused an event (${failure!.reason})`);
    } else if (failure) this.complain(failure);

    if (isSpent) this.outcomes.abandoned++;
    else this.outcomes[failure ? 'failed' : 'delivered']++;

    const isSettled = !retry || !!isSpent;
    if (isSettled) lane.settle();
    else lane.postpone(retry);
    // Before the lane sends again, so that a crash can repeat its last event and no earlier one.
    await this.ledger.save(target.name, [[lane.key, lane.record]]);
    return isSettled;
  }

  /** Says again that the lane's incident is open. If that fails, the next resend is the retry. */
  async resend({ settled: { incident, isTold } }: Lane): Promise<void> {
    if (!incident || !isTold) return;
    const notice = { event: incident.alert, before: incident, after: incident };
    const failure = await this.post(notice, Date.now());
    if (failure && !this.isClosed) this.complain(failure);
  }

  close(): void {
    this.isClosed = true;
    this.endpoint.close();
  }

  private async post(notice: Notice, resentAtMs?: number): Promise<Failure | undefined> {
    const { target } = this;
    const { type, id, time } = notice.event;
    for (const [place, body] of bodiesFor(target, notice, Date.now()).entries()) {
      // A hash, since an event's id holds users' text, and comes round again in a new namespace.
      const digest = sha256(toJson([target.name, type, id, time, place, resentAtMs]));
      const failure = await this.endpoint.post(`msg_${digest.slice(0, 32)}`, JSON.stringify(body));
      if (failure?.kind === 'unavailable') {
        const restMs = failure.retryAfterMs ?? target.retry.first;
        this.restsUntilMs = Math.max(this.restsUntilMs, performance.now() + restMs);
      }
      if (failure) return failure;
      this.logger.debug(idsOf(notice.event), 'Delivered');
      if (this.isRecoveryNews) this.logger.info(`${target.name} is taking deliveries`);
      this.isRecoveryNews = false;
    }
    return undefined;
  }

  private complain({ reason }: Failure): void {
    if (performance.now() - this.complainedAtMs < COMPLAINT_INTERVAL_MS) return;
    this.complainedAtMs = performance.now();
    this.isRecoveryNews = true;
    this.logger.warn(`Cannot deliver to ${this.target.name} (${reason}). Retrying.`);
  }

  private async giveUp(event: LimitEvent, { reason }: Failure, { attempts }: Retry): Promise<void> {
    const target = this.target.name;
    this.logger.error(
      idsOf(event),
      `Gave up on an event for ${target} after ${attempts} attempts (${reason}). ` +
        `It is kept in the ${UNDELIVERED} topic.`,
    );
    const value = toJson({ target, reason, attempts, time: new Date().toISOString(), event });
    await this.log.publish(UNDELIVERED, [{ key: target, value }]);
  }
}

function idsOf({ type, id, limit, book }: LimitEvent): object {
  return { type, event: id, limit, book };
}
