// The outlier filter on ticks. A wild print is a tick too far from the last price to be believed by
// itself. It is held as the factor's `suspect` until the next tick confirms it. After a time it is used
// anyway, since a market may halt on it, but it does not become a close.
import { isoTime, type ReturnKind } from '@tailrace/basics';
import type { Arrival } from '@tailrace/events';
import type { Pace, Print, Quote, State, Suspect } from '@tailrace/state';
import { moveBetween } from '@tailrace/volatility';
import { originOf, type Draft } from './draft.ts';
import { moveFollowers } from './followers.ts';

/**
 * A leap is a price past this multiple of the last, or its inverse. 1987 and the franc in 2015 were
 * within it.
 */
const LEAP_MULTIPLE = 1.5;
/** A level that moves in points can double, or change its sign, as oil did in April 2020. */
const LEAP_MULTIPLE_IN_POINTS = 5;
const LEAP_DEVIATIONS = 10;

/** A busy feed has had this many ticks, each within this long of the one before. */
const BUSY_TICKS_MIN = 20;
const BUSY_GAP_MS_MAX = 30 * 60_000;
const PACE_MEMORY_TICKS = 50;

/** In a busy feed, a move is wild if it is this many of the usual ones, and large enough to matter. */
const JUMP_USUAL_MOVES = 10;
const JUMP_RETURN_MIN = 0.005;
const JUMP_DEVIATIONS_MIN = 0.5;

/** An option's price can double with its volatility, but a slipped decimal point goes past this. */
const OPTION_LEAP_MULTIPLE = 3;

/** Whether the price is a leap from the last, or a jump that is far larger than a busy feed's usual moves. */
export function isWild(
  state: State,
  symbol: string,
  last: Quote,
  price: number,
  time: number,
): boolean {
  if (isLeap(state, symbol, last.price, price)) return true;
  const { pace } = last;
  if (!pace || pace[0] < BUSY_TICKS_MIN || time - last.time > BUSY_GAP_MS_MAX) return false;
  const { returns } = state.catalogue.factor(symbol);
  const size = Math.abs(moveBetween(returns, last.price, price));
  const least =
    returns === 'absolute' ? JUMP_DEVIATIONS_MIN * volatilityOf(state, symbol) : JUMP_RETURN_MIN;
  return size > JUMP_USUAL_MOVES * pace[1] && size > least;
}

/** Whether the move is as large as a slipped decimal point or a split makes, however busy the feed. */
export function isLeap(state: State, symbol: string, from: number, to: number): boolean {
  const { returns } = state.catalogue.factor(symbol);
  const bound = returns === 'absolute' ? LEAP_MULTIPLE_IN_POINTS : LEAP_MULTIPLE;
  const multiple = Math.abs(to / from);
  if (multiple <= bound && multiple >= 1 / bound) return false;
  const volatility = volatilityOf(state, symbol);
  // Near zero any multiple is easily reached, so there only a volatility can tell.
  if (Number.isNaN(volatility)) return returns !== 'absolute';
  return Math.abs(moveBetween(returns, from, to)) > LEAP_DEVIATIONS * volatility;
}

export function paceAfter(
  kind: ReturnKind,
  last: Quote,
  price: number,
  time: number,
): Pace | undefined {
  if (time - last.time > BUSY_GAP_MS_MAX) return last.pace;
  const usual = last.pace?.[1] ?? 0;
  const ticks = Math.min((last.pace?.[0] ?? 0) + 1, PACE_MEMORY_TICKS);
  return [ticks, usual + (Math.abs(moveBetween(kind, last.price, price)) - usual) / ticks];
}

/** As of the last close. NaN if it is unknown. */
function volatilityOf({ market }: State, symbol: string): number {
  return Math.sqrt(market.factors.get(symbol)?.series.variance ?? NaN);
}

/** An instrument's wild print is explained if its factors have moved to match it. */
export function isUnexplainedWildPrint(
  draft: Draft,
  symbol: string,
  last: Quote,
  price: number,
  time: number,
): boolean {
  const { state } = draft;
  if (!isWild(state, symbol, last, price, time)) return false;
  const expected = draft.marketPrices.expectedPrice(symbol);
  if (Number.isNaN(expected)) return true;
  if (state.holdable(symbol)!.underlying === undefined)
    return isWild(state, symbol, { ...last, price: expected }, price, time);
  return Math.max(price / expected, expected / price) > OPTION_LEAP_MULTIPLE;
}

/**
 * Confirms or rejects the symbol's suspect, if it has one. Returns true if this print is held as
 * the new suspect.
 */
export function holdForConfirmation(
  draft: Draft,
  symbol: string,
  print: Print,
  arrival: Arrival,
): boolean {
  const { state } = draft;
  const earlier = state.market.factors.get(symbol)?.suspect;
  if (earlier?.stage === 'in-use') withdraw(draft, symbol, earlier);
  const last = draft.latestQuote(symbol);
  const isConfirmed = !!earlier && !!last && confirms(state, symbol, last, earlier, print);
  const isHeld = !isConfirmed && !!last && needsConfirming(draft, symbol, last, print);

  if (earlier && !isConfirmed) {
    const reason =
      `${symbol} printed at ${earlier.price} at ${isoTime(earlier.time)}, far from ${last!.price}, ` +
      `and its next price was ${print.price}`;
    draft.reject({ code: 'unconfirmed-print', reason, ...earlier.origin });
  }
  if (earlier || isHeld) {
    const suspect = isHeld
      ? { ...print, stage: 'held' as const, origin: originOf(arrival) }
      : undefined;
    draft.add({ kind: 'suspect', symbol, suspect });
  }
  return isHeld;
}

/** The held prints that have waited out their `confirmWithin` by this time. */
export function overdueSuspects(state: State, time: number): [symbol: string, suspect: Suspect][] {
  const due: [string, Suspect][] = [];
  for (const { symbol, suspect } of state.market.suspected) {
    if (suspect!.stage === 'held' && time >= suspect!.time + waitMs(state, symbol))
      due.push([symbol, suspect!]);
  }
  return due;
}

export function useOverdueSuspects(draft: Draft): void {
  if (draft.state.market.suspected.size === 0) return;
  for (const [symbol, suspect] of overdueSuspects(draft.state, draft.time)) {
    draft.applyQueuedTicks();
    const { quote, today, calibration } = draft.state.market.factors.get(symbol)!;
    draft.add({
      kind: 'suspect',
      symbol,
      suspect: {
        ...suspect,
        stage: 'in-use',
        before: { quote: quote!, today, amount: calibration?.amount },
      },
    });
    moveFollowers(draft, symbol, suspect.price, suspect.time);
    draft.quote(symbol, { price: suspect.price, time: suspect.time, pace: quote!.pace });
    const amount = draft.marketPrices.impliedBy(symbol, suspect.price);
    if (amount?.ok) draft.calibrate(symbol, amount.value);
  }
}

/**
 * Call before a close, to keep unconfirmed prints out of it. A tick in the next day can still
 * confirm them.
 */
export function lapseSuspects(draft: Draft): void {
  for (const { symbol, suspect } of [...draft.state.market.suspected]) {
    if (suspect!.stage === 'lapsed') continue;
    if (suspect!.stage === 'in-use') withdraw(draft, symbol, suspect!);
    draft.add({
      kind: 'suspect',
      symbol,
      suspect: { ...suspect!, stage: 'lapsed', before: undefined },
    });
  }
}

function withdraw(draft: Draft, symbol: string, { before, time }: Suspect): void {
  moveFollowers(draft, symbol, before!.quote.price, time);
  draft.add({ kind: 'withdrawal', symbol, ...before! });
}

function needsConfirming(
  draft: Draft,
  symbol: string,
  last: Quote,
  { price, time }: Print,
): boolean {
  const { state } = draft;
  return (
    isUnexplainedWildPrint(draft, symbol, last, price, time) &&
    waitMs(state, symbol) > 0 &&
    // A price stamped at the bell is a stated close.
    state.catalogue.calendar.dayAt(time).closeTime !== time
  );
}

/**
 * A print confirms the suspect if it is nearer to the suspect than to the last good price, and is
 * no leap from the suspect.
 */
function confirms(
  state: State,
  symbol: string,
  last: Quote,
  suspect: Print,
  { price }: Print,
): boolean {
  const { returns } = state.catalogue.factor(symbol);
  const distanceFrom = (other: number): number => Math.abs(moveBetween(returns, other, price));
  return (
    distanceFrom(suspect.price) < distanceFrom(last.price) &&
    !isLeap(state, symbol, suspect.price, price)
  );
}

function waitMs({ catalogue }: State, symbol: string): number {
  return catalogue.factor(symbol).confirmWithin ?? catalogue.settings.confirmWithin;
}
