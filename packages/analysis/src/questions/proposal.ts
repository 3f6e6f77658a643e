import { bookAfter, type Evaluation, type Figures } from '@tailrace/evaluation';
import type { ProposedTrade, Slice } from '@tailrace/events';
import { withParents } from '@tailrace/state';
import { tradesInSlice } from './traded-slices.ts';

export interface ProposedFigures extends Figures {
  /** Those of the proposed trades that are in the book. Its funding depends on which book trades, which netted positions do not tell. */
  readonly trades: readonly ProposedTrade[];
}

/** A book's figures as they would be after these trades, of which it takes those made under it. With a `slice`, the same for that. */
export function figuresAfter(
  at: Evaluation,
  book: string,
  trades: readonly ProposedTrade[],
  slice?: Slice,
): ProposedFigures {
  const inSlice = slice ? tradesInSlice(at, trades, slice) : trades;
  const taken = inSlice.filter((trade) => withParents(trade.book).includes(book));
  const before = at.place({ book, slice });
  // Adding properties to a spread is slow, and a search comes here for each size.
  const { portfolio, totals, quality, measure, scenario } = bookAfter(at, book, taken, before);
  return { portfolio, totals, quality, measure, scenario, trades: taken, proposed: trades };
}

/** The significant digits of a size that is offered, so that a person can type it. */
const SIZE_DIGITS = 6;

/** Round a size before testing it, and never after: on a limit's edge, any rounding can cross it. */
export function roundedSize(quantity: number): number {
  return Number(quantity.toPrecision(SIZE_DIGITS));
}

/** The nearest sizes of that many digits on each side of a positive size, the smaller first. */
export function sizesAround(size: number): [below: number, above: number] {
  const step = 10 ** (Math.floor(Math.log10(size)) + 1 - SIZE_DIGITS);
  const nearest = roundedSize(size);
  return [
    nearest <= size ? nearest : roundedSize(nearest - step),
    nearest >= size ? nearest : roundedSize(nearest + step),
  ];
}
