import type { ShardProgress } from '@tailrace/runtime';

/** Shards report once a second and we look once a second, so this much lag is only apparent. */
const LAG_MS_NORMAL = 3000;

/** A worker's limits should take this share of its time, which leaves the rest for its results. */
const LIMITS_SHARE = 0.4;

/** A breach shorter than the cadence can go unseen, so past this the results get less time instead. */
const USUAL_MS_MAX = 250;
/** The limits never get more of a worker's time than this. */
const LIMITS_SHARE_MAX = 0.6;
/** A worker that cannot keep up even at this cadence lags, which is at least seen. */
const STRETCHED_MS_MAX = 900;

/** The cadence to use at this frame. Fewer frames let a slow shard keep up, and a lagging one catch up. */
export function stretchedCadence(
  cadenceMs: number,
  frame: number,
  shards: readonly (ShardProgress | undefined)[],
): number {
  const wanted = shards.map((shard) => {
    const { frame: reached = 0, frameMs = 0 } = shard ?? {};
    const usual = Math.min(frameMs / LIMITS_SHARE, USUAL_MS_MAX);
    const keepingUp = Math.max(cadenceMs, usual, frameMs / LIMITS_SHARE_MAX);
    const lagMs = (frame - reached) * keepingUp;
    // A shard that has never reported may only be starting.
    const most = shard ? STRETCHED_MS_MAX : USUAL_MS_MAX;
    return Math.min(keepingUp * Math.max(1, lagMs / LAG_MS_NORMAL), most);
  });
  return Math.max(cadenceMs, ...wanted);
}
