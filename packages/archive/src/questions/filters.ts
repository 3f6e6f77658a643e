// What a list's query selects. It is plain data, since it crosses to the archive's thread.
import { isWithin, type ChangeEvent, type LimitTerms } from '@tailrace/events';

export interface LimitFilter {
  readonly book?: string;
  readonly under?: string;
  readonly limit?: string;
  readonly state?: readonly string[];
  /** Of incidents. */
  readonly open?: boolean;
}

interface AboutLimit {
  readonly limit: string;
  readonly book: string;
  readonly state?: string;
  readonly closed?: string | null;
  /** Of a change to the limit. */
  readonly before?: LimitTerms | null;
  readonly after?: LimitTerms | null;
}

export function isAskedFor(item: AboutLimit, filter: LimitFilter): boolean {
  const { book, under, limit, state, open } = filter;
  // A change concerns the books that the limit left as well, and each book under a rule.
  const places = [{ book: item.book }, item.before, item.after] as const;
  const concerns = (path: string, isMatch: (top: string) => boolean): boolean =>
    places.some((place: Pick<LimitTerms, 'book' | 'under'> | null | undefined) => {
      const top = place?.under ?? place?.book;
      return top !== undefined && (isMatch(top) || (!!place?.under && isWithin(path, top)));
    });
  return (
    (book === undefined || concerns(book, (top) => top === book)) &&
    (under === undefined || concerns(under, (top) => isWithin(top, under))) &&
    (limit === undefined || item.limit === limit) &&
    (state === undefined || state.includes(item.state!)) &&
    (open === undefined || open === (item.closed === null))
  );
}

export interface ChangeFilter {
  readonly kind?: readonly string[];
  readonly status?: readonly string[];
  readonly subject?: string;
  readonly by?: string;
}

export function isChangeAskedFor(change: ChangeEvent, filter: ChangeFilter): boolean {
  const { kind, status, subject, by } = filter;
  return (
    (kind === undefined || kind.includes(change.kind)) &&
    (status === undefined || status.includes(change.status)) &&
    (subject === undefined || change.subject === subject) &&
    (by === undefined || change.by === by || change.decidedBy === by)
  );
}
