import { isoTime, type Entries } from '@tailrace/basics';
import { evaluateWatched, scenarioVarEvent, varEvent, type Evaluation } from '@tailrace/evaluation';
import {
  intervalMs,
  type BacktestLine,
  type IncidentEvent,
  type Measure,
  type OutputEvent,
  type RejectedEvent,
  type ResultEvent,
} from '@tailrace/events';
import {
  OpenTimelines,
  Spells,
  type Incident,
  type SpellsCheckpoint,
  type Stamp,
} from '@tailrace/limits';
import type { Frame, State, Touched } from '@tailrace/state';
import MurmurHash3 from 'imurmurhash';
import { effectOn, type AffectedResults } from './affected.ts';
import { briefResult, type BriefResult } from './brief-result.ts';
import { nameChanges } from './causes.ts';
import { LimitWatch, type InterimCheckpoint } from './limit-watch.ts';
import { Scorecard, type ScorecardCheckpoint } from './scorecard.ts';
import { SlowResults, type SlowResultsCheckpoint } from './slow-results.ts';

/** A frame in which at least this share of the factors ticked has all its shards' limits evaluated in one batch. */
const BROAD_MOVE_SHARE = 0.25;

/** One of `count` parts into which the books are split. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** When a book's `var` and `scenario-var` were last published. */
interface Published {
  readonly var: Stamp;
  readonly scenarios: Stamp;
}

/** Results that are waiting to go out. */
interface Due {
  readonly effect: AffectedResults;
  /** The earliest frame that changed them since they were last published. */
  readonly since: number;
}

/** All that a monitor needs to carry on after `frame`. */
export interface Checkpoint {
  readonly frame: number;
  readonly incidents: readonly Incident[];
  /** The events of the open incidents, kept here because the alerts topic expires. Missing before format 4. */
  readonly timelines?: readonly IncidentEvent[];
  readonly interim?: InterimCheckpoint;
  readonly spells?: SpellsCheckpoint;
  readonly published: Entries<Published>;
  readonly due?: Entries<Due>;
  readonly slow: SlowResultsCheckpoint;
  readonly scores: ScorecardCheckpoint;
}

/** Turns frames into one shard's events: results for the books they touch, and alerts. */
export class Monitor {
  /** The last frame seen. */
  frame: number;
  readonly limits: LimitWatch;
  readonly scorecard: Scorecard;
  private readonly timelines: OpenTimelines;
  private readonly published: Map<string, Published>;
  /** Oldest first. */
  private readonly due: Map<string, Due>;
  private owned = { books: [] as readonly string[], among: [] as readonly string[] };

  constructor(
    readonly shard: Shard = { index: 0, count: 1 },
    checkpoint?: Checkpoint,
    readonly slow = new SlowResults(checkpoint?.slow),
  ) {
    this.frame = checkpoint?.frame ?? 0;
    this.limits = new LimitWatch(
      { owns: (book) => this.owns(book), figuresOf: (at, book) => this.slow.figuresOf(at, book) },
      checkpoint?.incidents,
      checkpoint?.interim,
      new Spells(checkpoint?.spells),
    );
    this.timelines = new OpenTimelines(checkpoint?.timelines);
    this.published = new Map(checkpoint?.published);
    this.due = new Map(checkpoint?.due);
    this.scorecard = new Scorecard(checkpoint?.scores);
  }

  /**
   * Limits are tested on every frame, though an interim frame tests only those near a threshold. With `lagging`, a book's results wait for `publish` or a
   * later frame, unless this frame brings a close or an alert on that book.
   */
  observe(at: Evaluation, frame: Frame, touched: Touched, lagging = false): OutputEvent[] {
    const { state } = at;
    if (at.isClosing) {
      evaluateResults(at, this.booksIn(state));
      for (const book of this.booksIn(state)) this.scorecard.close(at, book);
    }
    const affected = this.markDue(at, frame, touched);

    // Results that go out now include what the limits read, so one batch serves both.
    if (!lagging) this.evaluateDue(at, [...this.due.keys()]);
    const alerts = this.testLimits(at, frame, touched, affected);
    const urgent = new Set(alerts.flatMap((alert) => ('book' in alert ? alert.book : [])));
    const results =
      lagging && !at.isClosing
        ? this.resultsOf(
            at,
            [...urgent].filter((book) => this.due.has(book)),
          )
        : this.publish(at);
    const rejected = this.shard.index === 0 ? rejectedEvents(frame) : [];
    return [...rejected, ...results, ...alerts];
  }

  /**
   * As `observe`, but with a brief result for each `var` and no `scenario-var`. `latest` still gives
   * both in full. Only the headline measure is evaluated and scored, and what the limits read. With
   * `closesInDetail`, the first frame and each close have every measure.
   */
  observeBriefly(
    at: Evaluation,
    frame: Frame,
    touched: Touched,
    closesInDetail: boolean,
  ): (OutputEvent | BriefResult)[] {
    const { state } = at;
    const { defined, headline } = state.catalogue;
    const isInDetail = closesInDetail && (at.isClosing || this.frame === 0);
    const measures = isInDetail ? defined.measure : new Map([headline]);
    const wanted = { measures: [...measures.values()].filter(isFast), scenarios: [] };
    if (at.isClosing) {
      at.evaluateBooks(this.booksIn(state), wanted);
      for (const book of this.booksIn(state)) this.scorecard.close(at, book, measures);
    }
    const affected = this.markDue(at, frame, touched);
    const books = this.awaitingVar;
    at.evaluateBooks(books, wanted);
    const alerts = this.testLimits(at, frame, touched, affected);
    const results = books.map((book) =>
      briefResult(state, book, this.slow.figuresOf(at, book), measures),
    );
    const stamp = { frame: state.frame, time: state.time };
    for (const book of this.due.keys()) this.markPublished(book, stamp);
    return [...rejectedEvents(frame), ...results, ...alerts];
  }

  /** The limits' events alone, as `observe` would give them. */
  observeLimits(at: Evaluation, frame: Frame, touched: Touched): OutputEvent[] {
    const events = this.testLimits(at, frame, touched, this.markDue(at, frame, touched));
    // Every result goes out at a close, and that decides which limits the next day retests.
    const stamp = { frame: frame.number, time: at.state.time };
    if (at.isClosing) for (const book of this.due.keys()) this.markPublished(book, stamp);
    return events;
  }

  /** The results of the books that have waited longest, as of the last frame observed. */
  publish(at: Evaluation, bookCount = Infinity, among = [...this.due.keys()]): ResultEvent[] {
    return this.resultsOf(at, among.slice(0, bookCount));
  }

  /** The books that wait for a new `var`, and not only new scenario results. */
  get awaitingVar(): string[] {
    return [...this.due].filter(([, { effect }]) => effect === 'all').map(([book]) => book);
  }

  /** The earliest frame whose results are not all out, if there is one. */
  get pendingSince(): number | undefined {
    return this.due.values().next().value?.since;
  }

  checkpoint(): Checkpoint {
    return {
      frame: this.frame,
      incidents: this.limits.open,
      timelines: this.timelines.events,
      interim: this.limits.interimCheckpoint,
      spells: this.limits.spells.checkpoint,
      published: [...this.published],
      due: [...this.due],
      slow: this.slow.checkpoint(),
      scores: this.scorecard.checkpoint(),
    };
  }

  /** Each book's latest results: as last published if no frame has touched the book since, or else as of now. */
  latest(at: Evaluation): ResultEvent[] {
    const { state } = at;
    const now = { frame: state.frame, time: state.time };
    const books = [...new Set([...this.published.keys(), ...this.due.keys()])];
    // Results share a batch if they have one valuation day, and all or none of them close a day.
    const batches = new Map<string, { at: Evaluation; books: string[] }>();
    const batchAt = (stamp: Stamp): { at: Evaluation; books: string[] } => {
      const key = `${state.market.valuationDay(stamp.time)} ${stamp.frame === state.lastClose?.frame}`;
      if (!batches.has(key)) batches.set(key, { at: at.asOf(stamp), books: [] });
      return batches.get(key)!;
    };
    const asOf = (stamp: Stamp): Evaluation => batchAt(stamp).at;
    for (const book of books) batchAt(this.stampsOf(book, now).var).books.push(book);
    for (const batch of batches.values()) evaluateResults(batch.at, batch.books);
    return books.flatMap((book) => {
      const { var: first, scenarios: second } = this.stampsOf(book, now);
      return [
        varEvent(asOf(first), book, this.slow.figuresOf(asOf(first), book), first),
        scenarioVarEvent(state, book, asOf(second).book(book), second),
      ];
    });
  }

  /** Each book's backtest so far. */
  scores(): Map<string, BacktestLine[]> {
    return this.scorecard.lines();
  }

  booksIn({ books }: State): readonly string[] {
    const among = books.all;
    if (this.owned.among !== among)
      this.owned = { books: among.filter((path) => this.owns(path)), among };
    return this.owned.books;
  }

  private testLimits(
    at: Evaluation,
    frame: Frame,
    touched: Touched,
    affected: ReadonlySet<string>,
  ): OutputEvent[] {
    const events = this.limits.observe(at, frame, touched, affected);
    nameChanges(at.state, touched, events);
    for (const event of events) if ('incident' in event) this.timelines.add(event);
    return events;
  }

  /** Notes whose results the frame changes, and returns those books. */
  private markDue(at: Evaluation, frame: Frame, touched: Touched): Set<string> {
    const { state } = at;
    this.frame = frame.number;
    for (const { books } of touched.forgotten) for (const book of books) this.forget(book);
    const affected = new Set<string>();
    // A closing result gives way to the new day's, whose P&L starts from nothing, touched or not.
    // On the event clock, a frame that only records input as read does not begin a day.
    const closeFrame = state.lastClose?.frame ?? NaN;
    const beginsDay = frame.changes.length > 0 || state.clock === 'wall';
    for (const book of this.booksIn(state)) {
      // A result that is waiting will list every scenario there is by then.
      const waiting = this.due.get(book);
      const shownAt = waiting ? Infinity : this.published.get(book)?.scenarios.frame;
      const direct = shownAt === undefined ? 'all' : effectOn(at, book, touched, shownAt);
      const hasSlowResult = this.slow.update(at, book, touched, direct === 'all');
      const isYesterdays =
        beginsDay &&
        waiting?.effect !== 'all' &&
        this.published.get(book)?.var.frame === closeFrame;
      const effect = hasSlowResult || isYesterdays ? 'all' : direct;
      if (effect === 'none') continue;
      affected.add(book);
      if (waiting?.effect !== 'all')
        this.due.set(book, { effect, since: waiting?.since ?? frame.number });
    }
    return affected;
  }

  owns(book: string): boolean {
    return MurmurHash3(book).result() % this.shard.count === this.shard.index;
  }

  private forget(book: string): void {
    this.published.delete(book);
    this.due.delete(book);
    this.slow.forget(book);
    this.scorecard.forget(book);
  }

  /** The frames and times that the book's results will have once those that are waiting are published. */
  private stampsOf(book: string, now: Stamp): Published {
    const effect = this.due.get(book)?.effect;
    if (effect === undefined) return this.published.get(book)!;
    return { var: effect === 'all' ? now : this.published.get(book)!.var, scenarios: now };
  }

  private markPublished(book: string, stamp: Stamp): void {
    this.published.set(book, this.stampsOf(book, stamp));
    this.due.delete(book);
  }

  private evaluateDue(at: Evaluation, books: readonly string[]): void {
    const isWhole = (book: string): boolean => this.due.get(book)!.effect === 'all';
    evaluateResults(at, books.filter(isWhole));
    const scenarios = [...at.state.catalogue.defined.scenario.values()];
    at.evaluateBooks(
      books.filter((book) => !isWhole(book)),
      { measures: [], scenarios },
    );
  }

  private resultsOf(at: Evaluation, books: readonly string[]): ResultEvent[] {
    const stamp = { frame: at.state.frame, time: at.state.time };
    const events: ResultEvent[] = [];
    this.evaluateDue(at, books);
    for (const book of books) {
      const { effect } = this.due.get(book)!;
      const figures = this.slow.figuresOf(at, book);
      if (effect === 'all') events.push(varEvent(at, book, figures, stamp));
      events.push(scenarioVarEvent(at.state, book, figures, stamp));
      this.markPublished(book, stamp);
    }
    return events;
  }
}

/**
 * Call before several shards observe a frame in which many prices have moved. Nearly all their limits
 * will be tested, and one batch is quicker than one for each shard.
 */
export function evaluateLimits(
  at: Evaluation,
  monitors: readonly Monitor[],
  { factors }: Touched,
): void {
  if (monitors.length < 2 || factors.size < BROAD_MOVE_SHARE * at.state.market.factors.size) return;
  evaluateWatched(
    at,
    monitors.flatMap(({ limits }) => limits.inForce),
  );
}

/** Every scenario, and every measure but the slow ones, which run in their own turns. */
function evaluateResults(at: Evaluation, books: readonly string[]): void {
  const { measure, scenario } = at.state.catalogue.defined;
  const measures = [...measure.values()].filter(isFast);
  at.evaluateBooks(books, { measures, scenarios: [...scenario.values()] });
}

function isFast(measure: Measure): boolean {
  return intervalMs(measure) === 0;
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
