import { setTimeout as sleep } from 'node:timers/promises';
import {
  ARCHIVE_PROGRESS,
  ARCHIVED_TOPICS,
  NOTHING_ARCHIVED,
  readArchiveProgress,
  SilentStop,
  ThreadStopped,
  TOPICS,
  watched,
  whileElected,
  writeArchiveProgress,
  type Service,
  type Assignment,
} from '@tailrace/runtime';
import type { Measured } from '@tailrace/runtime/metrics';
import { LogClosed, type LogPosition } from '@tailrace/transport';
import { LogCopier, type ArchiverOptions } from './log-copier.ts';

const RETRY_MS_MIN = 1000;
const RETRY_MS_MAX = 30_000;

/**
 * One member of its group writes the archive, and the others stand by. Risk may share its process,
 * so trouble with the archive neither ends the process nor makes it unready.
 */
export class Archiver implements Service, Measured {
  readonly name = 'archive';
  readonly mayLag = true;
  private readonly options: ArchiverOptions;
  private copier?: LogCopier;
  private retryMs = RETRY_MS_MIN;
  /** The last fault that was logged, since a retry mostly meets the same one. */
  private fault?: string;

  constructor(options: ArchiverOptions) {
    this.options = { ...options, log: watched(options.log) };
  }

  async run(signal: AbortSignal): Promise<void> {
    const { log } = this.options;
    await log.ensure(TOPICS);
    while (!signal.aborted) {
      // After a fault it leaves the group for a while, so that a standby with a sound folder can take over.
      const resign = new AbortController();
      await whileElected(
        log,
        { group: 'archive', topic: ARCHIVE_PROGRESS },
        AbortSignal.any([signal, resign.signal]),
        (assignment) => this.serve(assignment, resign),
      );
      await sleep(this.retryMs, undefined, { signal }).catch(() => undefined);
      this.retryMs = Math.min(2 * this.retryMs, RETRY_MS_MAX);
    }
  }

  isReady(): Promise<boolean> {
    return Promise.resolve(true);
  }

  positions(): readonly LogPosition[] | undefined {
    return this.copier?.positions;
  }

  /** Ingest has the archive's metrics, since it runs even when no archiver does. */
  measure(): void {}

  private async serve(assignment: Assignment, resign: AbortController): Promise<void> {
    const { logger } = this.options;
    if (!assignment.partitions.includes(0)) {
      logger.info('Standing by: another archiver is active');
      return;
    }
    this.copier = new LogCopier(this.options, assignment);
    try {
      await this.copier.run(() => {
        logger.info({ folder: this.options.folder }, 'The archiver is active');
        [this.fault, this.retryMs] = [undefined, RETRY_MS_MIN];
      });
      if (!assignment.signal.aborted)
        logger.warn('Another archiver has written to the folder, or it was replaced');
    } catch (error) {
      if (error instanceof LogClosed || error instanceof SilentStop) throw error;
      if (!(error instanceof ThreadStopped)) await this.report(error as Error);
    } finally {
      this.copier = undefined;
    }
    if (!assignment.signal.aborted) resign.abort();
  }

  private async report({ message }: Error): Promise<void> {
    const { log, logger, folder, isTemporary, onArchived } = this.options;
    const fault = `Cannot archive to ${folder}: ${message}`;
    if (fault !== this.fault) logger.error(`${fault}. Risk goes on, and the archiver keeps trying`);
    this.fault = fault;
    const progress = (await readArchiveProgress(log)) ?? NOTHING_ARCHIVED;
    await writeArchiveProgress(log, { ...progress, fault, holdsNothing: isTemporary });
    if (isTemporary)
      onArchived?.(ARCHIVED_TOPICS.map((topic) => ({ topic, partition: 0, offset: Infinity })));
  }
}
