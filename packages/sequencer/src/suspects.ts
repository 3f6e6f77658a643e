// A wild print waits for the next tick to confirm it. After a time it is used anyway, since a market
// may halt on it, but it does not become a close.
import { isoTime } from '@tailrace/basics';
import type { Arrival } from '@tailrace/events';
import type { Print, Quote, State, Suspect } from '@tailrace/state';
import { originOf, type Draft } from './draft.ts';
import { moveFollowers } from './followers.ts';
import { isLeap, isWild, moveBetween } from './wild-prints.ts';

/** An option's price can double with its volatility, but a slipped decimal point goes past this. */
const OPTION_LEAP_MULTIPLE = 3;

/** A wild print is no surprise if it is an instrument's, and its factors have moved to explain it. */
export function isSurprise(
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

/** Settles the symbol's last suspect, if it has one. Returns true if this print becomes the next. */
export function holdsBack(draft: Draft, symbol: string, print: Print, arrival: Arrival): boolean {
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

/** The prints that have waited for long enough by this time. */
export function overdue(state: State, time: number): [symbol: string, suspect: Suspect][] {
  const due: [string, Suspect][] = [];
  for (const { symbol, suspect } of state.market.suspected) {
    if (suspect!.stage === 'held' && time >= suspect!.time + waitMs(state, symbol))
      due.push([symbol, suspect!]);
  }
  return due;
}

export function releaseOverdue(draft: Draft): void {
  if (draft.state.market.suspected.size === 0) return;
  for (const [symbol, suspect] of overdue(draft.state, draft.time)) {
    draft.settle();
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

/** Call before a close. A tick in the next day can still confirm them. */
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
    isSurprise(draft, symbol, last, price, time) &&
    waitMs(state, symbol) > 0 &&
    // A price stamped at the bell is a stated close.
    state.catalogue.calendar.dayAt(time).closeTime !== time
  );
}

/** It is nearer to the suspect than to the last good price, and is no leap from that either. */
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
