import type { Holdable } from '@tailrace/pricing';
import type { Position } from './holding.ts';

/** What the cost of a measure, a scenario or a question grows with. */
export interface DeskSize {
  /** The risk factors that the symbols are valued from. */
  readonly factors: number;
  /** The symbols that are not simply a factor's price, and so are revalued on every path. */
  readonly instruments: number;
  /** For each book that holds anything, how many symbols it holds, with its children's. */
  readonly books: readonly number[];
}

/** `symbols` are all that the books hold, each once. */
export function deskSizeOf(
  symbols: Iterable<string>,
  books: readonly (readonly Position[])[],
  holdable: (symbol: string) => Holdable | undefined,
): DeskSize {
  const factors = new Set<string>();
  let instruments = 0;
  for (const symbol of symbols) {
    const own = holdable(symbol)?.factors ?? [];
    for (const factor of own) factors.add(factor);
    if (own.some((factor) => factor !== symbol)) instruments += 1;
  }
  const counts = books.map(({ length }) => length).filter((count) => count > 0);
  return { factors: factors.size, instruments, books: counts };
}
