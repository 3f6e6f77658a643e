import { extended } from '@tailrace/basics';
import { isWithin, placeKey, type Limit, type Place, type Slice } from '@tailrace/events';

/** A limit as it applies to one book now: `max` is a temporary increase's while that lasts. */
export interface BookLimit extends Limit {
  readonly id: string;
  /** The part of the book that it watches, if not the whole. */
  readonly slice?: Slice;
  /** As it was defined. */
  readonly stated: Limit;
}

export function bookLimit(id: string, stated: Limit, book: string, isRaised: boolean): BookLimit {
  const max = isRaised ? stated.increase!.max : stated.max;
  return extended(stated, { id, stated, book, slice: stated.where, max });
}

/** A rule covers the books below its path, at any depth, and not the path's own. */
export function covers({ book, under }: Limit, path: string): boolean {
  return under === undefined ? path === book : path !== under && isWithin(path, under);
}

/** No name holds a newline. */
export function limitKey(id: string, place: Place): string {
  return `${id}\n${placeKey(place)}`;
}
