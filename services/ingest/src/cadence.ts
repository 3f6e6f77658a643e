import type { ShardProgress } from '@tailrace/runtime';

/** Shards report once a second and we look once a second, so this much lag is only apparent. */
const LAG_MS_NORMAL = 3000;

/** A worker's limits should take this share of its time, which leaves the rest for its results. */
const LIMITS_SHARE = 0.55;

/**
 * A breach shorter than the cadence can go unseen. The first of these leaves results to wait
 * instead. The second is only for a worker whose limits alone would not fit in the first, and past
 * it that worker lags, which is at least seen.
 */
const STRETCHED_MS_MAX = { usual: 250, overloaded: 900 };
const CATCHING_UP_MULTIPLE = 1.3;

/** The cadence to use at this frame. Fewer frames let a slow shard keep up, and a lagging one catch up. */
export function stretchedCadence(
  cadenceMs: number,
  frame: number,
  shards: readonly (ShardProgress | undefined)[],
): number {
  const wanted = shards.map((shard) => {
    const { frame: reached = 0, frameMs = 0 } = shard ?? {};
    const keepingUp = Math.max(cadenceMs, frameMs / LIMITS_SHARE);
    const lagMs = (frame - reached) * keepingUp;
    const { usual, overloaded } = STRETCHED_MS_MAX;
    const most = Math.min(Math.max(usual, CATCHING_UP_MULTIPLE * frameMs), overloaded);
    return Math.min(keepingUp * Math.max(1, lagMs / LAG_MS_NORMAL), most);
  });
  return Math.max(cadenceMs, ...wanted);
}
