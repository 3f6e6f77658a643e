import type { Arrival, DeskFilesStatus, InputEvent } from '@tailrace/events';
import {
  noteOutgrown,
  type Clock,
  type Cursor,
  type Frame,
  type State,
  type Touched,
} from '@tailrace/state';
import { decideAcknowledgement } from './acknowledgements.ts';
import { decideAdjustment } from './adjustments.ts';
import { applyDesk, limitsWithNoBook } from './apply-desk.ts';
import { Authors } from './authors.ts';
import { closeIfQuoted, decideClose, openDay } from './closes.ts';
import { decideDefinition } from './definitions.ts';
import type { Desk, StartOptions } from './desk.ts';
import { Draft, originOf, type Refusal } from './draft.ts';
import { isHeartbeatDue } from './heartbeats.ts';
import { decideFund, decideNav } from './funds.ts';
import { decideHistory } from './history.ts';
import { decidePositions, decideTrade } from './holdings.ts';
import {
  decideIncrease,
  nextExpiry,
  startAndEndIncreases,
  startOrEndIncrease,
} from './increases.ts';
import { checkNotFuture, checkTime } from './plausible-time.ts';
import { loadVectors } from './pnl-vectors.ts';
import { decideProposal, endOutdatedProposals, expireProposals } from './proposals.ts';
import { dueFits, type FitAhead } from './refits.ts';
import type { Reload } from './reload.ts';
import { slowChanges } from './slow-measures.ts';
import { stalenessChanges } from './staleness.ts';
import { eventInQuotedUnit, statesCurrency } from './stated-currency.ts';
import { statedTime, type Step } from './steps.ts';
import { decideTick, factorsFirst } from './ticks.ts';
import { overdueSuspects, useOverdueSuspects } from './wild-prints.ts';

const DEFAULT_CADENCE_MS = 100;

/**
 * Decides what each input means and cuts the result into frames. It has no clock: `now` is always
 * passed in. While `onFrame` runs, the state stands exactly at that frame.
 */
export class Sequencer {
  /** No frame spans more event time than this, so catching up hides no breach. */
  spanMs = DEFAULT_CADENCE_MS;
  /** The most event time between sweeps, the frames on which every limit is tested. With 0, every frame is a sweep. */
  sweepMs = 0;
  /** GARCH fits that a thread made before they were due, by symbol. They save time and change nothing. */
  fitsAhead: ReadonlyMap<string, FitAhead> = new Map();
  private readonly draft: Draft;
  private reload?: Reload;
  private sweptAt = -Infinity;
  /** The earliest and latest times of the frame in the making. */
  private readonly span = { from: Infinity, to: -Infinity };

  constructor(
    readonly state: State,
    private readonly onFrame: (frame: Frame, touched: Touched) => void,
  ) {
    this.draft = new Draft(state);
  }

  /** Whether the state has run ahead of the last frame. */
  get hasDraft(): boolean {
    return !this.draft.isEmpty;
  }

  /** Seeds an empty pipeline, or applies a desk file's edits. Returns warnings for the user. */
  start(clock: Clock, desk: Desk | undefined, options: StartOptions): string[] {
    this.draft.realTime = options.realTime ?? (clock === 'wall' ? options.startTime : undefined);
    if (clock !== this.state.clock)
      this.draft.add({ kind: 'clock', clock, since: options.startTime });
    const { warnings, reload } = applyDesk(this.draft, desk, options);
    this.reload = reload;
    startAndEndIncreases(this.draft);
    this.cut();
    return warnings;
  }

  /**
   * After a restart, call it once the unread input has been taken. It takes in the rest of the desk's
   * files, and returns the books that took new rows, with warnings for the user.
   */
  finishReload(): { books: string[]; warnings: string[] } {
    const { reload, state } = this;
    if (!reload) return { books: [], warnings: [] };
    // On the wall clock these days pass by themselves. On the event clock the files tell the time.
    const { lastDay } = reload.closes;
    if (state.clock === 'event' && lastDay) this.advanceThroughExpiries(lastDay.closeTime + 1);
    if (state.market.openDay) reload.closes.takeBefore(state.market.openDay.date);
    const books = reload.takePositions();
    this.cut();
    return { books, warnings: [...(reload.status?.problems ?? []), ...limitsWithNoBook(state)] };
  }

  /** Where the pipeline differs from the files that it was restarted with. */
  get deskFiles(): DeskFilesStatus | undefined {
    return this.reload?.status;
  }

  /** For a rehearsal, which moves only the factors: each instrument keeps the spread or volatility that its last price implied. */
  freezeMarketPrices(): void {
    this.draft.recalibrator.freeze();
  }

  /** Makes a frame with no input, so that results for the new day replace those of a close. */
  beginDay(time: number): void {
    this.advanceTo(time);
    this.draft.add({ kind: 'heartbeat' });
  }

  /**
   * Whether the step's time is so far off that it can be refused ahead of earlier steps. On the event clock a far-off time may only
   * be waiting for other partitions to fill the gap, unless the step after it is not far off.
   */
  isRefusableOutOfTurn(step: Step, next: Step | undefined, now: number): boolean {
    if (!this.checkTime(step, now)) return false;
    if (this.state.clock === 'wall' || step.time > now) return true;
    return next?.dated === true && !this.checkTime(next, now);
  }

  wouldClose(step: Step, now: number): boolean {
    const closeTime = this.state.market.openDay?.closeTime ?? Infinity;
    return (step.closes || this.timeOf(step, now) > closeTime) && !this.checkTime(step, now);
  }

  take(step: Step, now: number, cursor?: Cursor): void {
    const { draft, state } = this;
    draft.realTime = now;
    const badTime = this.checkTime(step, now);
    const time = this.timeOf(step, now);
    const reached = this.clockAfter(step, now);
    if (!badTime) this.advanceThroughExpiries(reached);

    const [accepted, dayBefore] = [draft.accepted, state.market.openDay];
    for (const rejection of step.rejections) draft.reject(rejection);
    const undatedTime = draft.time;
    const { arrivals } = step;
    let authors: Authors | undefined;
    for (const arrival of arrivals.length > 1 ? factorsFirst(draft, arrivals) : arrivals) {
      const { event } = arrival;
      const stamp = event.time === undefined ? undatedTime : time;
      const refusal = isFeedEvent(event)
        ? this.decideInStep(arrival, step, badTime, stamp, now)
        : (authors ??= new Authors(draft, step)).take(arrival, () =>
            this.decideInStep(arrival, step, badTime, stamp, now),
          );
      if (refusal && !step.isPreview) draft.reject({ ...refusal, ...originOf(arrival) });
    }
    authors?.propose();
    draft.recalibrator.recalibrate();
    // After the step, since its own tick may have confirmed or replaced a suspect price, which is held back as a likely misprint.
    if (!step.isPreview) useOverdueSuspects(draft);
    if (cursor) draft.advanceCursor(cursor);

    if (state.market.openDay !== dayBefore) this.cut();
    else if (draft.accepted > accepted) this.widenSpan(reached);
  }

  /**
   * Whether moving to this time would close a day, make a price stale or fresh, use a suspect price that was held back,
   * run a slow measure or matter to a limit.
   */
  isDueAt(time: number): boolean {
    const { openDay } = this.state.market;
    this.draft.applyQueuedTicks();
    if (!openDay || time > openDay.closeTime) return true;
    if (overdueSuspects(this.state, time).length > 0) return true;
    if (time >= nextExpiry(this.state) || isHeartbeatDue(this.state, time)) return true;
    return stalenessChanges(this.state, time).length + slowChanges(this.draft, time).length > 0;
  }

  /** Moves the pipeline's time on with no input. */
  advanceTo(time: number): void {
    if (this.state.clock === 'wall') this.draft.realTime = time;
    this.advanceThroughExpiries(time);
    useOverdueSuspects(this.draft);
  }

  /** Ends the frame now if this step could not join it. Returns whether a frame ended. */
  cutBefore(step: Step, now: number): boolean {
    const { frame } = this.state;
    const closeTime = this.state.market.openDay?.closeTime ?? Infinity;
    if (!this.checkTime(step, now))
      this.cutIfBeyondSpan(Math.min(this.clockAfter(step, now), closeTime));
    return this.state.frame > frame;
  }

  /** Ends the frame, if it holds anything. */
  cut(): void {
    this.endFrame(this.draft.time - this.sweptAt < this.sweepMs);
  }

  /** Ends the frame as a sweep. After an interim frame, an empty sweep is made too, so that the postponed limits are tested. */
  sweep(): void {
    if (this.state.isInterim && !this.hasDraft) this.draft.add({ kind: 'heartbeat' });
    this.endFrame(false);
  }

  private endFrame(mayBeInterim: boolean): void {
    const { draft, state } = this;
    draft.recalibrator.recalibrate();
    draft.applyQueuedTicks();
    endOutdatedProposals(draft);
    if (draft.touched.everything) loadVectors(draft);
    const fits = draft.isEmpty ? [] : dueFits(state, this.fitsAhead);
    if (fits.length > 0) draft.add({ kind: 'fits', fits });
    const stale = stalenessChanges(state, draft.time);
    if (stale.length > 0) draft.add({ kind: 'staleness', stale });
    noteOutgrown(state, draft.touched);
    for (const change of slowChanges(draft, draft.time)) draft.add(change);
    if (draft.isEmpty && isHeartbeatDue(state, draft.time)) draft.add({ kind: 'heartbeat' });
    if (draft.isEmpty) return;

    const { everything, newDay, limits, scenarios, edits } = draft.touched;
    // An alert names the changes of its own frame, so a frame that changes a definition postpones no limit.
    const isPlain = !everything && !newDay && limits.length + scenarios.length + edits.length === 0;
    if (mayBeInterim && isPlain) draft.add({ kind: 'interim' });
    else this.sweptAt = draft.time;
    Object.assign(this.span, { from: Infinity, to: -Infinity });
    const { frame, touched } = draft.finish();
    this.onFrame(frame, touched);
  }

  private checkTime(step: Step, now: number): Refusal | undefined {
    return checkTime(this.draft, step, now);
  }

  private timeOf({ time, dated }: Step, now: number): number {
    return dated ? time : Math.max(this.draft.time, Math.min(time, now));
  }

  /**
   * The time that the step takes the pipeline to. A sender whose clock runs fast must not date other
   * senders' events or age their prices, so on the wall clock its own date only decides the day.
   */
  private clockAfter(step: Step, now: number): number {
    const { clock, market, catalogue } = this.state;
    const time = this.timeOf(step, now);
    const receivedAt = Math.min(step.sentAt ?? now, now);
    if (clock !== 'wall' || time <= receivedAt || !step.dated) return time;
    if (time <= (market.openDay?.closeTime ?? -Infinity)) return receivedAt;
    const { calendar } = catalogue;
    return Math.max(receivedAt, calendar.dayBefore(calendar.dayAt(time).date).closeTime + 1);
  }

  /** Moves the time on. Each limit increase or proposal that expires on the way gets a frame of its own. */
  private advanceThroughExpiries(time: number): void {
    const { state } = this;
    for (let expiry = nextExpiry(state); expiry <= time; expiry = nextExpiry(state)) {
      // An expiry must not be what starts the clock.
      this.advanceThroughClose(state.market.openDay ? expiry : time);
      startAndEndIncreases(this.draft);
      expireProposals(this.draft);
      this.cut();
    }
    this.advanceThroughClose(time);
  }

  /** Moves the time on, and closes the open day if its close is passed. */
  private advanceThroughClose(time: number): void {
    const { draft } = this;
    const { market, catalogue } = this.state;
    if (market.openDay && time > market.openDay.closeTime) {
      this.setTime(market.openDay.closeTime);
      this.reload?.closes.quoteAtBell();
      if (closeIfQuoted(draft)) {
        openDay(draft, catalogue.calendar.dayAfter(market.openDay.date));
        this.cut();
      }
    }
    this.setTime(time);
    if (time <= (market.openDay?.closeTime ?? 0)) return;
    const day = catalogue.calendar.dayAt(time);
    this.reload?.closes.takeBefore(day.date);
    openDay(draft, day);
  }

  private setTime(time: number): void {
    this.cutIfBeyondSpan(time);
    this.draft.time = Math.max(this.draft.time, time);
  }

  private cutIfBeyondSpan(time: number): void {
    const { from, to } = this.span;
    const isBeyond = Math.max(to, time) - Math.min(from, time) > this.spanMs;
    // What an interim frame leaves untested must not stand for longer than sweeps are apart.
    const isSweepDue = time - this.sweptAt > this.sweepMs;
    if (isSweepDue && (isBeyond || this.state.isInterim)) this.sweep();
    else if (isBeyond) this.cut();
  }

  private widenSpan(time: number): void {
    const { span } = this;
    span.from = Math.min(span.from, time);
    span.to = Math.max(span.to, time);
  }

  private decideInStep(
    arrival: Arrival,
    { isUpload }: Step,
    badTime: Refusal | undefined,
    time: number,
    now: number,
  ): Refusal | undefined {
    return isUpload
      ? this.decideUploaded(arrival, now)
      : (badTime ?? this.decide(arrival, time, now));
  }

  /** An upload does not move the clock to its events' times, so none may be far ahead of it. */
  private decideUploaded(arrival: Arrival, now: number): Refusal | undefined {
    const { draft, state } = this;
    const time = statedTime(arrival.event, state.catalogue.calendar) ?? draft.time;
    return checkNotFuture(time, draft.time) ?? this.decide(arrival, time, now);
  }

  private decide(arrival: Arrival, time: number, now: number): Refusal | undefined {
    let { event } = arrival;
    const { draft } = this;
    if (statesCurrency(event)) {
      const converted = eventInQuotedUnit(this.state, event);
      if (!converted.ok) return { code: 'invalid-price', reason: converted.reason };
      event = converted.value;
    }
    // A trade or a position may be costed at the instrument's mark, so calibrations must be current.
    if (event.type === 'trade' || event.type === 'position' || event.type === 'positions')
      draft.recalibrator.recalibrate();
    switch (event.type) {
      case 'tick':
        return decideTick(draft, event, time, now, arrival);
      case 'history':
        return decideHistory(draft, event);
      case 'trade':
        return decideTrade(draft, event, time);
      case 'position':
      case 'positions':
        return decidePositions(draft, event, time);
      case 'close':
        return decideClose(draft, event, arrival);
      case 'acknowledge':
        return decideAcknowledgement(draft, event, originOf(arrival));
      case 'split':
      case 'dividend':
      case 'roll':
        return decideAdjustment(draft, event, time);
      case 'increase':
        return decideIncrease(draft, event, time);
      case 'approve':
      case 'reject':
        return decideProposal(draft, event);
      case 'fund':
        return decideFund(draft, event, time);
      case 'nav':
        return decideNav(draft, event, time);
      case 'limit': {
        const refusal = decideDefinition(draft, event, time);
        startOrEndIncrease(draft, event.id);
        return refusal;
      }
      default:
        return decideDefinition(draft, event, time);
    }
  }
}

/** Ticks, trades and positions have no author, and stay out of the log of changes. */
function isFeedEvent({ type }: InputEvent): boolean {
  return type === 'tick' || type === 'trade' || type === 'position' || type === 'positions';
}
