import { bookLimit, covers, type BookLimit } from '@tailrace/limits';
import type { State } from './state.ts';

/** Each limit on each of these books that it covers, in the order of the limits. */
export function limitsOn({ catalogue, increases }: State, books: readonly string[]): BookLimit[] {
  const given = new Set(books);
  return [...catalogue.defined.limit].flatMap(([id, limit]) =>
    // Only a rule needs a search: any other limit names its one book.
    (limit.under === undefined ? [limit.book] : books)
      .filter((book) => given.has(book) && covers(limit, book))
      .map((book) => bookLimit(id, limit, book, increases.has(id))),
  );
}
