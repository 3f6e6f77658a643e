/** The least that a broker allows by default. */
const SESSION_MS_MIN = 6000;
const SESSION_MS_MAX = 60_000;
/** After this long with no stall, failover is quick again. */
const MEMORY_MS = 600_000;

/**
 * How long a silent member keeps its share. Heartbeats share a thread with the work, so a member
 * whose work outlasted its session would be expelled, rejoin, stall and be expelled for ever. It
 * therefore asks for twice its longest recent stall.
 */
export class SessionTimeout {
  ms = SESSION_MS_MIN;
  private lastStallAtMs = 0;

  /** `busyMs` is how long the thread worked between two heartbeats. Waiting does not count. */
  note(busyMs: number, nowMs: number): void {
    if (2 * busyMs > SESSION_MS_MIN) {
      this.ms = Math.min(Math.max(this.ms, Math.ceil(2 * busyMs)), SESSION_MS_MAX);
      this.lastStallAtMs = nowMs;
    } else if (nowMs - this.lastStallAtMs > MEMORY_MS) {
      this.ms = SESSION_MS_MIN;
    }
  }
}
