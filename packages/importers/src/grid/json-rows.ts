import { fields } from '@tailrace/basics';
import { COLUMNS_MAX, JSON_BYTES_MAX, tooLarge, tooMany } from '../bounds.ts';
import { firstOf, wholeText, type Text } from '../bytes/text.ts';
import type { FileReading } from '../reading.ts';
import { isBlank, type Cell, type Grid, type NamedGrid } from './grid.ts';
import { tablesIn, type JsonObject } from './nested-json.ts';

export interface JsonRecord {
  readonly text: string;
  readonly line: number;
}

interface JsonRow {
  readonly object: JsonObject;
  readonly line: number;
}

/** A title such as `[Prices]` does not. */
export function startsAsJson(line: string): boolean {
  return /^(\{\s*("|\}|$)|\[\s*([[{\]]|$))/.test(line);
}

/** Each line that is not blank; or all the text, if it is one document spread over many lines. */
export function jsonRecords(text: Text, reading: FileReading): Iterable<JsonRecord> {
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
  if (!first || parsed(first.text) !== undefined) return lines;
  const whole = wholeText(text, JSON_BYTES_MAX);
  const isSpread = /^\s*[[{]\s*\{?\s*$/.test(first.text);
  if (whole === undefined && isSpread) {
    throw tooLarge(
      'one JSON document',
      JSON_BYTES_MAX,
      'write it as JSON Lines, an object a line',
      { file: reading.file },
    );
  }
  return isSpread || parsed(whole ?? '') !== undefined ? [{ text: whole!, line: 1 }] : lines;
}

/** The value of a file that is one JSON document. Undefined for JSON Lines, or text that is not JSON. */
export function jsonDocument(text: Text, reading: FileReading): unknown {
  const [first, second] = firstOf(jsonRecords(text, reading), 2);
  return first && !second ? parsed(first.text) : undefined;
}

/** Whether a record is an object with a table inside it, as opposed to an event or a row. */
export function holdsNestedRows(json: string): boolean {
  const value = parsed(json);
  return fields.isRecord(value) && !('type' in value) && tablesIn(value).size > 0;
}

/** The tables inside a JSON document; or the one table of JSON Lines, which is streamed. */
export function jsonTables(text: Text, reading: FileReading): NamedGrid[] {
  const document = jsonDocument(text, reading);
  const nested = [...tablesIn(document)].map(([path, objects]) => ({
    name: path || 'top',
    format: path ? `JSON, the rows under ${path}` : 'JSON',
    grid: gridOf(numbered(objects), reading),
  }));
  if (nested.length > 0) return nested;
  const records = jsonRecords(text, reading);
  const streamed = { [Symbol.iterator]: () => objectsIn(records, reading) };
  const rows =
    Array.isArray(document) && document.every(fields.isRecord) ? numbered(document) : streamed;
  return [{ name: 'top', format: 'JSON, an object a row', grid: gridOf(rows, reading) }];
}

/** A document may be all on one line, so its rows are numbered as they would be under a CSV's header. */
function numbered(objects: readonly JsonObject[]): JsonRow[] {
  return objects.map((object, i) => ({ object, line: i + 2 }));
}

/** A row for each object, under a header of every key that any of them has. */
function gridOf(objects: Iterable<JsonRow>, reading: FileReading): Grid {
  const columns = new Map<string, number>();
  for (const { object, line } of objects) {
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
      for (const { object, line } of objects) {
        const cells = new Array<Cell>(columns.size).fill('');
        for (const [key, value] of Object.entries(object)) cells[columns.get(key)!] = cellOf(value);
        if (!isBlank(cells)) yield { cells, line };
      }
    },
  };
}

function* objectsIn(records: Iterable<JsonRecord>, reading: FileReading): Generator<JsonRow> {
  for (const { text, line } of records) {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (error) {
      const { message } = error as Error;
      // For some faults V8 quotes the text around them, and gives no position.
      const position = /at position (\d+)/.exec(message)?.[1];
      const linesDown = text.slice(0, Number(position ?? Infinity)).split('\n').length - 1;
      const isPlaced = position !== undefined || linesDown === 0;
      throw reading.error(
        `it is not valid JSON: ${message}`,
        isPlaced ? line + linesDown : undefined,
      );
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
  return value === null || value === undefined ? '' : Array.isArray(value) ? '[…]' : '{…}';
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
