import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Evaluation } from '@tailrace/evaluation';
import type { ChangeEvent, OutputEvent } from '@tailrace/events';
import { changeEvents, evaluateLimits, Monitor } from '@tailrace/monitor';
import {
  Follower,
  FrameReader,
  FRAMES,
  loadSnapshot,
  LOG_REMEDY,
  publishChanges,
  publishOutputs,
  type Head,
  type Link,
  type Restored,
  type StoredCheckpoint,
  type Assignment,
} from '@tailrace/runtime';
import { apply, type State } from '@tailrace/state';
import type { Log, LogPosition, Store } from '@tailrace/transport';
import type { Logger } from 'pino';
import { Checkpointer, loadCheckpoints } from './checkpointer.ts';
import { EarlyAlerts } from './early-alerts.ts';
import { FrameCost } from './frame-cost.ts';
import type { RiskMetrics } from './metrics.ts';
import { ResultMirror } from './result-mirror.ts';
import { ResultScheduler } from './result-scheduler.ts';
import { SlowMeasureRunner } from './slow-measure-runner.ts';

export interface RiskOptions {
  readonly log: Log;
  readonly store: Store;
  readonly logger: Logger;
  /** The script of the thread that computes slow measures. */
  readonly thread?: URL;
  /** For tests in which work takes no time: acts as a worker so busy that only this many books' results go out in a turn. */
  readonly booksPerTurn?: number;
}

interface WorkerOptions extends RiskOptions {
  readonly metrics: RiskMetrics;
}

const IDLE_WAIT_MS = 100;

/** An alert is sent within this time, even if other shards and later frames are still being evaluated. */
const SEND_INTERVAL_MS = 100;

/** Applies every frame, and evaluates the books of the shards that it owns. */
export class Worker {
  private readonly state: State;
  private readonly reader: FrameReader;
  private readonly monitors: readonly Monitor[];
  private readonly mirror: ResultMirror;
  private readonly checkpointer: Checkpointer;
  private readonly follower: Follower;
  private readonly slow: SlowMeasureRunner;
  private readonly early: EarlyAlerts;
  private readonly scheduler: ResultScheduler;
  private readonly cost: FrameCost;
  private evaluation: Evaluation;
  /** A frame and its offset, remembered until all of that frame's results are published. */
  private pendingPosition?: { readonly frame: number; readonly offset: number };
  private head: Head;
  private hasReachedEnd = false;
  private publishedOffset = -1;
  private firstFlush?: Promise<void>;
  private isEvaluating = false;
  private readonly unsent: OutputEvent[][] = [];
  private readonly unsentChanges: ChangeEvent[][] = [];
  private sentAt = 0;

  static async recover(options: WorkerOptions, assignment: Assignment): Promise<Worker> {
    const checkpoints = await loadCheckpoints(options.log, assignment.partitions);
    const from = Math.min(...assignment.partitions.map((shard) => checkpoints[shard]?.frame ?? 0));
    return new Worker(options, assignment, checkpoints, await loadSnapshot(options.log, from));
  }

  private constructor(
    private readonly options: WorkerOptions,
    private readonly assignment: Assignment,
    private readonly checkpointsAtStart: readonly (StoredCheckpoint | undefined)[],
    { state, head }: Restored,
  ) {
    const { log, store, logger } = options;
    const { partitions } = assignment;
    this.state = state;
    this.head = head;
    this.reader = new FrameReader(log, head);
    this.monitors = partitions.map(
      (index) =>
        new Monitor({ index, count: checkpointsAtStart.length }, checkpointsAtStart[index]),
    );
    this.evaluation = new Evaluation(state);
    this.follower = new Follower(log, options.thread);
    this.slow = new SlowMeasureRunner(this.follower, this.monitors);
    this.early = new EarlyAlerts(log, state);
    this.scheduler = new ResultScheduler(this.monitors, options.booksPerTurn);
    this.cost = new FrameCost(log, this.monitors);
    this.mirror = new ResultMirror(store, logger, this.monitors);
    this.checkpointer = new Checkpointer(log, this.monitors);
    options.metrics.shards = { owned: partitions.length, all: checkpointsAtStart.length };
  }

  /**
   * The offset up to which every result is published. The reader's offset also passes the records
   * that are no valid frame.
   */
  get position(): LogPosition {
    const { offset } = this.isEvaluating ? this.head : this.reader;
    const isPending = this.publishedOffset >= 0 && this.scheduler.pendingSince < Infinity;
    return { topic: FRAMES, partition: 0, offset: isPending ? this.publishedOffset : offset };
  }

  async run(): Promise<void> {
    const { partitions, signal } = this.assignment;
    this.options.logger.info({ shards: partitions, frame: this.state.frame }, 'Risk is active');
    try {
      this.checkSameLog(this.head);
      while (!signal.aborted) {
        await this.evaluate(await this.reader.read(this.waitMs));
        this.hasReachedEnd ||= this.reader.atEnd && (await this.hasReachedCheckpoints());
        // Until the worker has caught up, the store may hold later results than the worker's own.
        if (this.hasReachedEnd) this.mirror.update(this.evaluation);
        if (this.hasReachedEnd && this.state.frame > 0) this.notePublished();
        await this.checkpointer.writeIfDue(this.head, this.slow.isRunning);
      }
      if (!this.slow.isRunning) await this.checkpointer.write(this.head);
    } finally {
      await this.mirror.flush();
      await Promise.all([this.follower.close(), this.reader.close()]);
    }
  }

  /** Whether the results of the frames before this offset are out, and in the store if it is up. */
  async hasPublished(offset: number): Promise<boolean> {
    if (this.publishedOffset < offset) return false;
    // Only the first flush is awaited, or a slow store would make a running worker unready.
    await (this.firstFlush ??= this.mirror.flush());
    return true;
  }

  private get waitMs(): number {
    return this.hasReachedEnd && !this.scheduler.hasPending(this.state.frame) ? IDLE_WAIT_MS : 0;
  }

  private async evaluate(links: readonly Link[]): Promise<void> {
    const startedAt = (this.sentAt = performance.now());
    const dueResults = (): OutputEvent[] =>
      this.scheduler.take(this.evaluation, performance.now() - startedAt);
    this.isEvaluating = true;
    for (const [i, link] of links.entries()) {
      await this.observe(link);
      if (i < links.length - 1) this.unsent.push(dueResults());
    }
    // An alert does not wait for the results that follow it.
    if (this.unsent.some(({ length }) => length > 0)) await this.send();
    this.unsent.push(dueResults());
    await this.send();
    this.isEvaluating = false;
  }

  private async observe(link: Link): Promise<void> {
    const { frame, head } = link;
    const appliedFrom = performance.now();
    const touched = apply(this.state, frame);
    this.mirror.forget(touched.forgotten.flatMap(({ books }) => books));
    this.checkSameLog(head);
    const at = (this.evaluation = this.evaluation.after(touched));
    let spentMs = performance.now() - appliedFrom;
    const behind = this.monitors.filter((monitor) => monitor.frame < frame.number);
    if (behind.length > 0) this.options.metrics.evaluated(frame, this.state.clock);
    if (behind.some(({ shard }) => shard.index === 0))
      this.unsentChanges.push(changeEvents(frame, touched));
    if (this.slow.mustWait(at, touched, behind)) {
      // Alerts already raised are sent first, so that each limit's events stay in order.
      await this.send();
      await this.early.during(this.slow.awaitResults(at, touched, behind), link, touched, behind);
    }

    const batchStartedAt = performance.now();
    if (!touched.everything && !touched.isInterim) evaluateLimits(at, behind, touched);
    spentMs += performance.now() - batchStartedAt;
    for (const monitor of behind) {
      const startedAt = performance.now();
      this.unsent.push(monitor.observe(at, frame, touched, true));
      spentMs += performance.now() - startedAt;
      // In a long frame, alerts, heartbeats and health checks wait for one shard and not for all.
      if (performance.now() - this.sentAt >= SEND_INTERVAL_MS) await this.send();
    }
    this.head = head;
    if (behind.length > 0) this.cost.note(spentMs, touched);
    this.slow.startRuns(at, behind);
  }

  private async send(): Promise<void> {
    const events = this.unsent.splice(0).flat();
    const { log } = this.options;
    await Promise.all([
      publishOutputs(log, this.early.unsent(events)),
      publishChanges(log, this.unsentChanges.splice(0).flat()),
    ]);
    this.mirror.note(events);
    this.options.metrics.published(
      events,
      Math.min(this.scheduler.pendingSince, this.head.number + 1),
    );
    await this.cost.reportIfDue(this.head.number);
    // Heartbeats need the event loop, even when there was nothing to publish.
    await yieldToEventLoop();
    this.sentAt = performance.now();
  }

  private notePublished(): void {
    const here = { frame: this.state.frame, offset: this.reader.offset };
    const { pendingSince } = this.scheduler;
    const reached = [here, this.pendingPosition].find((each) => each && each.frame < pendingSince);
    if (reached) this.publishedOffset = reached.offset;
    if (reached || !this.pendingPosition) this.pendingPosition = here;
  }

  private checkSameLog({ number, hash }: Head): void {
    if (
      this.checkpointsAtStart.some(
        (checkpoint) => checkpoint?.frame === number && checkpoint.hash !== hash,
      )
    ) {
      throw new Error(
        `Frame ${number} is not the one that was checkpointed: the frames log was replaced. ${LOG_REMEDY}`,
      );
    }
  }

  /** Throws if the frames log ends before the checkpoints' frame. */
  private async hasReachedCheckpoints(): Promise<boolean> {
    const furthest = Math.max(...this.monitors.map(({ frame }) => frame));
    if (furthest <= this.state.frame) return true;
    // A broker that has just become leader may end a read early, but it gives the true bounds.
    if (this.reader.offset < (await this.options.log.bounds(FRAMES))[0]!.end) return false;
    throw new Error(
      `The frames log ends at ${this.state.frame}, before the checkpoint at ${furthest}. ${LOG_REMEDY}`,
    );
  }
}
