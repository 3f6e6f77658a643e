import { count } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Firm } from '../data/firm.ts';
import { linkTo } from '../data/place.ts';
import type { Answer } from '../data/use-answer.ts';
import { Download } from '../parts/download.tsx';
import { ariaSort, SortButton } from '../parts/sorting.tsx';
import { BookLine } from './book-line.tsx';
import { Filters } from './filters.tsx';
import {
  COLUMNS,
  found,
  recordsOf,
  treeRows,
  unfolded,
  type TreeQuery,
  type TreeRow,
} from './tree-rows.ts';

/** As in tree.css. Only the rows in view are drawn. */
const ROW_PX = 26;
const ROWS_SPARE = 10;

/** A tree with more books than this starts with only its top level open. */
const ALL_OPEN_MAX = 40;

/** It stays mounted while its books are away, so that the search and the open branches are kept. */
export function BookTree(props: { firm: Answer<Firm>; selected: string }): JSX.Element {
  const { firm, selected } = props;
  const [query, setQuery] = useState<TreeQuery>({ search: '' });
  const [toggled, setToggled] = useState(new Map<string, boolean>());
  const [scrolledPx, setScrolledPx] = useState(0);
  const grid = useRef<HTMLDivElement>(null);

  const { books, limits } = firm.value ?? {};
  const all = useMemo(() => treeRows(books ?? [], limits ?? []), [books, limits]);
  const isList = query.search.trim() !== '' || (query.filter ?? query.order) !== undefined;
  const isOpen = ({ book, depth }: TreeRow): boolean =>
    toggled.get(book) ??
    (depth === 0 || all.length <= ALL_OPEN_MAX || selected.startsWith(`${book}/`));
  const rows = isList ? found(all, query) : unfolded(all, isOpen);
  const ask = (change: Partial<TreeQuery>): void => {
    setQuery({ ...query, ...change });
    grid.current!.scrollTop = 0;
  };
  const index = rows.findIndex(({ book }) => book === selected);
  const setOpen = (book: string, open: boolean): void =>
    setToggled(new Map(toggled).set(book, open));

  useEffect(() => {
    const { scrollTop, clientHeight } = grid.current!;
    // The heading takes a row at the top.
    const [lowest, highest] = [(index + 2) * ROW_PX - clientHeight, index * ROW_PX];
    if (index >= 0) grid.current!.scrollTop = Math.min(Math.max(scrollTop, lowest), highest);
  }, [selected, all.length > 0]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[index];
    const goTo = (book?: string | null): void => {
      if (book) location.replace(linkTo({ book }));
    };
    const actions: Record<string, () => void> = {
      ArrowDown: () => goTo(rows[index + 1]?.book),
      ArrowUp: () => goTo(rows[index - 1]?.book),
      Home: () => goTo(rows[0]?.book),
      End: () => goTo(rows.at(-1)?.book),
      ArrowRight: () => setOpen(selected, true),
      ArrowLeft: () =>
        row?.hasChildren && !isList && isOpen(row) ? setOpen(selected, false) : goTo(row?.parent),
    };
    if (event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]!();
  };

  const first = Math.max(0, Math.min(Math.floor(scrolledPx / ROW_PX), rows.length) - ROWS_SPARE);
  const drawn = rows.slice(first, first + Math.ceil(screen.height / ROW_PX) + 2 * ROWS_SPARE);
  return (
    <>
      <Filters rows={all} query={query} onChange={ask} />
      <div
        ref={grid}
        class="tree"
        role="treegrid"
        aria-label="Books"
        aria-rowcount={rows.length + 1}
        aria-activedescendant={index < 0 ? undefined : `book-${index}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={(event) => setScrolledPx(event.currentTarget.scrollTop)}
      >
        <div role="row" class="head">
          {Object.keys(COLUMNS).map((head) => (
            <span role="columnheader" aria-sort={ariaSort(head, query.order)}>
              <SortButton
                head={head}
                isText={head === 'Book'}
                order={query.order}
                onChange={(order) => ask({ order })}
              />
            </span>
          ))}
        </div>
        <div
          role="rowgroup"
          style={{ height: `${rows.length * ROW_PX}px`, paddingTop: `${first * ROW_PX}px` }}
        >
          {drawn.map((row, i) => (
            <BookLine
              key={row.book}
              row={row}
              index={first + i}
              isSelected={row.book === selected}
              isOpen={isList ? undefined : isOpen(row)}
              onToggle={() => setOpen(row.book, !isOpen(row))}
            />
          ))}
        </div>
        {rows.length === 0 && (
          <p class="empty">
            {books ? 'No book matches' : firm.error ? 'No books to show' : 'Loading…'}
          </p>
        )}
      </div>
      {all[0] && (
        <div class="foot">
          <span>
            {isList && `${count(rows.length)} of `}
            {count(all.length)} books · {all[0].measure}, {all[0].currency}
          </span>
          <Download name="books" records={() => recordsOf(isList ? rows : all)} />
        </div>
      )}
    </>
  );
}
