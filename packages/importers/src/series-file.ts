import { check, didYouMean, fields, InputError, type FileOrigin } from '@tailrace/events';
import { findColumn, numberAt, readTable, type Table } from './table.ts';

export interface Series {
  readonly name: string;
  /** Oldest first, without the gaps. */
  readonly points: readonly { readonly value: number; readonly origin: FileOrigin }[];
}

/** One column of numbers. If the first column holds dates, they give the order. */
export function readSeries(file: string, name?: string): Series {
  const table = readTable(file);
  const column = chooseColumn(table, name);
  const times = table.rows.map(({ cells }) => check(fields.moment, cells[0]));
  const isDated = column > 0 && times.some((time) => time.ok);
  if (column > 0)
    checkOrderIsKnown(table, isDated ? times.findIndex((time) => !time.ok) : undefined);

  const points = table.rows.flatMap((row, i) => {
    const value = numberAt(table, row, column);
    const time = times[i]!;
    const order = isDated && time.ok ? new Date(time.value).getTime() : i;
    return value === undefined ? [] : [{ value, origin: row.origin, order }];
  });
  return { name: table.header.cells[column]!, points: points.sort((a, b) => a.order - b.order) };
}

function chooseColumn(table: Table, name?: string): number {
  const { cells, origin } = table.header;
  if (findColumn(table, 'symbol') !== undefined) {
    throw new InputError('it mixes symbols in one column; give each a column of its own', origin);
  }
  const column =
    name === undefined
      ? cells.length <= 2
        ? cells.length - 1
        : undefined
      : findColumn(table, name);
  if (column !== undefined) return column;
  const cause =
    name === undefined
      ? `choose a column with --column: ${cells.slice(1).join(', ')}`
      : `it has no column called ${name}${didYouMean(name, cells)}`;
  throw new InputError(cause, origin);
}

/** Dates that cannot be read might run newest first, which would fit the series backwards. */
function checkOrderIsKnown({ rows }: Table, firstUndated: number | undefined): void {
  const unreadable =
    firstUndated === undefined
      ? rows.find(({ cells }) => !/^\d{0,6}$/.test(cells[0]!))
      : rows[firstUndated];
  if (!unreadable) return;
  const cause = `the first column must hold row numbers or dates such as 2008-09-15, not ${unreadable.cells[0]}`;
  throw new InputError(cause, unreadable.origin);
}
