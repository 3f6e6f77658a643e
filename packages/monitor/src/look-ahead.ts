import { Evaluation, measureOf } from '@tailrace/evaluation';
import { intervalMs, type LimitEvent, type OutputEvent } from '@tailrace/events';
import {
  apply,
  restore,
  takeSnapshot,
  type Frame,
  type State,
  type Touched,
} from '@tailrace/state';
import { Monitor } from './monitor.ts';

/**
 * Carries on with the limits that watch no slow measure, while the real monitors wait for one. It
 * works on copies, and gives the very events that the real monitors will come to later.
 */
export class LookAhead {
  private readonly monitors: readonly Monitor[];
  /** The limits that have watched a slow measure since the copy was made, which leaves their state unknown. */
  private readonly unfollowed = new Set<string>();
  private at: Evaluation;

  /** The state has had a frame applied that the monitors have yet to observe. */
  constructor(state: State, monitors: readonly Monitor[]) {
    this.at = new Evaluation(restore(structuredClone(takeSnapshot(state))));
    this.monitors = monitors.map(
      (monitor) =>
        new Monitor(monitor.shard, structuredClone(monitor.checkpoint()), monitor.slow.dryRun()),
    );
  }

  /** For that frame. */
  observe(frame: Frame, touched: Touched): LimitEvent[] {
    const { at } = this;
    for (const [id, limit] of at.state.catalogue.defined.limit) {
      const measure = measureOf(at.state, limit);
      if (measure.ok && intervalMs(measure.value) > 0) this.unfollowed.add(id);
    }
    const isFollowed = (event: OutputEvent): event is LimitEvent =>
      'limit' in event && !this.unfollowed.has(event.limit);
    return this.monitors
      .flatMap((monitor) => monitor.observeLimits(at, frame, touched))
      .filter(isFollowed);
  }

  /** For each frame after it. */
  next(frame: Frame): LimitEvent[] {
    const touched = apply(this.at.state, frame);
    this.at = this.at.after(touched);
    return this.observe(frame, touched);
  }
}
