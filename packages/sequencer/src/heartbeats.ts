import type { State } from '@tailrace/state';

/** An escalation is late by at most this share of its wait, within the bounds below. */
const LATENESS_SHARE = 0.1;
const HEARTBEAT_MS_MIN = 100;
const HEARTBEAT_MS_MAX = 10_000;

/**
 * Ingest does not know which incidents are waiting. So while any limit can escalate, it lets no
 * long stretch of time pass without a frame for the shards to check them on.
 */
export function isHeartbeatDue({ catalogue, time: lastFrameTime }: State, time: number): boolean {
  const silenceMs = time - lastFrameTime;
  if (silenceMs < HEARTBEAT_MS_MIN) return false;
  return [...catalogue.defined.limit.values()].some(
    ({ escalateAfter }) =>
      escalateAfter !== undefined &&
      silenceMs >= Math.min(LATENESS_SHARE * escalateAfter, HEARTBEAT_MS_MAX),
  );
}
