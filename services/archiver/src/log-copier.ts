// The active archiver's loop. It only carries records from the log to the builder's thread.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Retention } from '@tailrace/archive';
import {
  ARCHIVED_TOPICS,
  CHANGES,
  findSnapshot,
  FRAMES,
  identityOf,
  openThread,
  OUTPUT_TOPICS,
  readArchiveProgress,
  startingPoints,
  UNARCHIVED,
  writeArchiveProgress,
  type ArchiveProgress,
  type Remote,
  type Assignment,
} from '@tailrace/runtime';
import { cursorKey } from '@tailrace/state';
import { OffsetOutOfRange, type Log, type LogReader, type LogPosition } from '@tailrace/transport';
import type { Logger } from 'pino';
import { ArchiveBuilder, type Pending } from './archive-builder.ts';
import { ANOTHER_HISTORY } from './folder-check.ts';
import { Rescue } from './rescue.ts';

export interface ArchiverOptions {
  readonly log: Log;
  readonly logger: Logger;
  readonly folder: string;
  readonly retention: Retention;
  /** Takes this folder though the log was last archived in another. */
  readonly acceptsNewFolder?: boolean;
  /** The folder will be deleted at exit. It is not synced, and while it fails the log holds nothing for it. */
  readonly isTemporary?: boolean;
  /** The script of the thread that serves an `ArchiveBuilder`. */
  readonly thread?: URL;
  /** Hears where the unarchived records start, after each commit. */
  readonly onArchived?: (positions: readonly LogPosition[]) => void;
  readonly commitMs?: number;
}

/** Each commit adds a file to each table, and the gateway reads what is newer from the log. */
const COMMIT_MS = 30_000;
/** Whoever reads the folder itself is waiting for a close. */
const CLOSE_COMMIT_MS = 2000;
/** What waits in memory for a commit is bounded by this. */
const COMMIT_BYTES = 32_000_000;

/** Between rounds, once it has caught up. */
const PAUSE_MS = 250;
/** What a last commit may take at shutdown. The next start redoes one that is cut short. */
const STOP_MS_MAX = 3000;

const RESULT_TOPICS: readonly string[] = [OUTPUT_TOPICS.var, OUTPUT_TOPICS['scenario-var']];

/** These are not read: changes are derived from the frames, and the copies are only for a rescue. */
const SKIPPED_TOPICS: readonly string[] = [CHANGES, UNARCHIVED];

type Cursor = { -readonly [Key in keyof LogPosition]: LogPosition[Key] };

/** Thrown inside the loop when the folder has another writer. */
class Overtaken extends Error {}

export class LogCopier {
  private readonly builder: Remote<ArchiveBuilder>;
  private readonly stopThread: () => void;
  private readonly reader: LogReader;
  private cursors: Cursor[] = [];
  private pending: Pending = { frame: 0, bytes: 0, hasClose: false };
  private progress?: ArchiveProgress;
  private committedAt = -Infinity;
  private isTidyDue = true;
  /** The archive is new, so what the log lacks is from before its time, and no gap. */
  private isFirstRound = false;

  constructor(
    private readonly options: ArchiverOptions,
    private readonly assignment: Assignment,
  ) {
    const { remote, stop } = openThread({
      script: options.thread,
      local: () => new ArchiveBuilder(),
      remedy: "Check the archive's disk",
    });
    [this.builder, this.stopThread] = [remote, stop];
    this.reader = options.log.reader();
  }

  /** How far it has read. */
  get positions(): readonly LogPosition[] {
    return this.cursors.filter(({ topic }) => !SKIPPED_TOPICS.includes(topic));
  }

  /** Resolves when the assignment ends, or when another writer has taken the folder. */
  async run(onFirstCommit: () => void): Promise<void> {
    const { signal } = this.assignment;
    const stopSoon = (): void => void setTimeout(this.stopThread, STOP_MS_MAX).unref();
    signal.addEventListener('abort', stopSoon);
    try {
      await this.resume();
      // Expiry comes first, since it may make the room that the commit needs.
      await this.tidy();
      await this.round();
      await this.commit();
      onFirstCommit();
      while (!signal.aborted) {
        const hasCaughtUp = await this.round();
        if (this.isCommitDue(hasCaughtUp)) await this.commit();
        await this.tidy();
      }
      await this.commit();
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
    } finally {
      signal.removeEventListener('abort', stopSoon);
      this.stopThread();
      await this.reader.close();
    }
  }

  /** Opens the folder, and brings the builder's state to the last frame in it. */
  private async resume(): Promise<void> {
    const { log, folder, retention, acceptsNewFolder, isTemporary } = this.options;
    const [identity, known] = [await identityOf(log), await readArchiveProgress(log)];
    const { frame, offsets } = await this.builder.open({
      ...{ folder, retention, acceptsNewFolder, isTemporary },
      ...{ identity, known },
    });
    this.isFirstRound = Object.keys(offsets).length === 0;

    const cursors: Cursor[] = [];
    for (const topic of [FRAMES, UNARCHIVED, ...ARCHIVED_TOPICS]) {
      for (const [partition, { end }] of (await log.bounds(topic)).entries()) {
        const offset = offsets[cursorKey({ topic, partition })] ?? 0;
        if (offset > end) throw new Error(`it is ahead of the topic ${topic}. ${ANOTHER_HISTORY}`);
        cursors.push({ topic, partition, offset });
      }
    }

    const starts = await startingPoints(log);
    const start = starts.findLast(({ number }) => number <= frame) ?? starts[0]!;
    const { bytes, head } = await findSnapshot(log, start.number);
    cursors[0]!.offset = head.offset;
    this.cursors = cursors;
    await this.builder.load(bytes, head);
    // No output is taken until the frames have proved to be those that the folder has.
    for (this.pending = { ...this.pending, frame: head.number }; this.pending.frame < frame;) {
      const isAtEnd = await this.takeFrames();
      if (isAtEnd && this.pending.frame < frame)
        throw new Error(`it has frame ${frame}, and the log does not. ${ANOTHER_HISTORY}`);
    }
  }

  /** Takes a batch of each topic. Returns whether that was all there was. */
  private async round(): Promise<boolean> {
    const { log } = this.options;
    const skipped = this.cursorsOf(SKIPPED_TOPICS);
    const ends = await Promise.all(skipped.map(({ topic }) => log.bounds(topic)));

    const results = await this.readOutputs(RESULT_TOPICS);
    // A result that came with an alert is kept, so the alert must be known first. The pause lets it land.
    const pauseEnd = performance.now() + (results.isAtEnd ? PAUSE_MS : 0);
    let hasAllFrames = await this.takeFrames();
    while (!hasAllFrames && performance.now() < pauseEnd) hasAllFrames = await this.takeFrames();
    const leftMs = pauseEnd - performance.now();
    if (leftMs > 0)
      await sleep(leftMs, true, { signal: this.assignment.signal }).catch(() => false);
    await this.takeAlerts();
    await results.take();
    const isAtEnd = hasAllFrames && results.isAtEnd;

    // Each record before those ends was written after what it stands for, which has now been read.
    if (isAtEnd) for (const [i, at] of skipped.entries()) at.offset = ends[i]![at.partition]!.end;
    this.isFirstRound = false;
    return isAtEnd;
  }

  private async takeFrames(): Promise<boolean> {
    const cursor = this.cursors[0]!;
    const { records, next, end } = (await this.reader.read([{ ...cursor }], 0))[0]!;
    if (records.length > 0) this.pending = await this.builder.addFrames(records);
    cursor.offset = next;
    return next >= end;
  }

  private async takeAlerts(): Promise<void> {
    for (let isAtEnd = false; !isAtEnd;) {
      const alerts = await this.readOutputs([OUTPUT_TOPICS.alert]);
      await alerts.take();
      if (this.pending.bytes >= COMMIT_BYTES) await this.commit();
      isAtEnd = alerts.isAtEnd;
    }
  }

  /** The cursors move only at `take`, so that a commit never passes what the builder lacks. */
  private async readOutputs(
    topics: readonly string[],
  ): Promise<{ isAtEnd: boolean; take: () => Promise<void> }> {
    const cursors = this.cursorsOf(topics);
    const positions = cursors.map((cursor) => ({ ...cursor }));
    const batches = await this.reader.read(positions, 0).catch(async (error: unknown) => {
      if (!(error instanceof OffsetOutOfRange && error.isExpired)) throw error;
      await this.passExpired(error.position.topic);
    });
    if (!batches) return this.readOutputs(topics);
    return {
      isAtEnd: batches.every(({ next, end }) => next >= end),
      take: async () => {
        for (const [i, batch] of batches.entries()) {
          if (batch.records.length > 0)
            this.pending = await this.builder.addOutputs(positions[i]!, batch);
          cursors[i]!.offset = batch.next;
        }
      },
    };
  }

  /** Records expired unread. The closes and alerts among them have copies, and the rest is a gap. */
  private async passExpired(topic: string): Promise<void> {
    const cursors = this.cursorsOf([topic]);
    const copies = this.cursorsOf([UNARCHIVED])[0]!;
    const rescue = await Rescue.plan(this.options.log, cursors, copies.offset);
    const from = await this.builder.breakOff(topic);
    for await (const batch of rescue.copies()) {
      this.pending = await this.builder.addOutputs(cursors[0]!, batch);
      if (this.pending.bytes >= COMMIT_BYTES) await this.commit();
    }
    const reached = await this.builder.breakOff(topic);
    const isLoss = RESULT_TOPICS.includes(topic) || !rescue.hasEveryCopy;
    if (isLoss && !this.isFirstRound) {
      const reason = rescue.hasEveryCopy
        ? 'results expired from the log before they were archived, though no close was lost'
        : 'events expired from the log before they were archived';
      await this.builder.noteGap({ what: topic, from, to: rescue.resumesAt ?? reached, reason });
    }
    for (const cursor of cursors) cursor.offset = rescue.from[cursor.partition]!.offset;
  }

  private isCommitDue(hasCaughtUp: boolean): boolean {
    const { bytes, hasClose } = this.pending;
    const { commitMs = COMMIT_MS } = this.options;
    const waitMs = hasClose && hasCaughtUp ? Math.min(commitMs, CLOSE_COMMIT_MS) : commitMs;
    return bytes >= COMMIT_BYTES || performance.now() - this.committedAt >= waitMs;
  }

  /** With nothing new it only reports again, since a deposed archiver may have had the last word. */
  private async commit(): Promise<void> {
    const { log, logger, folder, onArchived } = this.options;
    const positions = this.cursors.map((cursor) => ({ ...cursor }));
    const isNew = JSON.stringify(positions) !== JSON.stringify(this.progress?.positions);
    if (isNew || this.pending.bytes > 0) {
      const offsets = Object.fromEntries(positions.map((at) => [cursorKey(at), at.offset]));
      const made = await this.builder.commit(offsets);
      if (!made) throw new Overtaken();
      for (const gap of made.newGaps) logger.error(`The archive has a gap: ${gap}`);
      this.pending = { frame: made.frame, bytes: 0, hasClose: false };
      this.progress = { archive: made.id, folder, frame: made.frame, positions, gaps: made.gaps };
      this.isTidyDue = true;
    }
    this.committedAt = performance.now();
    await writeArchiveProgress(log, this.progress!);
    this.assignment.membership.report(this.positions);
    onArchived?.(positions);
  }

  /** Compacts and expires for about as long as a round's pause, so that neither starves the other. */
  private async tidy(): Promise<void> {
    const deadline = performance.now() + PAUSE_MS;
    while (this.isTidyDue && performance.now() < deadline && !this.assignment.signal.aborted) {
      const step = await this.builder.tidy();
      if (!step) throw new Overtaken();
      for (const damage of step.newDamage) this.options.logger.error(damage);
      this.isTidyDue = step.isMoreDue;
    }
  }

  private cursorsOf(topics: readonly string[]): Cursor[] {
    return this.cursors.filter(({ topic }) => topics.includes(topic));
  }
}
