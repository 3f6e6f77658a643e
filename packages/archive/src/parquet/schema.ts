// A column's type in Parquet, and its cells on the way in and out.
import { dateOfDay, dayNumber } from '@tailrace/basics';
import type { SchemaElement } from 'hyparquet-writer';
import type { StoredValue, ColumnType } from '../tables.ts';

type Physical = Pick<SchemaElement, 'type' | 'converted_type' | 'logical_type'>;

const TEXT: Physical = {
  type: 'BYTE_ARRAY',
  converted_type: 'UTF8',
  logical_type: { type: 'STRING' },
};

/** JSON is plain text, since readers differ in what they make of Parquet's JSON type. */
export const PHYSICAL: Readonly<Record<ColumnType, Physical>> = {
  time: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MILLIS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
  },
  date: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  integer: { type: 'INT64' },
  number: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  text: TEXT,
  json: TEXT,
  bytes: { type: 'BYTE_ARRAY' },
};

export function stored(type: ColumnType, cell: StoredValue): StoredValue | bigint {
  if (cell === null || cell === undefined) return null;
  if (type === 'time' || type === 'integer') return BigInt(Math.floor(cell as number));
  return type === 'date' ? dayNumber(cell as string) : cell;
}

export function restored(type: ColumnType, value: StoredValue | bigint): StoredValue {
  if (value === null || value === undefined) return null;
  if (typeof value === 'bigint') return Number(value);
  return type === 'date' ? dateOfDay(value as number) : value;
}
