// Alerts and changes over any period, a page at a time, the newest first.
import { newestFirst } from '@tailrace/limits';
import { merged } from '../merged.ts';
import type { RowSpan, StoredFile } from '../folder/layout.ts';
import { eventIn } from '../tables.ts';
import { isIn, overlaps, paced, type TimeRange, type Search } from './search.ts';

export interface PageQuery<Item> extends TimeRange {
  /** The `next` of the page before: only items that are older than the one with this id. */
  readonly before?: string;
  /** At least 1. */
  readonly count: number;
  readonly keep?: (item: Item) => boolean;
}

export interface ListPage<Item> {
  readonly items: Item[];
  /** Only if there are more. */
  readonly next?: string;
}

interface Named {
  /** It starts with a frame's number. */
  readonly id: string;
}

interface Logged extends Named {
  readonly frame: number;
  readonly time: string;
}

export async function eventPage<Event extends Logged>(
  search: Search,
  table: 'alerts' | 'changes',
  query: PageQuery<Event>,
  tail: readonly Event[],
): Promise<ListPage<Event>> {
  const { before, count, keep } = query;
  const wants = (span: RowSpan): boolean =>
    overlaps(span, query) && span.firstFrame <= frameOf(before);
  function* days(): Generator<StoredFile[]> {
    for (const month of search.months(table, query).reverse())
      for (const files of search.days(table, month).reverse()) yield files.filter(wants);
  }

  const found = new Map<string, Event>();
  let frame = Infinity;
  for await (const event of paced(newestEvents(search, days(), tail, wants))) {
    // Within a frame the order is by id, so a frame is taken whole.
    if (event.frame < frame && found.size > count) break;
    frame = event.frame;
    if (
      isIn(Date.parse(event.time), query) &&
      isBefore(event.id, before) &&
      keep?.(event) !== false
    )
      found.set(event.id, event);
  }
  return pageOf([...found.values()], count);
}

/** Give the newest day first. The log's tail may overlap the archive, as its partitions are read apart. */
export function newestEvents<Event extends Logged>(
  search: Search,
  days: Iterable<readonly StoredFile[]>,
  tail: readonly Event[],
  wants?: (span: RowSpan) => boolean,
): Iterable<Event> {
  function* archived(): Generator<Event> {
    const selection = { wants, columns: ['frame', 'event'], isReversed: true };
    for (const files of days)
      for (const row of search.rows(files, selection)) yield eventIn(row) as Event;
  }
  const logged = tail.toSorted((a, b) => a.frame - b.frame).reverse();
  return merged([logged, archived()], (a, b) => b.frame - a.frame);
}

export function pageOf<Item extends Named>(found: Item[], count: number): ListPage<Item> {
  const items = inPageOrder(found).slice(0, count);
  return found.length > count ? { items, next: items.at(-1)?.id } : { items };
}

export function frameOf(id: string | undefined): number {
  return id === undefined ? Infinity : parseInt(id);
}

export function isBefore(id: string, before: string | undefined): boolean {
  if (frameOf(id) !== frameOf(before)) return frameOf(id) < frameOf(before);
  return id !== before && inPageOrder([{ id }, { id: before! }])[1]!.id === id;
}

/** A change's id is its frame and its place in it, and the tenth comes after the ninth. */
function inPageOrder<Item extends Named>(items: Item[]): Item[] {
  const placeOf = ({ id }: Named): number => Number(/^\d+:(\d+)$/.exec(id)?.[1] ?? 0);
  return newestFirst(items).sort(
    (a, b) => frameOf(b.id) - frameOf(a.id) || placeOf(b) - placeOf(a),
  );
}
