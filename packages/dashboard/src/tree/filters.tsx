import { count } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { FILTERS, type TreeQuery, type TreeRow } from './tree-rows.ts';

/** Each filter says how many books it would find, so a breach shows before anyone looks for it. */
export function Filters(props: {
  rows: readonly TreeRow[];
  query: TreeQuery;
  onChange: (change: Partial<TreeQuery>) => void;
}): JSX.Element {
  const { rows, query, onChange } = props;
  return (
    <div class="filters">
      <input
        type="search"
        aria-label="Find a book"
        placeholder="Find a book"
        value={query.search}
        onInput={(event) => onChange({ search: event.currentTarget.value })}
      />
      {(Object.keys(FILTERS) as (keyof typeof FILTERS)[]).map((filter) => {
        const matches = rows.filter(FILTERS[filter]).length;
        return (
          <label class="check">
            <input
              type="checkbox"
              checked={query.filter === filter}
              onChange={() => onChange({ filter: query.filter === filter ? undefined : filter })}
            />
            {filter}
            {matches > 0 && (
              <b class={filter === 'In breach' ? 'count' : 'muted'}>{count(matches)}</b>
            )}
          </label>
        );
      })}
    </div>
  );
}
