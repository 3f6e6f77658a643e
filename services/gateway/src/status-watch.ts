import { setTimeout as sleep } from 'node:timers/promises';
import { Calendar, type CalendarRule } from '@tailrace/basics';
import type { StatusNotice } from '@tailrace/events';
import { CheckpointReader } from '@tailrace/runtime';
import type { Clock } from '@tailrace/state';
import type { Log, Store } from '@tailrace/transport';
import type { OutputFeed } from './stream/feed.ts';

const SAMPLE_MS = 1000;

/** Longer than a failover on Kafka takes, so that one does not raise the alarm. */
const STALE_AFTER_MS = 10_000;

const INGEST_DOWN = 'Ingest is not running, so new prices and trades are unread';
const INGEST_UNSEEN =
  'Redis cannot be read, so it is not known whether ingest is running or prices are arriving';

/** What ingest writes to the store about once a second. */
interface Heartbeat {
  readonly clock: Clock;
  readonly frame: number;
  readonly time: string | null;
  readonly written: string;
  /** Absent while ingest is catching up after a start. */
  readonly feed?: StatusNotice['feed'];
  readonly deskFiles?: StatusNotice['deskFiles'];
  readonly archive?: StatusNotice['archive'];
  readonly calendar?: CalendarRule;
}

/**
 * Whether the pipeline is keeping up. Quiet figures look the same whether the market is quiet or a
 * service has died, so this watches ingest's heartbeat and the risk shards' checkpoints.
 */
export class StatusWatch {
  private heartbeat?: Heartbeat;
  /** By our own clock, since another machine's may differ. */
  private heartbeatSeenAt = performance.now();
  /** False while the store has no heartbeat, or only an old one that was written while we could not look. */
  private hasSignOfLife = false;
  /** Whether the last read of the heartbeat failed. */
  private isStoreUnreadable = false;
  /** When we first saw each frame that some shard has yet to checkpoint, oldest first. */
  private unevaluated: { frame: number; since: number }[] = [];
  private evaluated = 0;
  /** What ingest last said of the ticks. */
  private ticks?: StatusNotice['feed'];

  constructor(
    private readonly log: Log,
    private readonly store: Store,
    private readonly feed: OutputFeed,
  ) {}

  get status(): StatusNotice {
    const { frame, time } = this.newest;
    const replay = this.heartbeat ? this.heartbeat.clock === 'event' : null;
    const { pipeline } = this.feed;
    const reason = this.whyStale();
    const feed = this.ticks ?? { lastTick: null, silent: false };
    return {
      type: 'status',
      pipeline,
      frame,
      time,
      replay,
      stale: !!reason,
      reason,
      feed,
      deskFiles: this.heartbeat?.deskFiles,
      archive: this.heartbeat?.archive,
    };
  }

  /** The desk's calendar, if the pipeline is known to run on the wall clock. */
  get wallCalendar(): Calendar | undefined {
    const rule = this.heartbeat?.clock === 'wall' ? this.heartbeat.calendar : undefined;
    return rule && new Calendar(rule);
  }

  /** By `performance.now()`, when ingest was last seen running with all its frames evaluated. */
  get keptUpAtMs(): number {
    if (!this.hasSignOfLife) return -Infinity;
    return Math.min(this.heartbeatSeenAt, this.unevaluated[0]?.since ?? Infinity);
  }

  /** Whether every risk shard has published all that follows from this frame. */
  hasEvaluated(frame: number): boolean {
    return this.evaluated >= frame;
  }

  /** False until ingest has caught up and said how the feed stands. */
  get isInformed(): boolean {
    return this.ticks !== undefined;
  }

  /** What a pre-trade check must know besides the latest frame. */
  async health(): Promise<{ whyUnread?: string; isFeedSilent?: boolean }> {
    // The last sample may be a second old, and a doubt that has ended must not stop a trade.
    if (this.whyUnread() !== undefined || this.ticks?.silent) await this.sampleIngest();
    return { whyUnread: this.whyUnread(), isFeedSilent: this.ticks?.silent };
  }

  async run(signal: AbortSignal): Promise<void> {
    const checkpoints = new CheckpointReader(this.log);
    const repeat = async (sample: () => Promise<void>): Promise<void> => {
      while (!signal.aborted) {
        await sample();
        await sleep(SAMPLE_MS, undefined, { signal }).catch(() => undefined);
      }
    };
    // Apart, since a read of the log waits out an outage.
    await Promise.all([
      repeat(() => this.sampleIngest()),
      repeat(() => this.sampleRisk(checkpoints)).finally(() => checkpoints.close()),
    ]);
  }

  /** A heartbeat that cannot be read is no sign of life: ingest or the feed may have stopped meanwhile. */
  async sampleIngest(): Promise<void> {
    let heartbeat: Heartbeat | undefined;
    try {
      const json = await this.store.field('status', 'ingest');
      heartbeat = json === undefined ? this.heartbeat : (JSON.parse(json) as Heartbeat);
    } catch {
      // The store logs its own outages.
      this.isStoreUnreadable = true;
      return;
    }
    const wasWatching = !!this.heartbeat && !this.isStoreUnreadable;
    this.isStoreUnreadable = false;
    this.ticks = heartbeat?.feed ?? this.ticks;
    if (!heartbeat || heartbeat.written === this.heartbeat?.written) return;
    this.hasSignOfLife = wasWatching || Date.now() - Date.parse(heartbeat.written) < STALE_AFTER_MS;
    this.heartbeat = heartbeat;
    this.heartbeatSeenAt = performance.now();
  }

  private async sampleRisk(reader: CheckpointReader): Promise<void> {
    const frames = (await reader.read()).map((checkpoint) => checkpoint?.frame ?? 0);
    this.evaluated = Math.min(...frames);
    const { frame } = this.newest;
    // A minute's worth is enough to tell. Frames that are left out count from a later sample.
    if (this.unevaluated.length < 60) this.unevaluated.push({ frame, since: performance.now() });
    this.unevaluated = this.unevaluated.filter((each) => each.frame > this.evaluated);
  }

  private get newest(): { frame: number; time: string | null } {
    const { heartbeat, feed } = this;
    if (feed.newest && feed.newest.frame > (heartbeat?.frame ?? 0)) return feed.newest;
    return heartbeat ?? { frame: 0, time: null };
  }

  private whyUnread(): string | undefined {
    const isDown = !this.hasSignOfLife || performance.now() - this.heartbeatSeenAt > STALE_AFTER_MS;
    if (isDown) return this.isStoreUnreadable ? INGEST_UNSEEN : INGEST_DOWN;
    const isCatchingUp = this.heartbeat && !this.heartbeat.feed;
    return isCatchingUp ? 'Ingest is catching up, so new prices and trades are unread' : undefined;
  }

  private whyStale(): string | undefined {
    const isOld = (since = Infinity): boolean => performance.now() - since > STALE_AFTER_MS;
    if (!this.log.reachable) return 'Kafka is not reachable';
    // Only a store that is known to have no heartbeat yet gives ingest time to write its first.
    const isInDoubt = !this.hasSignOfLife && (!!this.heartbeat || this.isStoreUnreadable);
    if (isInDoubt || isOld(this.heartbeatSeenAt)) return this.whyUnread();
    if (!isOld(this.unevaluated[0]?.since)) return undefined;
    return `Risk has stopped or fallen behind, at frame ${this.evaluated} of ${this.newest.frame}`;
  }
}
