// Two doubts that a position's factors do not show: its own price, and not knowing what it is.
import { firstFew, weakMemo } from '@tailrace/basics';
import { isDistressed, isUnidentified, type Factor } from '@tailrace/state';
import type { Basis } from '../basis/basis.ts';
import type { PortfolioRow } from '../basis/rows.ts';
import type { InstrumentId } from '../ids.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';

/** A position, and a market price that it rests on: its own, or its underlying future's. */
export interface WeakQuote {
  readonly symbol: string;
  /** It is `stale`, or has a `suspect`, or both. */
  readonly source: Factor;
}

const NONE: readonly never[] = [];

/** The positions whose spread, volatility or basis comes from a price that is old or unconfirmed. */
export function weakQuotesOf({ live, marks }: Stages, portfolio: Portfolio): readonly WeakQuote[] {
  if (live.weakQuotes.size === 0) return NONE;
  return portfolio.held.flatMap(({ symbol, unit: { instrument } }) =>
    instrument.impliedFrom.flatMap((name) => {
      const source = live.weakQuotes.get(name);
      const counts = source && (!marks.isExpired(instrument) || isDistressed(instrument, source));
      return counts ? { symbol, source } : [];
    }),
  );
}

interface Unidentified {
  readonly byRow: WeakMap<PortfolioRow, readonly string[]>;
  readonly byId: (boolean | undefined)[];
}

/** Only a close, a history or a definition identifies a symbol, and each of those brings a new basis. */
const unidentified = weakMemo<Basis, Unidentified>(() => ({ byRow: new WeakMap(), byId: [] }));

/** The positions that were never declared and have no history, and so have no known size. */
export function unidentifiedIn(
  { state, basis, live }: Stages,
  { row }: Portfolio,
): readonly string[] {
  const { byRow, byId } = unidentified(basis);
  let symbols = byRow.get(row);
  if (!symbols) {
    const { names } = basis.rows;
    while (byId.length < names.length) byId.push(undefined);
    const isNameless = (id: InstrumentId): boolean => {
      const { symbol, isCashOnly } = names[id]!;
      return !isCashOnly && isUnidentified(state.catalogue, symbol, live.factors.get(symbol));
    };
    symbols = row.ids.filter((id) => (byId[id] ??= isNameless(id))).map((id) => names[id]!.symbol);
    byRow.set(row, symbols);
  }
  return symbols;
}

export function unidentifiedReason(symbols: readonly string[]): string {
  return (
    `nothing says what kind of instrument ${firstFew(symbols)} may be, so the size is unknown; ` +
    'define the instrument, or send its history if it is a share'
  );
}
