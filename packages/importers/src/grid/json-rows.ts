import { fields } from '@tailrace/basics';
import { COLUMNS_MAX, JSON_BYTES_MAX, tooLarge, tooMany } from '../bounds.ts';
import { wholeText, type Text } from '../bytes/text.ts';
import type { Reading } from '../reading.ts';
import { isBlank, type Cell, type Grid } from './grid.ts';

export interface JsonRecord {
  readonly text: string;
  readonly line: number;
}

/** A title such as `[Prices]` does not. */
export function startsAsJson(line: string): boolean {
  return /^(\{\s*("|\}|$)|\[\s*([[{\]]|$))/.test(line);
}

/** Each line that is not blank; or all the text, if it is one document spread over many lines. */
export function jsonRecords(text: Text, reading: Reading): Iterable<JsonRecord> {
  const lines = {
    *[Symbol.iterator]() {
      let line = 0;
      for (const next of text) {
        line += 1;
        if (next.trim() !== '') yield { text: next, line };
      }
    },
  };
  const [first] = lines;
  if (!first || isJson(first.text)) return lines;
  const whole = wholeText(text, JSON_BYTES_MAX);
  if (whole === undefined && /^\s*[[{]\s*\{?\s*$/.test(first.text)) {
    throw tooLarge(
      'one JSON document',
      JSON_BYTES_MAX,
      'write it as JSON Lines, an object a line',
      { file: reading.file },
    );
  }
  return whole !== undefined && isJson(whole) ? [{ text: whole, line: 1 }] : lines;
}

/** A row for each object, under a header of every key that any of them has. */
export function jsonGrid(text: Text, reading: Reading): Grid {
  reading.note('Format', 'JSON, an object a row');
  const records = jsonRecords(text, reading);
  const columns = new Map<string, number>();
  for (const { object, line } of objectsIn(records, reading)) {
    for (const key of Object.keys(object)) if (!columns.has(key)) columns.set(key, columns.size);
    if (columns.size > COLUMNS_MAX)
      throw tooMany('keys', COLUMNS_MAX, 'give each row the same few keys', {
        file: reading.file,
        line,
      });
  }
  return {
    *[Symbol.iterator]() {
      yield { cells: [...columns.keys()].map((key) => key.trim()), line: 1 };
      for (const { object, line } of objectsIn(records, reading)) {
        const cells = new Array<Cell>(columns.size).fill('');
        for (const [key, value] of Object.entries(object)) cells[columns.get(key)!] = cellOf(value);
        if (!isBlank(cells)) yield { cells, line };
      }
    },
  };
}

function* objectsIn(
  records: Iterable<JsonRecord>,
  reading: Reading,
): Generator<{ object: Record<string, unknown>; line: number }> {
  for (const { text, line } of records) {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (error) {
      throw reading.error(`the line is not JSON: ${(error as Error).message}`, line);
    }
    for (const object of Array.isArray(value) ? (value as unknown[]) : [value]) {
      if (!fields.isRecord(object))
        throw reading.error(
          'each row must be a JSON object, such as {"date": "2008-09-15", "close": 1192.7}',
          line,
        );
      yield { object, line };
    }
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'boolean') return String(value);
  return value === null ? '' : Array.isArray(value) ? '[…]' : '{…}';
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
