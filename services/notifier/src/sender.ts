import type { LimitEvent } from '@tailrace/events';
import { sha256, toJson } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';
import type { Logger } from 'pino';
import { Endpoint, type DeliveryFailure } from './endpoint.ts';
import { alertmanagerBodies, endedAfter, stillToResend } from './formats/alertmanager.ts';
import { bodiesFor } from './formats/body.ts';
import { slackDigest } from './formats/slack.ts';
import type { Delivery, Lane } from './lane.ts';
import type { DeliveryLedger } from './ledger.ts';
import type { RequestPace } from './pace.ts';
import { afterFailure, ATTEMPTS_MIN, type Retry } from './retry.ts';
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
  private readonly closing = new AbortController();

  constructor(
    private readonly target: Target,
    private readonly pace: RequestPace,
    private readonly log: Log,
    private readonly ledger: DeliveryLedger,
    private readonly logger: Logger,
  ) {
    this.endpoint = new Endpoint(target);
  }

  /**
   * Tries the first delivery of each lane, in a digest if there are several, and returns those that
   * are now settled. A lane that is in the way gives up an event that keeps being refused.
   */
  async attempt(lanes: readonly Lane[], inTheWay: ReadonlySet<Lane>): Promise<Delivery[]> {
    const { target } = this;
    const notices = lanes.map(({ first }) => first!.notice);
    const events = notices.map(({ event }) => event);
    const bodies =
      lanes.length > 1 ? [slackDigest(events)] : bodiesFor(target, notices[0]!, Date.now());
    const identity = events.flatMap(({ type, id, time }) => [type, id, time]);
    const failure = await this.post(bodies, (place) => [...identity, place, null]);
    if (failure && this.closing.signal.aborted) return [];

    const finished: Lane[] = [];
    for (const lane of lanes) {
      if (!failure) this.succeed(lane);
      if (!failure || (await this.fail(lane, failure, inTheWay.has(lane)))) finished.push(lane);
    }
    // Nothing is awaited between settling and saving, or the cursor could pass an unsaved lane.
    const settled = finished.map((lane) => this.settle(lane));
    // Before a lane sends again, so that a crash can repeat its last event and no earlier one.
    await this.save(lanes);
    return settled;
  }

  /** Tells Alertmanager again what fires and what has ended. If that fails, the next resend is the retry. */
  async resend(lane: Lane): Promise<void> {
    const { target } = this;
    if (target.format !== 'alertmanager') return;
    const { settled, ended } = lane;
    const nowMs = Date.now();
    const open = settled.isTold ? settled.incident : undefined;
    const bodies = alertmanagerBodies(target, open, ended, nowMs);
    const failure = await this.post(bodies, () => [lane.key, nowMs]);
    if (this.closing.signal.aborted) return;
    if (failure) {
      this.complain(failure);
      return;
    }
    lane.ended = stillToResend(ended, nowMs);
    if (lane.ended.length < ended.length) await this.save([lane]);
  }

  /** Cuts off the requests in flight. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.endpoint.close();
  }

  /** Posts the bodies in order, up to the first failure. `identify` tells each from all others. */
  private async post(
    bodies: readonly object[],
    identify: (place: number) => unknown[],
  ): Promise<DeliveryFailure | undefined> {
    const { target, pace } = this;
    for (const [place, body] of bodies.entries()) {
      // A hash, since an event's id holds users' text, and comes round again in a new namespace.
      const hash = sha256(toJson([target.name, ...identify(place)]));
      await pace.ready(this.closing.signal);
      const failure = await this.endpoint.post(`msg_${hash.slice(0, 32)}`, JSON.stringify(body));
      pace.rest(failure?.retryAfterMs ?? 0);
      if (failure?.kind === 'unavailable' && failure.retryAfterMs === undefined) {
        this.restsUntilMs = performance.now() + target.retry.first;
      }
      if (failure) return failure;
      if (this.isRecoveryNews) this.logger.info(`${target.name} is taking deliveries`);
      this.isRecoveryNews = false;
    }
    return undefined;
  }

  private succeed({ first }: Lane): void {
    this.outcomes.delivered++;
    this.logger.debug(idsOf(first!.notice.event), 'Delivered');
  }

  private settle(lane: Lane): Delivery {
    const { target } = this;
    const delivery = lane.first!;
    if (target.format === 'alertmanager') {
      lane.ended = endedAfter(target, lane.ended, delivery.notice, Date.now());
    }
    lane.settle();
    return delivery;
  }

  /** Postpones the lane's first delivery, or else gives it up and returns true. */
  private async fail(lane: Lane, failure: DeliveryFailure, isInTheWay: boolean): Promise<boolean> {
    const { target } = this;
    const { notice, sinceMs } = lane.first!;
    const { event } = notice;
    const previous = lane.retry?.event === event.id ? lane.retry : undefined;
    const retry = afterFailure(target, event.id, previous, failure);
    const isTooOld = Date.now() - sinceMs >= target.retry.giveUpAfter;
    if (
      (isTooOld && retry.attempts >= ATTEMPTS_MIN) ||
      (isInTheWay && retry.refusals >= ATTEMPTS_MIN)
    ) {
      await this.giveUp(event, failure, retry);
      this.outcomes.abandoned++;
      return true;
    }
    if (retry.refusals === 1) {
      this.logger.error(idsOf(event), `${target.name} refused an event (${failure.reason})`);
    } else this.complain(failure);
    this.outcomes.failed++;
    lane.postpone(retry);
    return false;
  }

  private save(lanes: readonly Lane[]): Promise<void> {
    return this.ledger.save(
      this.target.name,
      lanes.map(({ key, record }) => [key, record]),
    );
  }

  private complain({ reason }: DeliveryFailure): void {
    if (performance.now() - this.complainedAtMs < COMPLAINT_INTERVAL_MS) return;
    this.complainedAtMs = performance.now();
    this.isRecoveryNews = true;
    this.logger.warn(`Cannot deliver to ${this.target.name} (${reason}). Retrying.`);
  }

  private async giveUp(
    event: LimitEvent,
    { reason }: DeliveryFailure,
    { attempts }: Retry,
  ): Promise<void> {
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
