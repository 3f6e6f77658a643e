import { didYouMean } from '@tailrace/basics';
import { contained, readingOf, type Evaluation, type Figures } from '@tailrace/evaluation';
import { bookLimit, type BookLimit, type Reading } from '@tailrace/limits';
import { isSame, limitsOn, type State } from '@tailrace/state';

export interface PlacedLimit extends BookLimit {
  /** Why it has nothing to watch. It then stands on the path that it names, as `unknown`. */
  readonly vacancy?: string;
}

export const NO_LONGER_APPLIES = 'the limit no longer applies here';

/** Every limit on every book, with those that cover no book last: a typing slip must not read `ok`. */
export function placeLimits(state: State): PlacedLimit[] {
  const paths = state.books.paths();
  const placed = limitsOn(state, paths);
  const covering = new Set(placed.map(({ id }) => id));
  const vacant = [...state.catalogue.defined.limit]
    .filter(([id]) => !covering.has(id))
    .map(([id, limit]) => ({
      ...bookLimit(id, limit, limit.book, state.increases.has(id)),
      vacancy: paths.includes(limit.book)
        ? `there is no book under ${limit.book}`
        : `there is no book called ${limit.book}${didYouMean(limit.book, paths)}`,
    }));
  return [...placed, ...vacant];
}

export function readingOfPlaced(
  at: Evaluation,
  limit: PlacedLimit,
  figures: () => Figures,
): Reading {
  const { vacancy } = limit;
  if (vacancy !== undefined) return { observed: null, doubt: vacancy };
  const reading = contained(() => readingOf(at, limit, figures()));
  return reading.ok ? reading.value : { observed: null, doubt: reading.reason };
}

/**
 * Whether a limit's book may simply not have been loaded yet: the limit is the desk file's, which
 * has had its warning at start, or no book exists at all. The next close ends this patience.
 */
export function isAwaitingBook(state: State, { id, stated }: PlacedLimit): boolean {
  const { catalogue, lastClose, books, deskFile } = state;
  const { since } = catalogue.entryFor({ type: 'limit', id })!;
  if (lastClose && lastClose.frame > since) return false;
  return (
    books.childrenOf('total').length === 0 ||
    deskFile.some((entry) => entry.id === id && isSame(entry.definition, stated))
  );
}
