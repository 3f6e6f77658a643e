// What a split, a dividend or a roll does to the holdings that rest on a price.
import type { Holdable } from '@tailrace/pricing';
import {
  adjustedPrice,
  adjustedTrade,
  pricedBy,
  type AdjustmentTerms,
} from '../adjustment-terms.ts';
import { beforeRestating } from '../baseline.ts';
import type { Adjustment } from '../frame.ts';
import { addLot, type Lot } from '../holding.ts';
import type { Marks } from '../marks.ts';
import type { Print } from '../quotes.ts';
import type { State } from '../state.ts';
import type { Touched } from '../touched.ts';
import { adjustPrices } from './adjusted-prices.ts';
import { partOfStated } from './part-changes.ts';

/** What is dated after it but was booked before it is taken out, and entered again on its terms. */
export function applyAdjustment(state: State, adjustment: Adjustment, touched: Touched): void {
  const { market, books, ledger } = state;
  const { symbol, terms, time, dated } = adjustment;
  const isLater = (other: number): boolean => dated && other >= time;
  // A dated contract with a price of its own stays at that price when its underlying rolls.
  const isUnrolled = (held: string): boolean =>
    terms.type === 'roll' &&
    state.holdable(held)!.lastDay !== undefined &&
    market.factors.get(held)?.calibration !== undefined;
  const isAffected = (held: string): boolean =>
    pricedBy(state.holdable(held)) === symbol && !isUnrolled(held);
  beforeRestating(state, { symbols: [symbol] });
  adjustPrices(market, adjustment, isLater);
  touched.everything = true;

  const marks = state.marksAt(time);
  const lotAt = (held: string, quantity: number, price?: number, mark?: Print): Lot => {
    const entry = mark && (isLater(mark.time) ? mark.price : adjustedPrice(terms, mark.price));
    return marks.lotFor(state.holdable(held), quantity, price ?? entry);
  };
  // Each is followed by its parts, if it has several.
  const holdings = [...books.holdings].flatMap(([book, held]) =>
    [...held.values()]
      .filter((holding) => isAffected(holding.symbol))
      .flatMap((whole) => [whole, ...books.parts.divided(book, whole.symbol)])
      .map((holding) => ({ book, holding, quantity: holding.quantity })),
  );
  const trades = [...ledger.trades.values()].filter(({ trade }) => isAffected(trade.symbol));
  const laterTrades = trades.filter(({ trade, isEntered }) => isEntered && isLater(trade.time));
  const laterStated = ledger.statedToday.filter(
    (each) => isAffected(each.symbol) && isLater(each.time),
  );
  const enterLater = (sign: 1 | -1): void => {
    for (const each of laterTrades)
      books.add(each.trade.book, each.trade.symbol, each.lot, sign, each.part);
    for (const each of laterStated)
      books.add(each.book, each.symbol, each.lot, sign, partOfStated(state, each));
  };

  enterLater(-1);
  for (const { holding } of holdings) {
    adjustLot(holding, terms, state.holdable(holding.symbol)!, marks);
    if (terms.type === 'split') holding.held *= terms.ratio;
  }
  for (const remembered of trades.filter(({ trade }) => !isLater(trade.time))) {
    const instrument = state.holdable(remembered.trade.symbol)!;
    adjustLot(remembered.lot, terms, instrument, marks);
    remembered.trade = adjustedTrade(remembered.trade, terms, instrument);
  }
  for (const remembered of ledger.trades.values()) {
    remembered.superseded &&= remembered.superseded.map((version) =>
      isAffected(version.symbol) && !isLater(version.time)
        ? adjustedTrade(version, terms, state.holdable(version.symbol)!)
        : version,
    );
  }
  for (const each of ledger.statedToday) {
    if (isAffected(each.symbol) && !isLater(each.time))
      adjustLot(each.lot, terms, state.holdable(each.symbol)!, marks);
  }
  for (const remembered of laterTrades) {
    const { symbol: traded, quantity, price } = remembered.trade;
    remembered.lot = lotAt(traded, quantity, price, remembered.enteredAt);
  }
  for (const each of laterStated) {
    each.lot = lotAt(each.symbol, each.lot.quantity, undefined, each.enteredAt);
  }
  enterLater(1);

  if (terms.type === 'split') {
    ledger.split(isAffected, terms.ratio, isLater);
    // A statement dated after the split has counted the new shares already.
    for (const { book, holding, quantity } of holdings) {
      if (!isLater(ledger.setAt(book, holding.symbol))) continue;
      const first = laterStated.find(
        (each) => each.book === book && each.symbol === holding.symbol,
      );
      const excess = lotAt(
        holding.symbol,
        quantity - holding.quantity,
        undefined,
        first?.enteredAt,
      );
      if (first && holding === books.holdings.get(book)!.get(holding.symbol))
        addLot(first.lot, excess);
      addLot(holding, excess);
      holding.quantity = quantity;
    }
  }
  books.forgetNet();
}

function adjustLot(lot: Lot, terms: AdjustmentTerms, instrument: Holdable, marks: Marks): void {
  if (terms.type === 'split') {
    lot.quantity *= terms.ratio;
    lot.carried *= terms.ratio;
    lot.uncosted *= terms.ratio;
  } else if (terms.type === 'roll' && instrument.isStatic) {
    // What was bought today is swapped too, which costs the gap. A future's cost is from the reference.
    const bought = lot.quantity - lot.carried;
    addLot(lot, marks.lotFor(instrument, bought, terms.to));
    addLot(lot, marks.lotFor(instrument, bought, terms.from), -1);
  }
}
