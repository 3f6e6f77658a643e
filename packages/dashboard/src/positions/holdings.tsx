import type { PositionRow, SliceRow } from '@tailrace/events';
import { count, money } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Answer } from '../data/use-answer.ts';
import { bySize } from '../parts/bars.tsx';
import { State } from '../parts/marks.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { figures, Table, type TableColumn } from '../parts/table.tsx';
import { levelText } from '../parts/words.ts';

export function Holdings(props: {
  positions: Answer<readonly PositionRow[]>;
  /** The attributes that get a column. */
  by: readonly string[];
  slice?: SliceRow;
  onAll: () => void;
  currency?: string;
}): JSX.Element {
  const { positions, by, slice, onAll, currency } = props;
  const [search, setSearch] = useState('');
  const rows = useMemo(() => {
    const found = positions.value?.filter((row) => isIn(row, slice) && matches(row, search));
    return bySize(found ?? [], ({ value }) => value);
  }, [positions.value, slice, search]);
  const finder = (
    <input
      type="search"
      aria-label="Find a position"
      placeholder="Find a position"
      value={search}
      onInput={(event) => setSearch(event.currentTarget.value)}
    />
  );
  const attributes = by.filter((name) => name !== 'currency').map(attributeColumn);
  return (
    <Panel title="Positions" note={finder} wide>
      <Loaded answer={positions}>
        {(all) => (
          <>
            <p class="muted">
              {summaryOf(rows, all.length, currency)}{' '}
              {slice && (
                <>
                  Only those in <strong>{slice.name}</strong> are listed.{' '}
                  <button type="button" class="plain" onClick={onAll}>
                    List all
                  </button>
                </>
              )}
            </p>
            <Table<PositionRow>
              rows={rows}
              empty={all.length === 0 ? 'This book holds nothing' : 'No position matches'}
              columns={[
                { head: 'Symbol', cell: ({ symbol }) => symbol },
                { head: 'Book', cell: ({ book }) => book, isText: true },
                ...attributes,
                figures('Quantity', ({ quantity }) => quantity, { format: levelText }),
                figures('Price', ({ price }) => price, { format: levelText }),
                { head: 'In', cell: ({ priceCurrency }) => priceCurrency, isText: true },
                figures('Value', ({ value }) => value, { isAnswer: true }),
                ...(rows.some(doubtAbout) ? [DOUBT] : []),
              ]}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

const DOUBT: TableColumn<PositionRow> = {
  head: 'Note',
  value: doubtAbout,
  cell: (row) => row.reason ?? (row.stale && <State tone="warning" word="stale" />),
  isText: true,
};

function doubtAbout({ reason, stale }: PositionRow): string | undefined {
  return reason ?? (stale ? 'stale price' : undefined);
}

function attributeColumn(name: string): TableColumn<PositionRow> {
  return {
    head: name.charAt(0).toUpperCase() + name.slice(1),
    cell: ({ attributes }) => attributeIn(attributes, name),
    isText: true,
  };
}

/** An attribute may be called `constructor`, which every object has. */
function attributeIn(all: PositionRow['attributes'], name: string): string | undefined {
  return Object.hasOwn(all, name) ? all[name] : undefined;
}

/** Two values that differ only in letter case are one slice. */
function isIn({ attributes }: PositionRow, row?: SliceRow): boolean {
  return Object.entries(row?.slice ?? {}).every(
    ([name, value]) => attributeIn(attributes, name)?.toLowerCase() === value?.toLowerCase(),
  );
}

function matches({ symbol, book, attributes }: PositionRow, search: string): boolean {
  const wanted = search.trim().toLowerCase();
  return [symbol, book, ...Object.values(attributes)].some((text) =>
    text.toLowerCase().includes(wanted),
  );
}

function summaryOf(rows: readonly PositionRow[], all: number, currency = ''): string {
  const worth = rows.reduce((sum, { value }) => sum + (value ?? 0), 0);
  const unvalued = rows.filter(({ value }) => value === null).length;
  const some = rows.length < all ? `${count(rows.length)} of ` : '';
  const but = unvalued > 0 ? `, leaving out ${count(unvalued)} with no value` : '';
  return `${some}${count(all)} ${all === 1 ? 'position' : 'positions'}, worth ${`${money(worth)} ${currency}`.trim()}${but}.`;
}
