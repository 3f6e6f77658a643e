import type { BookRow, LimitStatus } from '@tailrace/events';
import type { Datum } from '../parts/csv.ts';
import { SEVERITY, worstFirst } from '../parts/severity.ts';
import { compareData, type Order } from '../parts/sorting.tsx';

type LimitState = LimitStatus['state'];

const DATA_SEVERITY = { ok: 0, degraded: 1, unknown: 2 };

export interface TreeRow extends BookRow {
  readonly hasChildren: boolean;
  /** Of the limits on the whole book, the one that is in the worst state, and then the most used. */
  readonly limit?: LimitStatus;
  /** The worst of its limits on slices, if that is not `ok`. */
  readonly slice?: LimitStatus;
  /** The worst state of any of its own limits. */
  readonly state: LimitState;
  /** The worst state of any limit in the books below. */
  readonly below: LimitState;
}

/** By heading, what each column sorts by. */
export const COLUMNS: Readonly<Record<string, (row: TreeRow) => Datum>> = {
  Book: ({ book }) => book,
  VaR: (row) => row.var,
  ES: ({ es }) => es,
  "Day's P&L": ({ pnl }) => pnl,
  'Limit use': ({ limit }) => limit?.use,
  Data: ({ quality }) => DATA_SEVERITY[quality],
};

export const FILTERS = {
  'In breach': ({ state }: TreeRow): boolean => state === 'breach',
  'Needs attention': ({ state, quality }: TreeRow): boolean => state !== 'ok' || quality !== 'ok',
};

export interface TreeQuery {
  readonly search: string;
  readonly filter?: keyof typeof FILTERS;
  readonly order?: Order;
}

/** Every book, each just before those under it. Among siblings, the branch in the worst state comes first. */
export function treeRows(books: readonly BookRow[], limits: readonly LimitStatus[]): TreeRow[] {
  const worst = new Map<string, LimitStatus>();
  const worstSlice = new Map<string, LimitStatus>();
  for (const limit of limits.toSorted((a, b) => worstFirst(b, a))) {
    if (!limit.slice) worst.set(limit.book, limit);
    else if (limit.state !== 'ok') worstSlice.set(limit.book, limit);
  }

  const childrenOf = new Map<string | null, BookRow[]>([[null, []]]);
  for (const { book } of books) childrenOf.set(book, []);
  // A new book's result may come a moment before its parent's, and must not go missing meanwhile.
  for (const row of books) (childrenOf.get(row.parent) ?? childrenOf.get(null)!).push(row);

  const severityOf = ([top]: TreeRow[]): number => SEVERITY[worstOf([top!.state, top!.below])];
  const rowsUnder = (parent: string | null): TreeRow[] =>
    childrenOf
      .get(parent)!
      .map(branchOf)
      .sort((a, b) => severityOf(b) - severityOf(a))
      .flat();
  const branchOf = (row: BookRow): TreeRow[] => {
    const under = rowsUnder(row.book);
    const [limit, slice] = [worst.get(row.book), worstSlice.get(row.book)];
    const state = worstOf([limit?.state ?? 'ok', slice?.state ?? 'ok']);
    const below = worstOf(under.map((each) => each.state));
    return [{ ...row, hasChildren: under.length > 0, limit, slice, state, below }, ...under];
  };
  return rowsUnder(null);
}

/** The rows of a tree that no closed branch hides. */
export function unfolded(rows: readonly TreeRow[], isOpen: (row: TreeRow) => boolean): TreeRow[] {
  const closed = new Set<string | null>();
  return rows.filter((row) => {
    const isHidden = closed.has(row.parent);
    if (isHidden || !isOpen(row)) closed.add(row.book);
    return !isHidden;
  });
}

/** The books that a query finds, as one list across all branches. By default breaches come first. */
export function found(rows: readonly TreeRow[], { search, filter, order }: TreeQuery): TreeRow[] {
  const text = search.trim().toLowerCase();
  const matches = rows.filter(
    (row) => row.book.toLowerCase().includes(text) && (!filter || FILTERS[filter](row)),
  );
  if (!order) {
    return matches.sort(
      (a, b) =>
        SEVERITY[b.state] - SEVERITY[a.state] ||
        DATA_SEVERITY[b.quality] - DATA_SEVERITY[a.quality],
    );
  }
  const datumOf = COLUMNS[order.head]!;
  return matches.sort((a, b) => compareData(datumOf(a), datumOf(b), order.isDescending));
}

/** For the download. */
export function recordsOf(rows: readonly TreeRow[]): Datum[][] {
  return [
    [
      ...['Book', 'VaR', 'ES', "Day's P&L", 'Limit', 'Limit use', 'Worst limit state', 'Data'],
      ...['Measure', 'Currency', 'Time'],
    ],
    ...rows.map(({ book, es, pnl, limit, slice, state, quality, ...row }) => [
      ...[book, row.var, es, pnl, limit?.limit, limit?.use, (limit ?? slice) && state, quality],
      ...[row.measure, row.currency, row.time],
    ]),
  ];
}

function worstOf(states: readonly LimitState[]): LimitState {
  return states.reduce((a, b) => (SEVERITY[b] > SEVERITY[a] ? b : a), 'ok');
}
