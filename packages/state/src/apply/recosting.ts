import type { Holdable } from '@tailrace/pricing';
import { addLot, type Lot } from '../holding.ts';
import type { State } from '../state.ts';

/**
 * Follows a change in an instrument's terms, such as its multiplier or currency. Today's trades were
 * costed under the old ones, and the difference would otherwise show as P&L.
 */
export function recost(state: State, symbol: string, before: Holdable | undefined): void {
  const { books, ledger } = state;
  const after = state.holdable(symbol);
  const marks = state.marksAt(state.time);
  const remarked = (quantity: number): Lot => {
    const change = marks.lotFor(after, quantity);
    addLot(change, marks.lotFor(before, quantity), -1);
    return change;
  };

  const pricedToday = new Map<string, number>();
  for (const { trade, lot, isEntered } of ledger.trades.values()) {
    if (trade.symbol !== symbol || !isEntered || lot.carried !== 0) continue;
    const { book, quantity, price } = trade;
    if (price === undefined) {
      addLot(lot, remarked(quantity));
      continue;
    }
    const change = marks.lotFor(after, quantity, price);
    addLot(change, lot, -1);
    addLot(lot, change);
    books.add(book, symbol, change);
    pricedToday.set(book, (pricedToday.get(book) ?? 0) + quantity);
  }

  for (const [book, holdings] of books.holdings) {
    const holding = holdings.get(symbol);
    const atMark = holding ? holding.quantity - holding.carried - (pricedToday.get(book) ?? 0) : 0;
    if (atMark !== 0) books.add(book, symbol, remarked(atMark));
  }
}
