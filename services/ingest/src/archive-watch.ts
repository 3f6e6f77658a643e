import type { ArchiveStatus } from '@tailrace/events';
import {
  FRAMES,
  NOTHING_ARCHIVED,
  readArchiveProgress,
  UNARCHIVED,
  type ArchiveProgress,
} from '@tailrace/runtime';
import { Lag } from '@tailrace/runtime/metrics';
import type { Log, LogPosition } from '@tailrace/transport';
import type { Logger } from 'pino';

/** Longer than a failover, or the compaction of a large firm's day, during which nothing is committed. */
const BEHIND_SECONDS = 300;

/** The trouble may be mended long after the first line has scrolled away. */
const REMINDER_MS = 10 * 60_000;

const HOLDING = 'The log keeps what is not archived, and grows meanwhile';

/**
 * Ingest's view of the archive. Ingest holds the log back for it, and runs even when no archiver
 * does, so it is the one to say that the archive is in trouble.
 */
export class ArchiveWatch {
  private progress?: ArchiveProgress;
  private readonly lag: Lag;
  private told = { state: 'ok', at: 0 };

  /** Without `isKept` the operator has opted out, and nothing waits for an archiver. */
  constructor(
    private readonly log: Log,
    private readonly logger: Logger,
    private readonly isKept: boolean,
  ) {
    this.lag = new Lag(log, { name: 'archive', positions: () => this.positions });
  }

  /** The frames after this one must stay in the log. */
  get neededFrom(): number {
    return this.isHolding ? (this.progress?.frame ?? 0) : Infinity;
  }

  /** How long the oldest record that is not archived has been seen in the log. */
  get lagSeconds(): number | undefined {
    return this.isKept ? this.lag.seconds : undefined;
  }

  get status(): ArchiveStatus {
    if (!this.isKept) return { state: 'off' };
    const { frame, gaps, fault } = this.progress ?? NOTHING_ARCHIVED;
    if (fault !== undefined) return { state: 'failing', frame, gaps, reason: fault };
    if (this.lagSeconds! <= BEHIND_SECONDS) return { state: 'ok', frame, gaps };
    const reason = this.progress
      ? 'The archiver has stopped or fallen behind'
      : 'No archiver has run. Start one with serve --only archive, or give ingest --no-archive';
    return { state: 'behind', frame, gaps, reason };
  }

  async look(): Promise<void> {
    if (!this.isKept) return;
    this.progress = await readArchiveProgress(this.log);
    await this.lag.look();
    this.tell();
  }

  /** Deletes the second copies of the closes and alerts that are archived. */
  async trimCopies(): Promise<void> {
    const offset = this.isHolding
      ? this.progress?.positions.find(({ topic }) => topic === UNARCHIVED)?.offset
      : (await this.log.bounds(UNARCHIVED))[0]!.end;
    if (offset) await this.log.trim(UNARCHIVED, 0, offset);
  }

  private get isHolding(): boolean {
    return this.isKept && !this.progress?.holdsNothing;
  }

  private get positions(): readonly LogPosition[] {
    const reached = this.progress?.positions.filter(({ topic }) => topic !== UNARCHIVED) ?? [];
    return reached.length > 0 ? reached : [{ topic: FRAMES, partition: 0, offset: 0 }];
  }

  private tell(): void {
    const { state, reason, frame } = this.status;
    const at = performance.now();
    if (state === this.told.state && (state === 'ok' || at - this.told.at < REMINDER_MS)) return;
    this.told = { state, at };
    const effect = this.isHolding ? `. ${HOLDING}` : '';
    if (state === 'ok') this.logger.info({ frame }, 'The archive is keeping up again');
    else this.logger.error({ frame }, `The archive is ${state}. ${reason!}${effect}`);
  }
}
