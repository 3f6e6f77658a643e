import { firstFew } from '@tailrace/basics';
import { FrameWriter, recover, type FrameReader, type Assignment } from '@tailrace/runtime';
import { Sequencer, type Desk, type Step } from '@tailrace/sequencer';
import type { Clock, State } from '@tailrace/state';
import type { LogPosition, Store } from '@tailrace/transport';
import type { ArchiveWatch } from './archive-watch.ts';
import { FeedWatch } from './feed-watch.ts';
import { checkClock } from './going-live.ts';
import { BackgroundTasks, type BackgroundOptions } from './background-tasks.ts';
import { Inputs, type InputsOptions } from './inputs/inputs.ts';
import { MarketMirror } from './market-mirror.ts';

export interface IngestOptions extends InputsOptions, BackgroundOptions {
  readonly store: Store;
  readonly desk?: Desk;
  /** By default the stored pipeline's, and the wall clock for a new pipeline. */
  readonly clock?: Clock;
  /** Under load, a frame is cut at most this often. */
  readonly cadenceMs: number;
  /** On the wall clock, how long after its time a close waits for ticks still on their way. */
  readonly graceMs: number;
}

/** How long an idle read waits. It bounds the delay of shutdown and of timers. */
const IDLE_WAIT_MS = 100;

/** A backlog cuts frames far faster than they can be confirmed singly, so they go in batches. */
const FRAMES_PER_WRITE_MAX = 500;

/**
 * The store and the snapshots need the state at a frame boundary, and a busy feed always has a frame
 * open. After this long, the next frame that ends is written before another is begun.
 */
const BOUNDARY_INTERVAL_MS = 100;

/** With no input, how long a close stays the latest result, for readers that poll, before the new day's replaces it. */
const CLOSE_STANDS_MS = 10_000;
/** How often to look for partitions that were added to an input topic. */
const REFRESH_INTERVAL_MS = 10_000;

/** The active ingest, from recovering the state until it stops or another ingest's frame reaches the log first. */
export class Leader {
  hasCaughtUp = false;
  eventsTaken = 0;
  readonly feed: FeedWatch;
  private readonly writer: FrameWriter;
  private readonly sequencer: Sequencer;
  private readonly inputs: Inputs;
  private readonly mirror: MarketMirror;
  private readonly background: BackgroundTasks;
  private hasAppliedFiles = false;
  private lastCutAt = -Infinity;
  private lastSweptAt = -Infinity;
  private lastAtBoundary = -Infinity;
  private lastRefreshAt = -Infinity;
  /** The step before which the inputs were last drained for a close. */
  private drainedFor?: Step;

  static async recover(options: IngestOptions, assignment: Assignment): Promise<Leader> {
    const { state, reader, snapshotFrame } = await recover(options.log);
    return new Leader(options, assignment, state, reader, snapshotFrame);
  }

  private constructor(
    private readonly options: IngestOptions,
    private readonly assignment: Assignment,
    readonly state: State,
    private readonly reader: FrameReader,
    snapshotFrame: number,
  ) {
    const { log, store, logger } = options;
    this.writer = new FrameWriter(log, reader);
    this.inputs = new Inputs(options, state);
    this.feed = new FeedWatch(state, logger);
    this.mirror = new MarketMirror(
      store,
      state,
      () => ({
        feed: this.feed.status,
        deskFiles: this.sequencer.deskFiles,
        archive: this.archive.status,
      }),
      logger,
    );
    this.sequencer = new Sequencer(state, (frame, touched) => {
      this.writer.add(frame);
      if (!touched.isInterim) this.lastSweptAt = performance.now();
      this.mirror.note(touched);
    });
    this.background = new BackgroundTasks(
      options,
      this.sequencer,
      assignment.membership,
      snapshotFrame,
    );
  }

  get archive(): ArchiveWatch {
    return this.background.archive;
  }

  get positions(): LogPosition[] {
    return this.inputs.positions;
  }

  async run(): Promise<'stopped' | 'overtaken'> {
    try {
      await this.start();
      for (let waitMs = 0; ;) {
        const isStopping = this.assignment.signal.aborted;
        if (!(await this.write(isStopping))) return 'overtaken';
        if (isStopping) return 'stopped';
        waitMs = await this.readInputs(waitMs);
        if (!this.hasAppliedFiles && this.inputs.hasCaughtUp) {
          this.applyDeskFiles();
          // Ingest is not ready until the backlog's last frame is written, so that does not wait for the cadence.
          this.sequencer.cut();
        }
      }
    } finally {
      await Promise.all([this.mirror.idle(), this.background.close()]);
      await Promise.all([this.inputs.close(), this.reader.close()]);
    }
  }

  private async start(): Promise<void> {
    const { state, sequencer } = this;
    const { desk, logger } = this.options;
    const isNew = state.frame === 0;
    const clock = this.options.clock ?? (isNew ? 'wall' : state.clock);
    checkClock(state, clock, Date.now());

    // The starting cursors go in the first frame, so that a replay's guard never finds a pipeline
    // without them.
    for (const { step, cursor } of await this.inputs.startingCursors())
      sequencer.take(step, Date.now(), cursor);
    const startTime = clock === 'wall' ? Date.now() : undefined;
    const times = { startTime, realTime: Date.now() };
    for (const warning of sequencer.start(clock, desk, times)) logger.warn(warning);

    logger.info({ frame: state.frame, clock }, 'Ingest is active');
  }

  /** Input that was sent while ingest was down comes before the edits of the desk's files. */
  private applyDeskFiles(): void {
    const { logger } = this.options;
    const { books, warnings } = this.sequencer.finishReload();
    this.hasAppliedFiles = true;
    if (books.length > 0)
      logger.info(`Took new rows from the positions file for ${firstFew(books)}`);
    for (const warning of warnings) logger.warn(warning);
    const kept = new Set(this.sequencer.deskFiles?.differences.map(({ book }) => book));
    if (kept.size === 0) return;
    logger.warn(
      `The positions file differs from ${firstFew([...kept])}, where trade or position events have come, so the live ` +
        "holdings stay. /v1/status lists the differences; to take the file's, send a positions event",
    );
  }

  /** Reads and decides what it can. Returns how long the next read may wait. */
  private async readInputs(waitMs: number): Promise<number> {
    if (performance.now() - this.lastRefreshAt >= REFRESH_INTERVAL_MS) await this.refresh();
    const untilCut = this.lastCutAt + this.sequencer.spanMs - performance.now();
    await this.inputs.fetch(
      this.sequencer.hasDraft ? Math.max(0, Math.min(waitMs, untilCut)) : waitMs,
    );

    const wantsBoundary = performance.now() - this.lastAtBoundary >= BOUNDARY_INTERVAL_MS;
    // All that is in the queues arrived before this, so the clock is read again only after a wait.
    let now = Date.now();
    const isRefusableOutOfTurn = (step: Step, after?: Step): boolean =>
      this.sequencer.isRefusableOutOfTurn(step, after, now);
    while (this.writer.queued < FRAMES_PER_WRITE_MAX) {
      const next = this.inputs.peek(isRefusableOutOfTurn);
      if (!next) {
        await this.advanceWallClock();
        return IDLE_WAIT_MS;
      }
      const { step, cursor } = next;
      if (step !== this.drainedFor && this.sequencer.wouldClose(step, now)) {
        if (!step.closes && !this.mayCloseAt(now)) return IDLE_WAIT_MS;
        await this.refresh();
        this.drainedFor = step;
        now = Date.now();
        continue;
      }
      const isAfterBell = step === this.drainedFor && !step.closes;
      if (isAfterBell && !(await this.takeStepsBeforeClose(now))) return IDLE_WAIT_MS;
      if (isAfterBell) now = Date.now();
      if (wantsBoundary && this.sequencer.cutBefore(step, now)) return 0;
      this.inputs.remove(next);
      this.sequencer.take(step, now, cursor);
      this.eventsTaken += step.arrivals.length;
    }
    return 0;
  }

  /** Live ticks from before and after the close can share a partition, in either order. False if the close must wait. */
  private async takeStepsBeforeClose(now: number): Promise<boolean> {
    if (this.state.clock !== 'wall') return true;
    const steps = await this.inputs.stepsUpTo(this.closeTime);
    for (const step of steps ?? []) this.sequencer.take(step, now);
    return steps !== undefined;
  }

  /** On the wall clock, days close and prices go stale with no input. Unread input comes first. */
  private async advanceWallClock(): Promise<void> {
    const now = Date.now();
    const time = this.mayCloseAt(now) ? now : Math.min(now, this.closeTime);
    const { clock, lastClose, frame } = this.state;
    const beginsDay =
      lastClose?.frame === frame &&
      !this.sequencer.hasDraft &&
      this.writer.queued === 0 &&
      performance.now() - this.lastCutAt >= CLOSE_STANDS_MS;
    if (clock !== 'wall' || !(beginsDay || this.sequencer.isDueAt(time))) return;
    await this.refresh();
    if (!this.inputs.isDrained) return;
    if (beginsDay) this.sequencer.beginDay(time);
    else this.sequencer.advanceTo(time);
  }

  /** Returns false if another ingest's frame reached the log first. */
  private async write(isLast: boolean): Promise<boolean> {
    const { sequencer, writer, background } = this;
    Object.assign(sequencer, background.cadence(this.options.cadenceMs));
    // A backlog may never pause between frames by itself, as when every step closes a day.
    const boundaryBy = this.lastAtBoundary + BOUNDARY_INTERVAL_MS + 2 * sequencer.spanMs;
    const cutAt = Math.min(this.lastCutAt + sequencer.spanMs, boundaryBy);
    // Event time stands still when input stops, and the sweep must come all the same.
    const isSweepLate =
      performance.now() - this.lastSweptAt >= sequencer.sweepMs + sequencer.spanMs;
    if (isLast || (this.state.isInterim && isSweepLate)) sequencer.sweep();
    else if (performance.now() >= cutAt) sequencer.cut();
    if (writer.queued > 0) this.lastCutAt = performance.now();
    const links = await writer.flush();
    if (!links) return false;
    background.countFrames(links);

    // The work below needs a state that matches the log, so it waits while a frame is open.
    if (sequencer.hasDraft) return true;
    this.lastAtBoundary = performance.now();
    background.runIfDue(this.reader.head);
    if (this.hasAppliedFiles) this.feed.check(Date.now(), this.inputs.isDrained);
    this.mirror.update();
    if (!this.hasCaughtUp && this.hasAppliedFiles) {
      await this.mirror.flush();
      this.hasCaughtUp = true;
    }
    return true;
  }

  private get closeTime(): number {
    return this.state.market.openDay?.closeTime ?? -Infinity;
  }

  private mayCloseAt(now: number): boolean {
    return this.state.clock === 'event' || now >= this.closeTime + this.options.graceMs;
  }

  private async refresh(): Promise<void> {
    await this.inputs.refresh();
    this.lastRefreshAt = performance.now();
  }
}
