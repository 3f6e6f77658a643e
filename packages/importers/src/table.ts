import { InputError, show, type FileOrigin } from '@tailrace/events';
import { CsvError, parse, type Info } from 'csv-parse/sync';
import { readText } from './text-file.ts';

export interface Row {
  readonly cells: readonly string[];
  readonly origin: FileOrigin;
}

export interface Table {
  readonly header: Row;
  readonly rows: readonly Row[];
}

/** Spellings of "no quote". Anything else that is not a number is an error, never a gap. */
const MISSING = new Set(['', '.', 'na', 'n/a', '#n/a', 'nan', 'null']);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A file of comma- or tab-separated values whose first row names the columns. */
export function readTable(file: string): Table {
  const text = readText(file);
  const firstLine = /^\s*(.*)/.exec(text)![1]!;
  if (firstLine.includes(';') && !firstLine.includes(',')) {
    // Such files often have decimal commas, and 1.234 could then be a thousand times too small.
    throw new InputError('its columns are separated by semicolons; use commas or tabs', {
      file,
      line: 1,
    });
  }

  const [header, ...rows] = parseRows(file, text, firstLine.includes('\t') ? '\t' : ',');
  if (!header) throw new InputError('it is empty', { file });
  for (const { cells, origin } of rows) {
    const width = header.cells.length;
    if (cells.length >= width && cells.slice(width).every((cell) => cell === '')) continue;
    throw new InputError(`the row has ${cells.length} cells, and the header has ${width}`, origin);
  }
  return { header, rows };
}

/** The column with this name, in any case. */
export function findColumn({ header }: Table, name: string): number | undefined {
  const isNamed = (cell: string): boolean => cell.toLowerCase() === name.toLowerCase();
  const index = header.cells.findIndex(isNamed);
  if (index !== header.cells.findLastIndex(isNamed)) {
    throw new InputError(`two columns are called ${name}`, header.origin);
  }
  return index < 0 ? undefined : index;
}

/** Undefined where the cell says that there is no value. */
export function numberAt({ header }: Table, row: Row, column: number): number | undefined {
  const cell = row.cells[column]!;
  if (NUMBER.test(cell) && Math.abs(Number(cell)) < 1e18) return Number(cell) + 0;
  if (MISSING.has(cell.toLowerCase())) return undefined;
  const cause = `${header.cells[column]} must be a plain number such as 1234.5, not ${show(cell)}`;
  throw new InputError(cause, row.origin);
}

function parseRows(file: string, text: string, delimiter: string): Row[] {
  try {
    const records = parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      info: true,
      trim: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
    }) as unknown as { record: string[]; info: Info }[];
    return records.map(({ record, info }) => ({
      cells: record,
      origin: { file, line: info.lines },
    }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(error.message, { file, line: Number(error.lines) });
  }
}
