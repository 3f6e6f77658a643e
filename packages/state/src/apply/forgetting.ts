import type { Baseline } from '../outline.ts';
import type { Forgotten } from '../frame.ts';
import type { State } from '../state.ts';
import type { Touched } from '../touched.ts';

/** Takes symbols and books out, as if they had never been. No other figure changes. */
export function forget(state: State, { symbols, books }: Forgotten, touched: Touched): void {
  const gone = { symbols: new Set(symbols), books: new Set(books) };
  // An explanation needs each factor to have the same row in the baseline as it has now.
  state.baseline &&= without(state.baseline, gone.symbols, gone.books);
  state.market.forget(gone.symbols);
  state.books.forget(gone.books);
  state.forgetResolved();
  touched.forgotten.push({ symbols, books });
  touched.everything = true;
}

function without(
  { outline, past }: Baseline,
  symbols: ReadonlySet<string>,
  books: ReadonlySet<string>,
): Baseline {
  const { market } = outline;
  const isKept = (_: unknown, index: number): boolean =>
    !symbols.has(market.factors[index]!.symbol);
  return {
    outline: {
      ...outline,
      market: { ...market, factors: market.factors.filter(isKept) },
      books: outline.books.filter(([book]) => !books.has(book)),
    },
    past: past && {
      dates: past.dates,
      closes: past.closes.filter(isKept),
      rows: past.rows.filter(isKept).map((row) => row.filter(isKept)),
    },
  };
}
