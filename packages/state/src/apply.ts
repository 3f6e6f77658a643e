import { applyAdjustment } from './apply/adjustments.ts';
import { configure, define, expireIncrease } from './apply/definitions.ts';
import { applyDepth, closeDepths } from './apply/depths.ts';
import { forget } from './apply/forgetting.ts';
import { backfill, giveEstimates } from './apply/history.ts';
import {
  bookFiled,
  bookLateVersion,
  bookOpening,
  bookPositions,
  bookTrade,
} from './apply/holdings.ts';
import { futuresOn, whileRestating } from './apply/recosting.ts';
import { beforeRestating, rollBaseline } from './baseline.ts';
import { closedDayOf } from './closed-day.ts';
import { noteOutgrown } from './cost/definition-costs.ts';
import { dayStartOf } from './day-start.ts';
import { editsIn } from './edits.ts';
import type { Change, Frame } from './frame.ts';
import { hasStaleNav, noteMissedMargin, whileClosing } from './fund-nav.ts';
import type { Lot } from './holding.ts';
import { Marks } from './marks.ts';
import { cursorKey, type State } from './state.ts';
import { Touched } from './touched.ts';

/** Moves the state on by one frame. It decides nothing, so every service gets the same state. */
export function apply(state: State, frame: Frame): Touched {
  if (frame.number !== state.frame + 1) {
    throw new Error(`Frame ${frame.number} cannot follow frame ${state.frame}`);
  }
  const touched = new Touched();
  for (const change of frame.changes) applyChange(state, change, touched);
  finishFrame(state, frame, touched);
  return touched;
}

export function finishFrame(state: State, frame: Frame, touched: Touched): void {
  rollBaseline(state);
  state.market.rebuildRestated();
  noteNewAttribute(state, touched);
  noteOutgrown(state, touched);
  for (const [id, run] of state.slowRuns) {
    run.isOutOfDate ||=
      touched.changesRisk && !touched.slowMeasures.has(id) && !touched.slowStarts.has(id);
  }
  state.frame = frame.number;
  state.time = frame.time;
  state.isInterim = touched.isInterim || undefined;
  for (const cursor of frame.cursors) state.cursors.set(cursorKey(cursor), cursor);
}

export function applyChange(state: State, change: Change, touched: Touched): void {
  const { market } = state;
  rollBaseline(state);
  if (!canShareRebuild(change)) market.rebuildRestated();
  for (const edit of editsIn(state, change)) touched.edits.push(edit);
  switch (change.kind) {
    case 'clock':
      state.clock = change.clock;
      state.liveSince = change.since;
      return;
    case 'settings':
      beforeRestating(state);
      configure(state, change.settings);
      touched.everything = true;
      return;
    case 'interim':
      touched.isInterim = true;
      return;
    case 'desk-file':
      state.deskFile = change.definitions;
      return;
    case 'define':
      define(state, change, touched);
      return;
    case 'history': {
      const symbols = change.history.closes.map(([symbol]) => symbol);
      beforeRestating(state, { symbols, dates: change.history.days.map(({ date }) => date) });
      for (const symbol of symbols) state.track(symbol);
      market.missed.add(change.missed ?? []);
      whileRestating(state, futuresOn(state, symbols), state.time, () => {
        backfill(market, change);
      });
      touched.everything = true;
      return;
    }
    case 'estimates': {
      beforeRestating(state);
      const { prices, volatilities } = change.estimates;
      for (const [symbol] of [...prices, ...volatilities]) state.track(symbol);
      giveEstimates(market, change.estimates);
      touched.everything = true;
      return;
    }
    case 'opening-positions':
      state.seededAt = change.time;
      bookOpening(state, change.rows, touched);
      return;
    case 'follows-files':
      state.followsFiles = true;
      return;
    case 'sized-rows':
      state.ledger.sizedRows = new Map(change.sizes);
      return;
    case 'filed-positions':
      bookFiled(state, change, touched);
      return;
    case 'quotes':
      for (const [symbol, price, time, pace] of change.quotes) {
        state.track(symbol);
        market.quote(symbol, price, time, pace);
        touched.factors.add(symbol);
      }
      return;
    case 'implied':
      for (const [symbol, implied] of change.marks) {
        market.ensure(symbol).implied = implied;
        touched.factors.add(symbol);
      }
      return;
    case 'calibrations':
      for (const [symbol, amount] of change.amounts) {
        market.calibrate(symbol, amount);
        touched.factors.add(symbol);
      }
      return;
    case 'unexplained': {
      const factor = market.ensure(change.symbol);
      factor.calibration = { amount: 0, opening: 0, ...factor.calibration, isUnexplained: true };
      touched.factors.add(change.symbol);
      return;
    }
    case 'recalibration':
      beforeRestating(state, { symbols: [] });
      whileRestating(state, change.keepsCosts ? [] : [change.symbol], change.time, () => {
        market.ensure(change.symbol).calibration = change.calibration;
      });
      touched.factors.add(change.symbol);
      touched.everything = true;
      return;
    case 'suspect':
      market.suspect(change.symbol, change.suspect);
      touched.factors.add(change.symbol);
      return;
    case 'withdrawal':
      Object.assign(market.ensure(change.symbol), {
        quote: change.quote,
        today: change.today,
        implied: undefined,
      });
      if (change.amount !== undefined) market.calibrate(change.symbol, change.amount);
      touched.factors.add(change.symbol);
      return;
    case 'adjustment':
      applyAdjustment(state, change.adjustment, touched);
      return;
    case 'price-doubts':
      market.ensure(change.symbol).doubts = change.doubts.length > 0 ? change.doubts : undefined;
      touched.everything = true;
      return;
    case 'split-doubt':
      market.ensure(change.symbol).doubtedSplit = change.date;
      return;
    case 'depth':
      for (const [symbol, depth] of change.depths) {
        applyDepth(state, symbol, depth);
        touched.factors.add(symbol);
      }
      return;
    case 'trade':
      noteIfNew(state, change.trade.book);
      bookTrade(state, change.trade, touched);
      return;
    case 'late-version':
      bookLateVersion(state, change.trade, touched);
      return;
    case 'position':
      noteIfNew(state, change.book);
      bookPositions(state, change, touched);
      return;
    case 'doubtful-trade':
      state.ledger.noteRejected(change.book, change.symbol, change.quantity);
      return;
    case 'old-trade':
      state.ledger.retire(change.id);
      return;
    case 'close':
      whileClosing(state, () => {
        close(state);
      });
      touched.everything = true;
      return;
    case 'open':
      if (!market.openDay) state.forgetResolved();
      leaveUnclosedDay(state, change, touched);
      market.open(change.day, change.time, change.missed);
      touched.newDay = true;
      state.startTime ||= change.time;
      touched.everything ||= hasStaleNav(state);
      return;
    case 'fits':
      for (const [symbol, fit] of change.fits) {
        market.refit(market.ensure(symbol), fit);
        touched.factors.add(symbol);
      }
      return;
    case 'slow-measures':
      for (const id of change.ids) {
        state.slowRuns.set(id, { time: change.time, isOutOfDate: false });
        touched.slowMeasures.add(id);
      }
      return;
    case 'slow-starts':
      for (const [id, endsAt] of change.ends) {
        state.slowRuns.set(id, { time: change.time, isOutOfDate: false, endsAt });
        touched.slowStarts.add(id);
      }
      return;
    case 'slow-ends':
      for (const id of change.ids) {
        delete state.slowRuns.get(id)!.endsAt;
        touched.slowEnds.add(id);
      }
      return;
    case 'acknowledge':
      // Incidents are not part of the state: each shard keeps its own.
      touched.acknowledgements.push(change.acknowledgement);
      return;
    case 'increase':
      if (change.until === undefined) expireIncrease(state, change.id, touched);
      else state.increases.set(change.id, change.until);
      return;
    case 'propose':
      state.proposals.set(change.proposal.id, change.proposal);
      return;
    case 'proposal-end':
      state.proposals.delete(change.id);
      return;
    case 'heartbeat':
      return;
    case 'full':
      market.isFull = true;
      return;
    case 'forget':
      forget(state, change, touched);
      return;
    case 'rhythms':
      market.feed = change.feed;
      for (const [symbol, rhythm] of change.rhythms) market.ensure(symbol).rhythm = rhythm;
      for (const [symbol, runs] of change.runs) market.ensure(symbol).runs = runs;
      return;
    case 'missed-close':
      for (const symbol of change.symbols) {
        const factor = market.ensure(symbol);
        factor.missedCloseAfter = factor.quote!.time;
      }
      return;
    case 'staleness':
      for (const [symbol, stale] of change.stale) {
        market.ensure(symbol).stale = stale;
        touched.factors.add(symbol);
      }
      return;
  }
}

/**
 * Whether the covariance's rebuild can wait until after this change. A definition or a history
 * changes only its own factors' returns, but missed days rescale every factor's.
 */
function canShareRebuild(change: Change): boolean {
  return change.kind === 'define' || (change.kind === 'history' && !change.missed);
}

/** A limit on any book may have been waiting for the attribute, so every book's slices and results are computed again. */
function noteNewAttribute({ books: { parts }, catalogue }: State, touched: Touched): void {
  if (!parts.hasNewName) return;
  parts.hasNewName = false;
  catalogue.revision = {};
  touched.everything = true;
}

function noteIfNew({ books, ledger }: State, book: string): void {
  if (books.holdings.has(book) || ledger.statements.has(book)) return;
  ledger.statementsOf(book).beganWithEvent = true;
}

function close(state: State): void {
  const { market, ledger } = state;
  const { date, closeTime } = market.openDay!;
  rollPnl(state);
  ledger.forgetOld(closeTime, (book) => state.books.holdings.has(book));
  closeDepths(market);
  const start = dayStartOf(market);
  market.close(date);
  state.lastClose = { date, frame: state.frame + 1, start };
}

/** A trading day that got no prices has no close, but what was traded in it is not the next day's P&L. */
function leaveUnclosedDay(
  state: State,
  { day, missed = [] }: Extract<Change, { kind: 'open' }>,
  touched: Touched,
): void {
  const { openDay, dates } = state.market;
  if (!openDay || state.lastClose?.date === openDay.date) return;
  const isSuppliedAsHistory = openDay.date <= (dates.at(-1) ?? '');
  if (missed.length === 0 && !isSuppliedAsHistory) return;
  rollPnl(state);
  noteMissedMargin(state, day.previous.closeTime);
  touched.everything = true;
}

/** Records each holding's P&L for the open day, and starts the next day's P&L from the present marks. */
function rollPnl(state: State): void {
  const marks = new Marks(state.market, state.market.openDayNumber());
  const pnlOf = (symbol: string, lot: Lot): number =>
    marks.dayPnl(state.holdable(symbol), lot) ?? 0;
  state.books.closedDay = closedDayOf(state, pnlOf);
  state.books.close(pnlOf);
  state.ledger.roll(pnlOf);
}
