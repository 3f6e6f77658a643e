// A backtest over several days follows the positions that were held when each forecast was made,
// whatever has been traded since. A close wipes out what it needs for that, so it is noted first.
import type { Entries } from '@tailrace/basics';
import { pricedBy } from './adjustment-terms.ts';
import type { ClosedDay } from './books.ts';
import { lotOf, netQuantity, type Lot } from './holding.ts';
import type { State } from './state.ts';

/** Call before the books close. Undefined for a desk whose measures are all of one day. */
export function closedDayOf(
  state: State,
  pnlOf: (symbol: string, lot: Lot) => number,
): ClosedDay | undefined {
  const { books, market } = state;
  const { defined } = state.catalogue;
  if ([...defined.measure.values()].every(({ horizon }) => horizon === 1)) return undefined;
  const tradedIn = (book: string): Entries<number> =>
    books
      .positions(book)
      .map(({ symbol, quantity, held }): [string, number] => [symbol, netQuantity(quantity, -held)])
      .filter(([, change]) => change !== 0);
  const symbols = new Set([...defined.instrument.keys(), ...market.factors.keys()]);
  const oneUnit = lotOf(1, { carried: 1 });
  return {
    traded: new Map(books.paths().map((book) => [book, tradedIn(book)])),
    units: new Map(
      Array.from(symbols, (symbol) => [
        symbol,
        { pnl: pnlOf(symbol, oneUnit), splitRatio: splitRatioOf(state, symbol) },
      ]),
    ),
  };
}

function splitRatioOf(state: State, symbol: string): number {
  const factor = pricedBy(state.holdable(symbol));
  const { adjustments = [] } = (factor !== undefined && state.market.factors.get(factor)) || {};
  return adjustments.reduce(
    (all, { terms }) => all * (terms.type === 'split' ? terms.ratio : 1),
    1,
  );
}
