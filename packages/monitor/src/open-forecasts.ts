// A forecast stays open for its horizon, and gathers the P&L of the positions that it was made on.
import type { Entries } from '@tailrace/basics';
import {
  standAloneRisks,
  swingOf,
  withIncompleteDay,
  type Evaluation,
  type Portfolio,
} from '@tailrace/evaluation';

/** With more than this share of its risk in markets that did not trade, a book's day is no test. */
const SHUT_SHARE_MAX = 1 / 3;

/** A change in a book's quantity, and the symbol's split ratio when it was made. */
type Traded = readonly [symbol: string, quantity: number, splitRatio: number];

/** Plain JSON. */
export interface OpenForecast {
  /** Null if none could be made, or its positions could not be followed. */
  var: number | null;
  readonly es: number | null;
  /** Since it was made. */
  pnl: number;
  /** The book's markets have traded on some day since. */
  isTested: boolean;
  /** In the day at whose close it was made. The forecasts before it did not hold these. */
  readonly traded: readonly Traded[];
}

/** What the day that has just closed brought to one book. */
export interface BookDay {
  /** On the positions held at the close before. */
  readonly pnl: number;
  /** The pipeline missed the close before, so `pnl` leaves out the move overnight. */
  readonly isIncomplete: boolean;
  readonly isShut: boolean;
  readonly traded: readonly Traded[];
  /** The day's P&L on earlier trades. NaN if a symbol has since been split or removed. */
  pnlOn(traded: readonly Traded[]): number;
}

export function bookDayOf(at: Evaluation, book: string): BookDay {
  const { portfolio } = at.book(book);
  const { closedDay } = at.state.books;
  const changes: Entries<number> = closedDay?.traded.get(book) ?? [];
  return {
    pnl: portfolio.row.unchangedPnl,
    isIncomplete: withIncompleteDay(at, portfolio).length > 0,
    isShut: shutShareOf(at, portfolio) > SHUT_SHARE_MAX,
    traded: changes.map(([symbol, quantity]) => [
      symbol,
      quantity,
      closedDay!.units.get(symbol)?.splitRatio ?? 1,
    ]),
    pnlOn: (traded) =>
      traded.reduce((sum, [symbol, quantity, splitRatio]) => {
        const unit = closedDay?.units.get(symbol);
        return sum + (unit?.splitRatio === splitRatio ? quantity * unit.pnl : NaN);
      }, 0),
  };
}

/** Adds the day to each forecast. They are in the order in which they were made. */
export function addDayTo(open: readonly OpenForecast[], day: BookDay): void {
  let { pnl } = day;
  for (const forecast of open.toReversed()) {
    if (day.isIncomplete || !Number.isFinite(pnl)) forecast.var = null;
    else forecast.pnl += pnl;
    forecast.isTested ||= !day.isShut;
    pnl -= day.pnlOn(forecast.traded);
  }
}

/** The share of the factors' separate risks that is in those with no quote on the day that closed. */
function shutShareOf(at: Evaluation, portfolio: Portfolio): number {
  const day = at.state.market.dates.length - 1;
  const isShut = portfolio.factors.map(({ source }) => !source.series.isObserved(day));
  if (!isShut.includes(true)) return 0;
  const risks = standAloneRisks(at, portfolio, () => true);
  let [shut, whole] = [0, 0];
  for (const [i, factor] of portfolio.factors.entries()) {
    const size = swingOf(risks.get(factor)!, factor.volatility);
    whole += size;
    if (isShut[i]) shut += size;
  }
  return whole === 0 ? 0 : shut / whole;
}
