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
    const isFast = (event: OutputEvent): event is LimitEvent => {
      if (!('limit' in event)) return false;
      const limit = at.state.catalogue.defined.limit.get(event.limit);
      const measure = limit && measureOf(at.state, limit);
      return !measure?.ok || intervalMs(measure.value) === 0;
    };
    return this.monitors
      .flatMap((monitor) => monitor.observeLimits(at, frame, touched))
      .filter(isFast);
  }

  /**
   * For each frame after it. Undefined once a limit may have stopped watching a slow measure, since
   * the copy does not know how that limit stood.
   */
  next(frame: Frame): LimitEvent[] | undefined {
    const { state } = this.at;
    const touched = apply(state, frame);
    const isRedefined = frame.changes.some(
      (change) =>
        change.kind === 'settings' ||
        (change.kind === 'define' && ['limit', 'measure'].includes(change.entry.type)),
    );
    if (isRedefined) return undefined;
    this.at = this.at.after(touched);
    return this.observe(frame, touched);
  }
}
