import { didYouMean, failure, success, type Result } from '@tailrace/events';
import type { Evaluation, Figures } from '../evaluate/evaluation.ts';

export function findBook(at: Evaluation, book: string): Result<Figures> {
  const { books } = at.state;
  if (books.holdings.has(book)) return success(at.book(book));
  return failure(`there is no book called ${book}${didYouMean(book, books.paths())}`);
}
