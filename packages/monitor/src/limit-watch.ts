import { explainBreach, sinceLastClose } from '@tailrace/analysis';
import { firstFew, isoTime, weakMemo } from '@tailrace/basics';
import { contained, evaluateWatched, type Evaluation, type Figures } from '@tailrace/evaluation';
import {
  totalNotInVar,
  type AlertEvent,
  type LimitEvent,
  type LimitStatus,
  type RejectedEvent,
} from '@tailrace/events';
import {
  Incidents,
  limitKey,
  Spells,
  type Incident,
  type Reading,
  type Stamp,
} from '@tailrace/limits';
import { isSliced, type Frame, type Position, type State, type Touched } from '@tailrace/state';
import { movesNavOver, sparedBy } from './affected.ts';
import { limitChanges } from './limit-changes.ts';
import { limitStatus, type LimitTest } from './limit-status.ts';
import {
  arePlacedAlike,
  isAwaitingBook,
  mayMove,
  NO_LONGER_APPLIES,
  placeLimits,
  placeSlicedLimits,
  readingOfPlaced,
  type PlacedLimit,
} from './placed-limits.ts';

/** What the limits need of the monitor that they are part of. */
interface Owner {
  owns(book: string): boolean;
  /** With slow measures as they last ran. */
  figuresOf(at: Evaluation, book: string): Figures;
}

/** A limit is near from this share of its `warn` level, with the risks not in VaR, or with an open incident. */
const NEAR_SHARE = 0.8;

/** What decides which limits the next frames test. */
export interface InterimCheckpoint {
  /** By `limitKey`. */
  readonly near: readonly string[];
  /** The books with limits that an interim frame has left for the next sweep. */
  readonly deferred: readonly string[];
}

interface Placement {
  readonly limits: readonly PlacedLimit[];
  /** The books that there were, and the limits on slices, of every shard. */
  readonly books: readonly string[];
  readonly sliced: readonly PlacedLimit[];
}

/** The limits on slices after each frame, cached so that the shards share the work. */
const slicedAfter = new WeakMap<Touched, PlacedLimit[]>();

/** The limits on one shard's books, and their incidents. */
export class LimitWatch {
  /** The books whose limits' status may have changed. The caller that copies statuses to the store empties this set. */
  readonly retested = new Set<string>();
  private readonly incidents: Incidents;
  private placed?: Placement;
  private readonly near: Set<string>;
  private readonly deferred: Set<string>;
  private readonly tests = new WeakMap<PlacedLimit, LimitTest>();

  constructor(
    private readonly shard: Owner,
    open?: readonly Incident[],
    interim?: InterimCheckpoint,
    readonly spells = new Spells(),
  ) {
    this.incidents = new Incidents(open);
    this.near = new Set(interim?.near);
    this.deferred = new Set(interim?.deferred);
  }

  get interimCheckpoint(): InterimCheckpoint {
    return { near: [...this.near].sort(), deferred: [...this.deferred].sort() };
  }

  get open(): Incident[] {
    return this.incidents.open;
  }

  /** The limits that had a book to watch at the last frame observed. */
  get inForce(): PlacedLimit[] {
    return this.placed?.limits.filter(({ vacancy }) => vacancy === undefined) ?? [];
  }

  /** The frame's limit events. Escalations come first, since their deadlines passed before the frame's input. */
  observe(
    at: Evaluation,
    frame: Frame,
    touched: Touched,
    affected: ReadonlySet<string>,
  ): (LimitEvent | RejectedEvent)[] {
    const stamp = { frame: frame.number, time: frame.time };
    const { limit: defined } = at.state.catalogue.defined;
    const isEdited = touched.limits.length > 0;
    const events = [
      ...this.incidents.escalate((id) => defined.get(id)?.escalateAfter, stamp, at.state.liveSince),
      ...this.acknowledge(frame, touched, stamp),
      ...(isEdited ? limitChanges(frame, touched).filter(({ book }) => this.shard.owns(book)) : []),
      ...this.placeAgain(at.state, touched, stamp),
      ...this.test(at, frame, touched, affected),
    ];
    if (at.isClosing) {
      const readings = this.limits(at.state).map(
        (limit) => [limit, this.tests.get(limit)?.reading ?? this.reading(at, limit)] as const,
      );
      this.spells.close(at.state.lastClose!.date, readings);
    }
    for (const event of events) if ('book' in event) this.retested.add(event.book);
    return events;
  }

  /** The status of each limit on the given books, or else on every book. */
  statuses(at: Evaluation, books?: ReadonlySet<string>): LimitStatus[] {
    const { frame, time } = at.state;
    return this.limits(at.state)
      .filter(({ book }) => books?.has(book) ?? true)
      .map((limit) => {
        const test = this.tests.get(limit) ?? { reading: this.reading(at, limit), frame, time };
        const daysOver = this.spells.daysOver(limit, at.state.market.dates);
        return limitStatus(limit, test, this.incidents.find(limit.id, limit), daysOver);
      });
  }

  private limits(state: State): readonly PlacedLimit[] {
    return (this.placed ?? this.place(state, placeSlicedLimits(state))).limits;
  }

  private place(state: State, sliced: PlacedLimit[]): Placement {
    const limits = placeLimits(state, sliced).filter(({ book }) => this.shard.owns(book));
    return (this.placed = { limits, books: state.books.all, sliced });
  }

  private acknowledge(
    { rejections }: Frame,
    { acknowledgements }: Touched,
    stamp: Stamp,
  ): (LimitEvent | RejectedEvent)[] {
    return acknowledgements.flatMap((given, place): LimitEvent | RejectedEvent | [] => {
      const { incident: id, limit, book, source, input } = given;
      if (!this.shard.owns(book)) return [];
      const open = this.open.filter((each) => each.limit === limit && each.book === book);
      const meant = open.find((each) => each.id === id);
      if (meant) return this.incidents.acknowledge(meant, given, stamp, place) ?? [];
      const ids = firstFew(open.map((each) => each.id).sort());
      const present =
        open.length === 0
          ? 'it has no open incident'
          : `its open ${open.length === 1 ? 'incident is' : 'incidents are'} ${ids}`;
      return {
        type: 'rejected',
        schema: 1,
        time: isoTime(stamp.time),
        frame: stamp.frame,
        id: `${stamp.frame}:${rejections.length + place}:${book}`,
        code: 'unknown-incident',
        reason: `${id} has closed, or never was an incident of ${limit} on ${book}; ${present}`,
        source,
        input,
      };
    });
  }

  /** Follows a change in the limits, the books or the slices, and ends the incidents that it leaves behind. */
  private placeAgain(state: State, touched: Touched, stamp: Stamp): AlertEvent[] {
    const { placed } = this;
    const hasSameBooks = touched.limits.length === 0 && placed?.books === state.books.all;
    if (hasSameBooks && !mayMove(placed.sliced, touched)) return [];
    if (!slicedAfter.has(touched)) slicedAfter.set(touched, placeSlicedLimits(state));
    const sliced = slicedAfter.get(touched)!;
    if (hasSameBooks && arePlacedAlike(placed.sliced, sliced)) return [];

    for (const { book } of placed?.limits ?? []) this.retested.add(book);
    const kept = new Set(
      this.place(state, sliced).limits.map((limit) => limitKey(limit.id, limit)),
    );
    for (const key of this.near) if (!kept.has(key)) this.near.delete(key);
    return this.open
      .filter((incident) => !kept.has(limitKey(incident.limit, incident)))
      .map((orphan) => this.incidents.end(orphan, NO_LONGER_APPLIES, stamp));
  }

  private test(
    at: Evaluation,
    frame: Frame,
    touched: Touched,
    affected: ReadonlySet<string>,
  ): AlertEvent[] {
    const { state } = at;
    const stamp = { frame: frame.number, time: frame.time };
    const isSpared = sparedBy(at, frame);
    const isRedefined = touched.everything || touched.limits.length + touched.scenarios.length > 0;
    // A new day's loss starts from nothing, whether or not the book is touched.
    const isNewDay = state.lastClose?.frame === stamp.frame - 1;
    const hasMarketMoved = touched.factors.size > 0 || touched.newDay;
    const stale = this.limits(state).filter(
      (limit) =>
        isRedefined ||
        (isNewDay && limit.figure === 'loss') ||
        (affected.has(limit.book) && !(this.tests.has(limit) && isSpared(limit))) ||
        (hasMarketMoved && isSliced(limit) && hasFlatPosition(state.books.positions(limit.book))) ||
        movesNavOver(state, limit, touched) ||
        (!touched.isInterim && this.deferred.has(limit.book)) ||
        (touched.changesRisk && this.mayHaveBeenVacant(limit)) ||
        limit.vacancy !== undefined,
    );
    const due = this.takeDue(stale, touched.isInterim);
    evaluateWatched(
      at,
      due.filter(({ vacancy }) => vacancy === undefined),
    );

    const alerts: AlertEvent[] = [];
    const breaches = new Map<AlertEvent, PlacedLimit>();
    for (const limit of due) {
      const { id, book, vacancy } = limit;
      const reading = this.reading(at, limit);
      this.tests.set(limit, { reading, frame: stamp.frame, time: stamp.time });
      this.retested.add(book);
      const isQuiet = vacancy !== undefined && isAwaitingBook(state, limit);
      if (isQuiet && !this.incidents.find(id, limit)) continue;
      const alert = this.incidents.observe(limit, reading, stamp);
      this.noteNearness(limit, reading);
      if (alert?.state === 'breach') breaches.set(alert, limit);
      if (alert) alerts.push(alert);
    }

    if (breaches.size > 1) contained(() => sinceLastClose(at)?.prepare([...breaches.values()]));
    for (const [alert, limit] of breaches)
      alert.explanation = explainBreach(at, limit, alert.observed!, touched);
    return alerts;
  }

  /** A trade in any book can bring the value that a `where` was waiting for. */
  private mayHaveBeenVacant(limit: PlacedLimit): boolean {
    return limit.where !== undefined && this.incidents.find(limit.id, limit)?.observed === null;
  }

  /** The limits to test now. On an interim frame the others wait for the next sweep. */
  private takeDue(limits: readonly PlacedLimit[], isInterim: boolean): readonly PlacedLimit[] {
    if (!isInterim) {
      this.deferred.clear();
      return limits;
    }
    return limits.filter((limit) => {
      const isNear = this.near.has(limitKey(limit.id, limit));
      if (!isNear) this.deferred.add(limit.book);
      return isNear;
    });
  }

  private noteNearness(limit: PlacedLimit, reading: Reading): void {
    const { id, max, warn = 1 } = limit;
    const whole = (reading.observed ?? 0) + totalNotInVar(reading.notInVar);
    if (whole >= NEAR_SHARE * warn * max || this.incidents.find(id, limit))
      this.near.add(limitKey(id, limit));
    else if (this.near.size > 0) this.near.delete(limitKey(id, limit));
  }

  private reading(at: Evaluation, limit: PlacedLimit): Reading {
    return readingOfPlaced(at, limit, () => this.shard.figuresOf(at, limit.book));
  }
}

/** Positions that cancel in a book may be in different slices, which a price then moves though the book stands still. */
const hasFlatPosition = weakMemo((positions: readonly Position[]) =>
  positions.some(({ quantity }) => quantity === 0),
);
