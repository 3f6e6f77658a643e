import type { DeliveryFailure } from './endpoint.ts';
import type { Target } from './target.ts';

/** The failed attempts at one event. */
export interface Retry {
  /** The event's id. */
  readonly event: string;
  readonly attempts: number;
  /** How many of the latest attempts were refusals. */
  readonly refusals: number;
  /** Whether the last attempt found the whole endpoint unavailable. */
  readonly metOutage?: boolean;
  /** By the wall clock, which is all that the next process shares with this one. */
  readonly dueAtMs: number;
  /** Until when the endpoint asked to be left alone, also by the wall clock. */
  readonly restsUntilMs?: number;
}

/** No event is given up on fewer tries: a receiver in mid-deployment can answer anything. */
export const ATTEMPTS_MIN = 3;

/** Up to this share comes off each wait, so that the events of one burst do not retry as one. */
const JITTER = 0.2;

export function afterFailure(
  { retry: { first, max } }: Target,
  event: string,
  previous: Retry | undefined,
  { kind, retryAfterMs = 0 }: DeliveryFailure,
): Retry {
  const attempts = (previous?.attempts ?? 0) + 1;
  const backOffMs = Math.min(first * 2 ** (attempts - 1), max) * (1 - JITTER * Math.random());
  return {
    event,
    attempts,
    refusals: kind === 'refused' ? (previous?.refusals ?? 0) + 1 : 0,
    metOutage: kind === 'unavailable',
    dueAtMs: Date.now() + Math.max(backOffMs, retryAfterMs),
    ...(retryAfterMs > 0 && { restsUntilMs: Date.now() + retryAfterMs }),
  };
}
