import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LogClosed, NoSuchTopic, OffsetOutOfRange, TopicRemade } from '../log.ts';
import type { Outage } from '../outage.ts';
import { describeFault, kindOf, KnownFault, rootOf } from './faults.ts';
import { Patience } from './patience.ts';
import type { KafkaSession } from './session.ts';

/** The pause between attempts doubles from the first to the second. */
const RETRY_MS_MIN = 20;
const RETRY_MS_MAX = 1000;
/** A backstop, above every request's own time-out, in case kafkajs never settles a call. */
const ATTEMPT_MS_MAX = 45_000;

type Operation<T> = (session: KafkaSession) => Promise<T>;

/** One line of calls to the cluster. Each failure ends its session, and the next gets a new one. */
export class Channel {
  private readonly closing = new AbortController();
  private session: KafkaSession | undefined;
  private lastAttempt: Promise<unknown> = Promise.resolve();
  private abandon: ((reason: Error) => void) | undefined;

  constructor(
    private readonly openSession: () => KafkaSession,
    private readonly outage: Outage,
    /** How many addresses the sessions take in turn. */
    private readonly addresses: number,
  ) {
    // Each call that is pausing listens, and in an outage they all are.
    setMaxListeners(0, this.closing.signal);
  }

  /** Retries for as long as waiting may help. `purpose` completes "Kafka could not …". */
  async run<T>(purpose: string, operation: Operation<T>): Promise<T> {
    const call = {};
    const patience = new Patience(this.addresses, performance.now());
    try {
      for (let failures = 0; ; failures++) {
        try {
          const result = await this.attempt(operation);
          this.outage.succeeded(call);
          return result;
        } catch (error) {
          if (this.isClosed) throw new LogClosed();
          if (error instanceof OffsetOutOfRange || error instanceof TopicRemade) throw error;
          const fault = rootOf(error);
          const verdict = patience.judge(kindOf(fault), performance.now());
          if (verdict === 'give-up') {
            const Failure = fault.type === 'UNKNOWN_TOPIC_OR_PARTITION' ? NoSuchTopic : Error;
            throw new Failure(`Kafka could not ${purpose}: ${fault.message}`, { cause: error });
          }
          if (verdict === 'outage') this.outage.failed(call, describeFault(fault));
        }
        await this.pause(Math.min(RETRY_MS_MIN * 2 ** failures, RETRY_MS_MAX));
      }
    } finally {
      this.outage.gaveUp(call);
    }
  }

  /** Tries once. Attempts take turns, so that one's failure cannot cut off another's request. */
  attempt<T>(operation: Operation<T>): Promise<T> {
    const result = this.lastAttempt.then(() => this.attemptNow(operation));
    this.lastAttempt = result.catch(() => undefined);
    return result;
  }

  /** @throws LogClosed as soon as the channel closes */
  async pause(ms: number): Promise<void> {
    await sleep(ms, undefined, { signal: this.closing.signal }).catch(() => {
      throw new LogClosed();
    });
  }

  get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  close(): void {
    this.closing.abort();
    this.abandon?.(new LogClosed());
    this.endSession();
  }

  private async attemptNow<T>(operation: Operation<T>): Promise<T> {
    if (this.isClosed) throw new LogClosed();
    const timer = setTimeout(() => {
      this.abandon?.(new KnownFault('unreachable', 'no answer'));
    }, ATTEMPT_MS_MAX);
    try {
      return await new Promise<T>((resolve, reject) => {
        this.abandon = reject;
        operation((this.session ??= this.openSession())).then(resolve, reject);
      });
    } catch (error) {
      this.endSession();
      throw error;
    } finally {
      clearTimeout(timer);
      this.abandon = undefined;
    }
  }

  private endSession(): void {
    this.session?.destroy();
    this.session = undefined;
  }
}
