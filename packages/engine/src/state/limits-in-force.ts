import { bookLimit, covers, type BookLimit } from '@tailrace/limits';
import type { State } from './state.ts';

/** Each limit on each of these books that it covers, in the order of the limits. */
export function limitsOn({ catalogue, increases }: State, books: readonly string[]): BookLimit[] {
  return [...catalogue.defined.limit].flatMap(([id, limit]) =>
    books
      .filter((book) => covers(limit, book))
      .map((book) => bookLimit(id, limit, book, increases.has(id))),
  );
}
