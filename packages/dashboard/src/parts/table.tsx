import { count, money, type Figure } from '@tailrace/reports/numbers';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { readAmount } from './amount.ts';
import type { Datum } from './csv.ts';
import { Download } from './download.tsx';
import { ariaSort, compareData, SortButton, type Order } from './sorting.tsx';
import { useWidth } from './use-width.ts';

const ROWS_SHOWN = 50;

/** `value` is what a column sorts by and downloads. Only a bar or a button, with no head, has none. */
export type TableColumn<Row> = Readonly<
  {
    /** Figures line up on the right. */
    isText?: boolean;
    /** Where the table is too narrow for its columns, this one stays beside the row's name. */
    isAnswer?: boolean;
  } & (
    | { head: string; cell: (row: Row) => ComponentChildren; value: (row: Row) => Datum }
    | { head: string; cell: (row: Row) => string | undefined; value?: undefined }
    | { head: ''; cell: (row: Row) => ComponentChildren; value?: undefined }
  )
>;

/** A column of numbers, which are downloaded unrounded. */
export function figures<Row>(
  head: string,
  value: (row: Row) => Figure,
  { format = money, isAnswer }: { format?: (figure: Figure) => string; isAnswer?: boolean } = {},
): TableColumn<Row> {
  return { head, value, cell: (row) => format(value(row)), isAnswer };
}

/**
 * Give it every row: it draws the first `shown` and says how many more there are. The first column
 * names the row. If the columns do not fit, each row becomes a card, so no figure is cut or hidden.
 */
export function Table<Row>(props: {
  rows: readonly Row[];
  columns: readonly TableColumn<Row>[];
  empty?: string;
  shown?: number;
  /** For the download. By default the panel's title. */
  name?: string;
  /** By heading, what the download adds: whatever the page gives as a mark, a unit or a note. */
  fileColumns?: Readonly<Record<string, (row: Row) => Datum>>;
  /** Needed if a cell holds a form, which must follow its row when rows move. */
  keyOf?: (row: Row) => string;
}): JSX.Element {
  const { rows, empty = 'None', shown = ROWS_SHOWN, fileColumns = {} } = props;
  const columns = props.columns.map((column, i) => ({
    ...column,
    isText: i === 0 || column.isText === true,
  }));
  const [order, setOrder] = useState<Order>();
  const [more, setMore] = useState(0);
  const [frame] = useWidth<HTMLDivElement>();
  useLayoutEffect(() => {
    const { classList, clientWidth, firstElementChild } = frame.current!;
    classList.remove('cards');
    classList.toggle('cards', firstElementChild!.scrollWidth > clientWidth + 1);
  });

  const by = columns.find(({ head }) => head === order?.head);
  const sorted = by ? sortedBy(by, rows, order!.isDescending) : rows;
  const drawn = sorted.slice(0, shown + more);
  const left = rows.length - drawn.length;
  const step = Math.min(left, Math.max(ROWS_SHOWN, drawn.length));
  const headed = columns.filter(({ head }) => head !== '');
  const records = (): Datum[][] => [
    [...headed.map(({ head }) => head), ...Object.keys(fileColumns)],
    ...sorted.map((row) => [
      ...headed.map((column) => datumOf(column, row)),
      ...Object.values(fileColumns).map((value) => value(row)),
    ]),
  ];
  const answer = Math.max(
    1,
    columns.findIndex(({ isAnswer }) => isAnswer),
  );
  const classOf = (i: number): string =>
    `${columns[i]!.isText ? 'text' : ''} ${i === answer ? 'answer' : ''}`;

  return (
    <div class="table">
      <div ref={frame}>
        {rows.length === 0 ? (
          <p class="empty">{empty}</p>
        ) : (
          <table>
            <thead>
              <tr>
                {columns.map(({ head, isText }, i) => (
                  <th scope="col" class={classOf(i)} aria-sort={ariaSort(head, order)}>
                    {head && (
                      <SortButton head={head} isText={isText} order={order} onChange={setOrder} />
                    )}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {drawn.map((row) => (
                <tr key={props.keyOf?.(row)}>
                  {columns.map(({ head, cell }, i) => (
                    <td class={classOf(i)} data-head={head}>
                      {cell(row)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
      {rows.length > 0 && (
        <div class="foot">
          {left > 0 && (
            <>
              {count(left)} of {count(rows.length)} rows are not shown.
              <button type="button" class="plain" onClick={() => setMore(more + step)}>
                Show {count(step)} more
              </button>
            </>
          )}
          <Download name={props.name} records={records} />
        </div>
      )}
    </div>
  );
}

function sortedBy<Row>(
  column: TableColumn<Row>,
  rows: readonly Row[],
  isDescending: boolean,
): Row[] {
  return rows
    .map((row) => ({ row, datum: datumOf(column, row) }))
    .sort((a, b) => compareData(a.datum, b.datum, isDescending))
    .map(({ row }) => row);
}

function datumOf<Row>({ value, cell, isText }: TableColumn<Row>, row: Row): Datum {
  if (value) return value(row);
  const text = cell(row) as string | undefined;
  const read = isText ? undefined : readAmount(text ?? '');
  return read?.ok ? read.value : text;
}
