import { Redis } from 'ioredis';
import type { Outage } from '../outage.ts';
import { isOfSentinels, refusalIn } from './refusal.ts';
import type { RedisTarget } from './target.ts';

/** After this long with no reply, a call rejects and its connection is replaced. */
const TIMEOUT_MS = 5000;
/** The pause before reconnecting grows by the first, up to the second. */
const RETRY_STEP_MS = 100;
const RETRY_MS_MAX = 1000;

const pauseMs = (attempt: number): number => Math.min(attempt * RETRY_STEP_MS, RETRY_MS_MAX);

/** A connection that reconnects for ever, and never holds a command back or sends one twice. */
export class RedisConnection {
  readonly redis: Redis;
  /** Resolves when the first attempt has succeeded or failed. */
  readonly tried: Promise<void>;
  private settle?: () => void;
  private isClosed = false;

  /** `onRefused` hears of each attempt that failed for a reason that waiting will not cure. */
  constructor({ options }: RedisTarget, outage: Outage, onRefused: (why: string) => void) {
    this.redis = new Redis({
      ...options,
      autoResendUnfulfilledCommands: false,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      connectTimeout: TIMEOUT_MS,
      commandTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
      sentinelCommandTimeout: TIMEOUT_MS,
      disconnectTimeout: 0,
      retryStrategy: pauseMs,
      sentinelRetryStrategy: pauseMs,
      // After a failover, the same name may lead to the new master.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    });

    this.tried = new Promise((resolve) => (this.settle = resolve));
    let wasReady = false;
    let fault: NodeJS.ErrnoException | undefined;
    const failed = (): void => {
      const refusal = fault && refusalIn(fault);
      if (refusal !== undefined) onRefused(refusal);
      // One broken connection is routine. It is an outage if a new one fails too.
      if (!wasReady && !this.isClosed)
        outage.failed(this, refusal ?? causeOf(fault, !!options.tls));
      [wasReady, fault] = [false, undefined];
      this.settle?.();
    };

    this.redis.on('error', (error: NodeJS.ErrnoException) => {
      fault ??= error;
      if (isOfSentinels(error)) failed();
      // ioredis would carry on in database 0.
      else if (this.redis.status === 'connect') this.redis.disconnect(true);
    });
    this.redis.on('close', failed);
    this.redis.on('ready', () => {
      wasReady = true;
      outage.succeeded(this);
      this.settle?.();
    });
  }

  close(): void {
    if (!this.isClosed) this.redis.disconnect();
    this.isClosed = true;
    this.settle?.();
  }
}

function causeOf(fault: NodeJS.ErrnoException | undefined, isTls: boolean): string {
  if (fault && isOfSentinels(fault)) return 'no sentinel answers';
  // Either end hangs up or stays silent if the other does not share its view of TLS.
  if (isTls && fault?.code === 'ETIMEDOUT') return 'no answer; does it speak TLS?';
  if (!fault || fault.code === 'ECONNRESET') {
    return `the connection was closed${isTls ? '' : '; does it need rediss://?'}`;
  }
  // A host with several addresses fails with a code and no message.
  return fault.message || String(fault.code);
}
