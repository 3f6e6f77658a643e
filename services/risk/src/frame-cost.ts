import type { Monitor } from '@tailrace/monitor';
import { writeProgress } from '@tailrace/runtime';
import type { Touched } from '@tailrace/state';
import type { Log } from '@tailrace/transport';

/** A frame's cost is the median of this many, since a close or a first frame is slow but rare. */
const FRAMES_TIMED = 3;

/** A cost below this is not reported, since such a worker keeps up with any useful cadence. */
const NOTABLE_MS = 20;
const INTERVAL_MS = 1000;

/** A worker's first frame costs about this many later ones. Until more frames come, it is the only guide. */
const FIRST_FRAME_MULTIPLE = 6;

/**
 * The newest interim frame's weight in their average cost. While no interim frame comes the average
 * fades, so that ingest tries interim frames again.
 */
const [INTERIM_WEIGHT, INTERIM_FADE] = [0.2, 0.98];

/**
 * Tells ingest what a frame's limits take, so that it can space frames out before any lag builds up.
 * It does not leave this to the checkpointer, which runs only after a whole batch of frames.
 */
export class FrameCost {
  private times: number[] = [];
  private interimMs = 0;
  private reported = { frame: 0, at: -Infinity };

  constructor(
    private readonly log: Log,
    private readonly monitors: readonly Monitor[],
  ) {}

  note(ms: number, { factors, isInterim }: Pick<Touched, 'factors' | 'isInterim'>): void {
    if (this.times.length === 0) {
      this.times = new Array<number>(FRAMES_TIMED).fill(ms / FIRST_FRAME_MULTIPLE);
    } else if (isInterim) {
      this.interimMs += INTERIM_WEIGHT * (ms - this.interimMs);
    } else if (factors.size > 0) {
      this.times = [...this.times.slice(1), ms];
      this.interimMs *= INTERIM_FADE;
    }
  }

  /** Call it only once the events up to this frame are out. */
  async reportIfDue(frame: number): Promise<void> {
    const now = performance.now();
    if (frame === this.reported.frame || now - this.reported.at < INTERVAL_MS) return;
    const ms = this.times.toSorted((a, b) => a - b)[FRAMES_TIMED >> 1] ?? 0;
    if (ms < NOTABLE_MS) return;
    this.reported = { frame, at: now };
    const times = { frameMs: Math.round(ms), interimMs: Math.round(this.interimMs) };
    await Promise.all(
      this.monitors.map(({ shard }) => writeProgress(this.log, shard.index, frame, times)),
    );
  }
}
