import type { Outline } from './outline.ts';
import { unpacked } from './holding.ts';
import { restoreMarket, type MarketBulk } from './market-head.ts';
import { State } from './state.ts';

/** A state that can be evaluated. It takes over the past's memory. */
export function stateFrom(
  {
    frame,
    time,
    lastClose,
    settings,
    definitions,
    market,
    books,
    parts,
    impliedCash = [],
  }: Outline,
  past: MarketBulk,
  built?: Parameters<typeof restoreMarket>[3],
): State {
  const state = Object.assign(new State(), { frame, time, lastClose });
  state.catalogue.configure(settings);
  for (const { entry, time, since } of definitions) state.catalogue.define(entry, time, since);
  restoreMarket(state.market, market, past, built);
  for (const [book, holdings] of books) {
    const held = state.books.ensure(book);
    for (const holding of holdings) held.set(holding[0], unpacked(holding));
  }
  if (parts)
    state.books.parts.unpack(parts, (book, symbol) => state.books.ensure(book).get(symbol)!);
  for (const [fund, cash] of impliedCash) state.books.impliedCash.set(fund, cash);
  return state;
}
