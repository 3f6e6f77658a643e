import {
  isoTime,
  type AlertEvent,
  type Entries,
  type OutputEvent,
  type RejectedEvent,
  type ResultEvent,
} from '@tailrace/events';
import { Incidents, type Incident, type Stamp } from '@tailrace/limits';
import MurmurHash3 from 'imurmurhash';
import { effectOn, type Effect } from './evaluate/affected.ts';
import type { Evaluation } from './evaluate/evaluation.ts';
import { readingOf } from './evaluate/readings.ts';
import { scenarioVarEvent, varEvent } from './evaluate/result-events.ts';
import type { Frame } from './frame.ts';
import type { Touched } from './touched.ts';

/** One of `count` parts into which the books are split. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** When a book's two results last went out. */
interface Published {
  readonly var: Stamp;
  readonly scenarios: Stamp;
}

/** All that a monitor needs to carry on after `frame`. */
export interface Checkpoint {
  readonly frame: number;
  readonly incidents: readonly Incident[];
  readonly published: Entries<Published>;
}

/** Turns frames into one shard's events: results for the books they touch, and alerts. */
export class Monitor {
  /** The last frame seen. */
  frame: number;
  private readonly incidents: Incidents;
  private readonly published: Map<string, Published>;
  private readonly due = new Map<string, Effect>();

  constructor(
    readonly shard: Shard = { index: 0, count: 1 },
    checkpoint?: Checkpoint,
  ) {
    this.frame = checkpoint?.frame ?? 0;
    this.incidents = new Incidents(checkpoint?.incidents);
    this.published = new Map(checkpoint?.published);
  }

  /**
   * Limits are tested on every frame. With `lagging`, results wait for a later frame unless this
   * one brings a close or an alert.
   */
  observe(at: Evaluation, frame: Frame, touched: Touched, lagging = false): OutputEvent[] {
    const { state } = at;
    this.frame = frame.number;
    const affected = new Set<string>();
    for (const book of state.books.paths().filter((path) => this.owns(path))) {
      // A result that is waiting will list every scenario there is by then.
      const shownAt = this.due.has(book) ? Infinity : this.published.get(book)?.scenarios.frame;
      const effect = shownAt === undefined ? 'all' : effectOn(state, book, touched, shownAt);
      if (effect === 'none') continue;
      affected.add(book);
      if (this.due.get(book) !== 'all') this.due.set(book, effect);
    }

    const alerts = this.testLimits(at, touched, affected);
    const mustPublish = !lagging || alerts.length > 0 || state.lastClose?.frame === frame.number;
    const rejected = this.shard.index === 0 ? rejectedEvents(frame) : [];
    return [...rejected, ...(mustPublish ? this.publishDue(at) : []), ...alerts];
  }

  /** Only once nothing is waiting to go out. */
  checkpoint(): Checkpoint {
    if (this.due.size > 0) throw new Error('A checkpoint would lose results that are waiting');
    return { frame: this.frame, incidents: this.incidents.open, published: [...this.published] };
  }

  /** Each book's latest events again. No frame since has touched it, so its figures still hold. */
  latest(at: Evaluation): ResultEvent[] {
    return [...this.published].flatMap(([book, stamps]) => [
      varEvent(at, book, stamps.var),
      scenarioVarEvent(at, book, stamps.scenarios),
    ]);
  }

  private owns(book: string): boolean {
    return MurmurHash3(book).result() % this.shard.count === this.shard.index;
  }

  private testLimits(at: Evaluation, touched: Touched, affected: Set<string>): AlertEvent[] {
    const { frame, time, catalogue } = at.state;
    const limits = catalogue.defined.limit;
    const isRedefined = touched.everything || touched.limits || touched.scenarios.length > 0;
    const alerts = touched.limits ? this.incidents.endOrphans(limits, { frame, time }) : [];
    for (const [id, limit] of limits) {
      if (!(isRedefined ? this.owns(limit.book) : affected.has(limit.book))) continue;
      const alert = this.incidents.observe(id, limit, readingOf(at, limit), { frame, time });
      if (alert) alerts.push(alert);
    }
    return alerts;
  }

  private publishDue(at: Evaluation): ResultEvent[] {
    const stamp = { frame: at.state.frame, time: at.state.time };
    const events: ResultEvent[] = [];
    for (const [book, effect] of this.due) {
      if (effect === 'all') events.push(varEvent(at, book, stamp));
      events.push(scenarioVarEvent(at, book, stamp));
      const varStamp = effect === 'all' ? stamp : this.published.get(book)!.var;
      this.published.set(book, { var: varStamp, scenarios: stamp });
    }
    this.due.clear();
    return events;
  }
}

function rejectedEvents({ number, time, rejections }: Frame): RejectedEvent[] {
  return rejections.map((rejection, index) => ({
    type: 'rejected',
    schema: 1,
    time: isoTime(time),
    frame: number,
    id: `${number}:${index}`,
    ...rejection,
  }));
}
