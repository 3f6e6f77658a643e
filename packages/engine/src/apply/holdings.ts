// How trades and position statements change the books.
import type { Entries, HoldingRow } from '@tailrace/events';
import type { BookedTrade } from '../frame.ts';
import { pricedBy } from '../state/adjustment-terms.ts';
import { withParents } from '../state/books.ts';
import type { Print } from '../state/factor.ts';
import { addLot, lotOf, type Lot } from '../state/holding.ts';
import type { RememberedTrade } from '../state/ledger.ts';
import type { State } from '../state/state.ts';
import type { Touched } from '../touched.ts';

/** Puts an undated trade after a statement of the same time, so a resent statement keeps it. */
const JUST_AFTER_MS = 0.5;

/** A higher version undoes the earlier one, and then enters in its place. */
export function bookTrade(state: State, trade: BookedTrade, touched: Touched): void {
  const { ledger } = state;
  const move = ({ book, symbol }: BookedTrade, lot: Lot, sign: 1 | -1, time: number): boolean => {
    const setAt = ledger.setAt(book, symbol);
    if (trade.dated && time <= setAt) return false;
    ledger.recordMovement(book, symbol, Math.max(time, setAt + JUST_AFTER_MS), sign * lot.quantity);
    if (lot.quantity !== 0) enter(state, book, symbol, lot, sign, touched);
    return true;
  };

  const earlier = ledger.trades.get(trade.id);
  const time = Math.max(trade.time, earlier?.trade.time ?? 0);
  if (earlier) move(earlier.trade, earlier.lot, -1, time);
  const lot = lotOfTrade(state, trade, earlier);
  const isEntered = move(trade, lot, 1, time);
  const enteredAt = trade.price === undefined ? printOf(state, trade.symbol) : undefined;
  ledger.trades.set(trade.id, { trade: { ...trade, time }, lot, isEntered, enteredAt });
}

/** A corrected price or quantity is still the trade of its day, with that day's rates and coupons. */
function lotOfTrade(state: State, trade: BookedTrade, earlier?: RememberedTrade): Lot {
  const { symbol, quantity, price, time } = trade;
  const marks = state.marksAt(time);
  const at = (paid?: number): Lot => marks.lotFor(state.holdable(symbol), quantity, paid);
  const isCorrection =
    earlier?.trade.symbol === symbol &&
    earlier.trade.quantity !== 0 &&
    (earlier.trade.price === undefined) === (price === undefined);
  if (!isCorrection) return at(price);

  const lot = at(price);
  addLot(lot, at(earlier.trade.price), -1);
  addLot(lot, earlier.lot, quantity / earlier.trade.quantity);
  return { ...lot, quantity };
}

/** Sets holdings as of `time`. Trades dated later stay on top, and a later statement stands. */
export function bookPositions(
  state: State,
  statement: {
    book: string;
    holdings: Entries<number>;
    whole: boolean;
    time: number;
    dated: boolean;
  },
  touched: Touched,
): void {
  const { books, ledger } = state;
  const { book, whole, time, dated } = statement;
  const includedUpTo = dated ? time : time + JUST_AFTER_MS;
  const stated = new Map(statement.holdings);
  const marks = state.marksAt(time);
  if (!books.holdings.has(book)) touch(book, touched);
  const held = books.ensure(book);
  const leftOut = whole ? [...held.keys(), ...ledger.symbolsTraded(book)] : [];

  for (const symbol of new Set([...stated.keys(), ...leftOut])) {
    if (time < ledger.setAt(book, symbol)) continue;
    if (!whole) ledger.statementsOf(book).setAt.set(symbol, time);
    const quantity = (stated.get(symbol) ?? 0) + ledger.tradedAfter(book, symbol, includedUpTo);
    const change = quantity - books.quantity(book, symbol);
    if (change === 0) continue;
    const lot = marks.lotFor(state.holdable(symbol), change);
    enter(state, book, symbol, lot, 1, touched);
    ledger.statedToday.push({ book, symbol, time, lot, enteredAt: printOf(state, symbol) });
    // Adding the change back can miss the stated figure by a rounding.
    held.get(symbol)!.quantity = quantity;
  }
  if (whole) ledger.statementsOf(book).wholeAt = time;
}

/** The desk file's positions count as held at the last close. */
export function bookOpening(state: State, rows: readonly HoldingRow[], touched: Touched): void {
  for (const { book, symbol, quantity } of rows) {
    enter(state, book, symbol, lotOf(quantity, { carried: quantity }), 1, touched);
  }
}

function printOf(state: State, symbol: string): Print | undefined {
  const instrument = state.holdable(symbol);
  const name = instrument?.underlying === undefined ? pricedBy(instrument) : undefined;
  const factor = name === undefined ? undefined : state.market.factors.get(name);
  return factor?.quote && { price: factor.level!, time: factor.quote.time };
}

function enter(
  state: State,
  book: string,
  symbol: string,
  lot: Lot,
  sign: 1 | -1,
  touched: Touched,
): void {
  state.books.add(book, symbol, lot, sign);
  // Being held makes a factor known, so a scenario can name it before its first tick.
  for (const factor of state.holdable(symbol)?.factors ?? []) state.track(factor);
  touch(book, touched);
}

function touch(book: string, touched: Touched): void {
  for (const path of withParents(book)) touched.books.add(path);
}
