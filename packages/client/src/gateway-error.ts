import type { RefusalAnswer } from '@tailrace/events';

/** The gateway refused a request, or could not be reached. */
export class GatewayError extends Error {
  override readonly name = 'GatewayError';

  constructor(
    message: string,
    /** The HTTP status. Undefined if there was no answer. */
    readonly status?: number,
    /** The faults of a body of events. */
    readonly reasons: NonNullable<RefusalAnswer['reasons']> = [],
    /** The range of time that is kept, if one outside it was asked for. */
    readonly kept?: RefusalAnswer['kept'],
  ) {
    super(message);
  }

  /** Whether the same request might succeed later. */
  get retryable(): boolean {
    return this.status === undefined || this.status >= 500 || [408, 429].includes(this.status);
  }
}

/** The gateway hung up on plain HTTP, as one that serves TLS does. */
export class PlainHttpDropped extends GatewayError {}
