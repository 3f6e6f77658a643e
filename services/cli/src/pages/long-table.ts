// The only way in which a page leaves out the smaller rows, bars or lines: it always says how many.
import { count, type Block, type PageCell, type Table } from '@tailrace/reports';

const ROWS_MAX = 20;

/** The `most` items largest in size, in their own order, and a note of how many `things` that leaves out. */
export function shortlist<T>(
  items: readonly T[],
  most: number,
  sizeOf: (item: T) => number,
  things: string,
): { shown: T[]; notes: string[] } {
  const kept = new Set(items.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, most));
  const rest = items.length - kept.size;
  const note = `Showing ${count(kept.size)} of ${count(items.length)} ${things}, and leaving out ${count(rest)} smaller. --csv lists them all.`;
  return { shown: items.filter((item) => kept.has(item)), notes: rest > 0 ? [note] : [] };
}

/** A person gets the largest rows in size, hedges included, and CSV gets them all. */
export function longTable<T>(
  heading: Pick<Table, 'name' | 'title' | 'head' | 'answer'>,
  parts: readonly T[],
  row: (part: T) => PageCell[],
  sizeOf: (part: T) => number,
  rowsMax = ROWS_MAX,
): Block[] {
  const table = { kind: 'table', ...heading } as const;
  const { shown, notes } = shortlist(parts, rowsMax, sizeOf, 'rows');
  return [
    { ...table, only: ['text', 'html'], rows: shown.map(row), notes },
    { ...table, only: ['csv'], rows: parts.map(row) },
  ];
}
