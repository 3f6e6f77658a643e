import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Result } from '@tailrace/basics';
import type { DemoRun, ReplayAnswer, StatusNotice } from '@tailrace/events';
import {
  Auditor,
  ReplicaPool,
  ThreadStopped,
  type ClosedDaysAtFrame,
  type Head,
  type RemoteReplica,
  type TaskOptions,
} from '@tailrace/runtime';
import { StoreUnusable, type Log, type Store } from '@tailrace/transport';
import { Past } from './history/past.ts';
import { StatusWatch } from './status-watch.ts';
import { HttpRefusal } from './refusal.ts';
import { LatestResults } from './results.ts';
import { OutputFeed } from './stream/feed.ts';

const START_WAIT_MS = 2000;

/** Those of a replay that feeds this pipeline from the same process. */
export interface ReplayControls {
  readonly state: ReplayAnswer['state'];
  readonly speed: number;
  pause(): void;
  resume(): void;
  step(): void;
  setSpeed(speed: number): void;
  /** Only the demo can start over. */
  readonly demo?: { readonly run: DemoRun; start(run: DemoRun): void };
}

/** What the routes answer from. */
export class Backend {
  readonly replicas: ReplicaPool;
  readonly results: LatestResults;
  readonly feed: OutputFeed;
  readonly statusWatch: StatusWatch;
  readonly past: Past;
  private readonly auditor: Auditor;
  readonly streams = new Set<ServerResponse>();
  /** Set while the topics exist and the gateway is reading them. */
  isFollowing = false;

  constructor(
    readonly log: Log,
    readonly store: Store,
    readonly replay?: ReplayControls,
    thread?: URL,
    /** The archive's folder, unless the pipeline keeps none. */
    archive?: string,
  ) {
    this.replicas = new ReplicaPool(log, thread);
    this.results = new LatestResults(store);
    this.feed = new OutputFeed(log, this.results);
    this.statusWatch = new StatusWatch(log, store, this.feed);
    this.past = new Past(log, this.statusWatch, { folder: archive, script: thread });
    this.auditor = new Auditor({ log, archive, thread });
  }

  async close(): Promise<void> {
    this.past.close();
    this.auditor.close();
    await this.replicas.close();
  }

  /** Refuses with 503 while a call to the log would only wait. */
  checkOpen(): void {
    if (!this.isFollowing || !this.log.reachable) {
      throw new HttpRefusal(503, 'Kafka is not reachable, so nothing was done');
    }
  }

  /** Waits a little for the feed to read what was in the log at the start, then refuses with 503. */
  async caughtUp(): Promise<void> {
    const deadline = performance.now() + START_WAIT_MS;
    while (!this.feed.hasCaughtUp) {
      if (performance.now() > deadline)
        throw new HttpRefusal(503, 'The gateway has not caught up with the log');
      await sleep(20);
    }
  }

  async status(): Promise<StatusNotice> {
    await this.caughtUp();
    // The last sample may be a second old, and from before ingest's start.
    if (!this.statusWatch.isInformed || this.statusWatch.status.stale)
      await this.statusWatch.sampleIngest();
    return this.statusWatch.status;
  }

  /** Answers from the latest frame. A reason becomes a 422. */
  async ask<T>(
    question: (replica: RemoteReplica, head: Head) => Promise<Result<T>>,
    options: TaskOptions,
  ): Promise<T> {
    this.checkOpen();
    const answer = await this.replicas
      .ask(
        async (replica, head) => (head.number === 0 ? undefined : question(replica, head)),
        options,
      )
      .catch(refuseIfCancelled);
    if (!answer) throw new HttpRefusal(503, 'The pipeline has not started yet');
    if (!answer.ok) throw new HttpRefusal(422, answer.reason);
    return answer.value;
  }

  /** The desk's calendar, and which days have closed. */
  closedDays(): Promise<ClosedDaysAtFrame> {
    return this.ask((replica) => replica.closedDays(), { kind: 'check' });
  }

  /** Derives something again from the frames, in the log or in the archive. */
  audit<T>(question: (auditor: Auditor) => Promise<Result<T>>): Promise<Result<T>> {
    this.checkOpen();
    return question(this.auditor).catch(refuseIfCancelled);
  }

  /** Reads the store, and refuses with 503 if it is down, incomplete or another pipeline's. */
  async stored<T>(read: (store: Store) => Promise<T>): Promise<T> {
    return read(this.store).catch((error: unknown) => {
      if (error instanceof StoreUnusable) throw new HttpRefusal(503, error.message);
      throw new HttpRefusal(503, 'Redis, which holds the latest results, is not reachable');
    });
  }
}

function refuseIfCancelled(error: unknown): never {
  throw error instanceof ThreadStopped ? new HttpRefusal(503, 'The question was cancelled') : error;
}
