// The whole book tree as it stood at some time, or at a day's close.
import type { IsoDate, Moment } from '@tailrace/basics';
import { inTreeOrder, type BookRow } from '@tailrace/events';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';
import type { Inquiry } from './past.ts';

/**
 * An archived close is given as it was published. The archive thins the results between closes, so any other
 * moment is derived from the frames, which gives every book at the same one.
 */
export async function booksAt(
  backend: Backend,
  at: Moment,
  signal: AbortSignal,
): Promise<BookRow[]> {
  const { calendar } = await backend.closedDays();
  const published = await backend.past.ask(signal, async (inquiry) => {
    await inquiry.cutoffOf(at, calendar);
    return typeof at === 'string' ? closingBooks(inquiry, at) : undefined;
  });
  if (published) return inTreeOrder(published);
  const derived = await backend.audit((auditor) => auditor.books(at, signal));
  if (!derived.ok) throw new HttpRefusal(422, derived.reason);
  return inTreeOrder(derived.value);
}

/** Undefined if any may be missing, since part of the tree would pass for the whole. */
async function closingBooks(
  { archive, extent }: Inquiry,
  date: IsoDate,
): Promise<BookRow[] | undefined> {
  // Until the archive has moved on from a close, some of its results may still be on their way.
  if ((extent.lastClose ?? '') <= date) return undefined;
  const { books, incomplete } = await archive.archiveClosingBooks(date);
  return books.length > 0 && incomplete.length === 0 ? books : undefined;
}
