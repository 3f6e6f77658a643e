/** Either of these since the last snapshot brings another. They bound the work of a restart. */
const SNAPSHOT_FRAMES = 1000;
const SNAPSHOT_BYTES = 16_000_000;

/** A frame this large is mostly a history, which is far slower to apply than its size says. */
const LARGE_FRAME_BYTES = 4_000_000;

/** Says when the frames since the last snapshot would make a restart slow. */
export class SnapshotSchedule {
  /** The last snapshot's size. A large one waits for as many bytes of frames, to keep its cost a share. */
  snapshotBytes = 0;
  private bytesSince = 0;

  constructor(
    private lastFrame: number,
    private readonly framesMax = SNAPSHOT_FRAMES,
  ) {}

  count(frameBytes: number): void {
    this.bytesSince += frameBytes >= LARGE_FRAME_BYTES ? Infinity : frameBytes;
  }

  isDueAt(frame: number): boolean {
    return (
      frame - this.lastFrame >= this.framesMax ||
      this.bytesSince >= Math.max(SNAPSHOT_BYTES, this.snapshotBytes)
    );
  }

  startedAt(frame: number): void {
    this.lastFrame = frame;
    this.bytesSince = 0;
  }
}
