// A holding that nothing identifies might belong to a limit's slice without having its attributes.
import { firstFew, heldMemo, memo } from '@tailrace/basics';
import { DERIVED_ATTRIBUTES, isChosen } from '@tailrace/basics/attributes';
import { describeSlice, type Limit } from '@tailrace/events';
import { isInSlice, slicesOf, type Values } from '@tailrace/state';
import type { MarketFigures } from '../figures.ts';
import { unidentifiedIn } from './doubtful-prices.ts';

/** A limit with only `each` needs no such doubt: the holding is in one of its slices, which reads `unknown`. */
export function doubtInSelection(at: MarketFigures, { book, where }: Limit): string | undefined {
  if (!where) return undefined;
  const unknown = unknownIn(at)(book);
  if (unknown.size === 0) return undefined;

  // The derived attributes of what is not identified are only those of a plain share.
  const mayBeIn = (values: Values): boolean =>
    Object.entries(where).every(
      ([name, choice]) =>
        isChosen(values[name], choice) ||
        values[name] === null ||
        DERIVED_ATTRIBUTES.includes(name),
    );
  const symbols = [...slicesOf(at.state, book, Object.keys(where)).values()]
    .filter(({ slice }) => mayBeIn(slice) && !isInSlice(slice, where))
    .flatMap(({ positions }) =>
      positions.filter(({ symbol, quantity }) => quantity !== 0 && unknown.has(symbol)),
    )
    .map(({ symbol }) => symbol);
  if (symbols.length === 0) return undefined;
  return `nothing says whether ${firstFew([...new Set(symbols)])} has ${describeSlice(where)}; give its terms and attributes under instruments`;
}

const unknownIn = heldMemo((at: MarketFigures) =>
  memo((book: string): ReadonlySet<string> => {
    const { portfolio } = at.book(book);
    const { instrument } = at.state.catalogue.defined;
    const withNoTerms = [...portfolio.leftOut.keys()].filter(
      (symbol) => instrument.get(symbol)?.kind === 'unpriced',
    );
    return new Set([...unidentifiedIn(at, portfolio), ...withNoTerms]);
  }),
);
