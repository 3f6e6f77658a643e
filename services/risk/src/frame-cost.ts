import type { Monitor } from '@tailrace/monitor';
import { writeProgress } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';

/** The median of so many is the cost, since a close or a first frame is slow but rare. */
const FRAMES_TIMED = 3;

/** A worker whose frames take less keeps up with any cadence that is worth having. */
const NOTABLE_MS = 20;
const INTERVAL_MS = 1000;

/**
 * Tells ingest what a frame's limits take, so that it can space frames out before any lag builds up.
 * It does not leave this to the checkpointer, whose turn comes only after a whole backlog's round.
 */
export class FrameCost {
  private readonly times = new Array<number>(FRAMES_TIMED).fill(0);
  private reported = { frame: 0, at: -Infinity };

  constructor(
    private readonly log: Log,
    private readonly monitors: readonly Monitor[],
  ) {}

  note(ms: number): void {
    this.times.push(ms);
    this.times.shift();
  }

  /** Call it only once the events up to this frame are out. */
  async reportIfDue(frame: number): Promise<void> {
    const now = performance.now();
    if (frame === this.reported.frame || now - this.reported.at < INTERVAL_MS) return;
    const ms = this.times.toSorted((a, b) => a - b)[FRAMES_TIMED >> 1]!;
    const monitor = this.monitors.find((each) => each.frame === frame);
    if (!monitor || ms < NOTABLE_MS) return;
    this.reported = { frame, at: now };
    await writeProgress(this.log, monitor.shard.index, frame, Math.round(ms));
  }
}
