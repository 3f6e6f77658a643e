import { intervalMs } from '@tailrace/events';
import type { Change } from '@tailrace/state';
import type { Draft } from './draft.ts';

/** A run in the background has half of its interval to finish, and at most this long. */
const BACKGROUND_MS_MAX = 30_000;

/**
 * What the slow measures should do at this time. Each runs at once after a close or a definition,
 * and otherwise once its interval has passed, if anything has changed since it last ran. On the wall
 * clock that run is in the background, and a later frame says from when its results count.
 */
export function slowChanges({ state, touched }: Draft, time: number): Change[] {
  const [atOnce, starts, ends] = [[] as string[], [] as [string, number][], [] as string[]];
  for (const [id, measure] of state.catalogue.defined.measure) {
    const interval = intervalMs(measure);
    if (interval === 0) continue;
    const run = state.slowRuns.get(id);
    const hasChanged = !run || run.isOutOfDate || touched.changesRisk;
    // A limit that was just lowered must not be breached by a figure that no longer holds.
    const isRetested = touched.limits.length > 0 && (hasChanged || run.endsAt !== undefined);
    if (!run || touched.everything || isRetested) {
      atOnce.push(id);
    } else if (run.endsAt !== undefined) {
      if (time >= run.endsAt) ends.push(id);
    } else if (hasChanged && time - run.time >= interval) {
      if (state.clock === 'event') atOnce.push(id);
      else starts.push([id, time + Math.min(interval / 2, BACKGROUND_MS_MAX)]);
    }
  }

  const changes: Change[] = [];
  if (atOnce.length > 0) changes.push({ kind: 'slow-measures', ids: atOnce, time });
  if (starts.length > 0) changes.push({ kind: 'slow-starts', ends: starts, time });
  if (ends.length > 0) changes.push({ kind: 'slow-ends', ids: ends });
  return changes;
}
