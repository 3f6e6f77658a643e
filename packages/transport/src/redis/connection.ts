import { InputError } from '@tailrace/events';
import { Redis } from 'ioredis';
import type { Outage } from '../outage.ts';

/** After this long with no reply, a call rejects and its connection is replaced. */
const TIMEOUT_MS = 5000;
/** The pause before reconnecting grows by the first, up to the second. */
const RETRY_STEP_MS = 100;
const RETRY_MS_MAX = 1000;

/** The server's host and port, which are safe to log. The URL is not: it may hold a password. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped `/`, `?` or `#` in a password would put part of it where the host belongs.
  const isSound =
    parsed?.hostname && !(parsed.pathname + parsed.search + parsed.hash).includes('@');
  if (!isSound || !['redis:', 'rediss:'].includes(parsed.protocol)) {
    throw new InputError(
      'A Redis URL has the form redis://[[user]:password@]host[:port][/db], ' +
        'with any special characters in the password percent-encoded',
    );
  }
  return `${parsed.hostname}:${parsed.port || '6379'}`;
}

/** A connection that reconnects for ever, and never holds a command back or sends one twice. */
export class Connection {
  readonly redis: Redis;
  /** Resolves when the first attempt has succeeded or failed. */
  readonly tried: Promise<void>;
  private isClosed = false;

  constructor(url: string, outage: Outage) {
    this.redis = new Redis(url, {
      autoResendUnfulfilledCommands: false,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      connectTimeout: TIMEOUT_MS,
      commandTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
      disconnectTimeout: 0,
      retryStrategy: (attempt) => Math.min(attempt * RETRY_STEP_MS, RETRY_MS_MAX),
    });

    let wasReady = false;
    let cause: string | undefined;
    this.redis.on('error', (error: NodeJS.ErrnoException) => {
      // A host with several addresses fails with a code and no message.
      cause ??= error.message || error.code;
    });
    this.redis.on('ready', () => {
      wasReady = true;
      outage.succeeded(this);
    });
    this.redis.on('close', () => {
      // One broken connection is routine. It is an outage if a new one fails too.
      if (!wasReady && !this.isClosed) outage.failed(this, cause ?? 'the connection was closed');
      wasReady = false;
      cause = undefined;
    });
    this.tried = new Promise((resolve) => this.redis.once('ready', resolve).once('close', resolve));
  }

  close(): void {
    if (!this.isClosed) this.redis.disconnect();
    this.isClosed = true;
  }
}
