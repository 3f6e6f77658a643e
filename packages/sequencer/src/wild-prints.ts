// Which ticks are too far from the last to be believed by themselves.
import type { ReturnKind } from '@tailrace/basics';
import type { Pace, Quote, State } from '@tailrace/state';

/** Past this multiple of the last price, or its inverse. 1987 and the franc in 2015 were within it. */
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

/** In logarithms, so that a fall and the rise that undoes it are the same size. */
export function moveBetween(kind: ReturnKind, from: number, to: number): number {
  return kind === 'absolute' ? to - from : Math.log(to / from);
}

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

/** A slipped decimal point or a split, at any pace. */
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
  const [before, usual] = last.pace ?? [0, 0];
  const ticks = Math.min(before + 1, PACE_MEMORY_TICKS);
  return [ticks, usual + (Math.abs(moveBetween(kind, last.price, price)) - usual) / ticks];
}

/** As of the last close. NaN if it is unknown. */
function volatilityOf({ market }: State, symbol: string): number {
  return Math.sqrt(market.factors.get(symbol)?.series.variance ?? NaN);
}
