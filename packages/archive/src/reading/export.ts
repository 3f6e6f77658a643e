// A table's rows over a period, as one Parquet or CSV file with the table's columns.
import { isoTime } from '@tailrace/basics';
import { withoutFormulas } from '@tailrace/basics/spreadsheet-text';
import { isWithin } from '@tailrace/events';
import { stringify } from 'csv-stringify/sync';
import { Encoder, GROUP_BYTES, type RowGroup } from '../parquet/encoder.ts';
import {
  COLUMNS,
  isSortedByBook,
  rowsOf,
  type StoredValue,
  type Columns,
  type ColumnType,
  type TableRecords,
  type StoredRow,
  type TableName,
} from '../tables.ts';
import {
  isIn,
  mayHoldUnder,
  overlaps,
  Overtaken,
  paced,
  type TimeRange,
  type Search,
} from './search.ts';

export interface ExportQuery extends TimeRange {
  readonly table: TableName;
  readonly format: 'parquet' | 'csv';
  /** Only this book and those below it. */
  readonly under?: string;
  /** Of results, only the closes. */
  readonly closesOnly?: boolean;
}

/** The rows go out a day at a time, and then the tail's. Returns how many there were. */
export async function exportTable(
  search: Search,
  query: ExportQuery,
  write: (bytes: Uint8Array) => Promise<void> | void,
  tail: TableRecords,
): Promise<number> {
  const { table, format, under = 'total', closesOnly = false } = query;
  const isByBook = isSortedByBook(table);
  const isWanted = (row: StoredRow): boolean =>
    isIn(row.time, query) &&
    isWithin(row.book ?? 'total', under) &&
    !(closesOnly && isByBook && typeof row.close_date !== 'string');
  const days = search
    .months(table, query)
    .flatMap((month) => search.days(table, month, query))
    .map((files) => files.filter(({ part }) => !closesOnly || part !== 'intraday'));
  const wants = (group: RowGroup): boolean =>
    overlaps(group, query) && (!isByBook || mayHoldUnder(group, under));
  function* rows(): Generator<StoredRow> {
    // Output is at least once, so the tail may repeat what is archived. A book's rows are in order.
    const logged = rowsOf(table, tail);
    const keyOf = (row: StoredRow): StoredValue => (isByBook ? row.book : row.id);
    const archivedUpTo = new Map(logged.map((row) => [keyOf(row), -1]));
    for (const files of days) {
      for (const row of search.rows(files, { wants })) {
        if (archivedUpTo.has(keyOf(row))) archivedUpTo.set(keyOf(row), row.frame);
        yield row;
      }
    }
    yield* logged.filter((row) => row.frame > archivedUpTo.get(keyOf(row))!);
  }

  const ready: Uint8Array[] = [];
  const emit = (bytes: Uint8Array): void => void ready.push(Buffer.from(bytes));
  // Larger groups keep the footer, which is held until the end, small.
  const encoder =
    format === 'csv'
      ? csvEncoder(COLUMNS[table], emit)
      : new Encoder(COLUMNS[table], emit, 8 * GROUP_BYTES);
  let [count, hasWritten] = [0, false];
  const flush = async (): Promise<void> => {
    hasWritten = true;
    await write(Buffer.concat(ready.splice(0)));
  };
  try {
    // Once bytes have gone out the read cannot begin again, so what may yet be merged is held open.
    search.pin(days.filter((files) => files.some(({ isSealed }) => !isSealed)).flat());
    for await (const row of paced(rows())) {
      if (!isWanted(row)) continue;
      encoder.add(row);
      count++;
      if (ready.length > 0) await flush();
    }
  } catch (error) {
    throw error instanceof Overtaken && hasWritten ? new Error(error.message) : error;
  } finally {
    search.release();
  }
  encoder.writeFooter();
  await flush();
  return count;
}

const CSV_ROWS_PER_WRITE = 1000;

function csvEncoder(
  columns: Columns,
  emit: (bytes: Uint8Array) => void,
): { add(row: StoredRow): void; writeFooter(): void } {
  const types = Object.entries(columns);
  const records: StoredValue[][] = [Object.keys(columns)];
  const flush = (): void => {
    emit(Buffer.from(stringify(records.splice(0))));
  };
  return {
    add: (row): void => {
      const record = types.map(([name, type]) => csvField(type, row[name]));
      if (records.push(record) >= CSV_ROWS_PER_WRITE) flush();
    },
    writeFooter: flush,
  };
}

function csvField(type: ColumnType, cell: StoredValue): StoredValue {
  if (type === 'time' && typeof cell === 'number') return isoTime(cell);
  if (typeof cell === 'boolean') return String(cell);
  if (typeof cell !== 'string') return cell;
  // Escaped, a semicolon cannot start a spreadsheet's next cell, and the JSON still means the same.
  return type === 'json' ? cell.replaceAll(';', '\\u003b') : withoutFormulas(cell);
}
