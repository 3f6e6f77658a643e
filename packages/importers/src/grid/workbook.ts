// A workbook's sheets as grids. hucre reads the file: the other libraries drop number formats and
// merged cells, are no longer published, or take five times the memory.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { CellValue, MergeRange } from 'hucre/xlsx';
import { HEAD_ROWS_MAX, WORKBOOK_MS_MAX } from '../bounds.ts';
import type { Zip } from '../bytes/zip.ts';
import { isCurrencySign } from '../cells/currencies.ts';
import { isNumber } from '../cells/numbers.ts';
import { BOOK, SYMBOL } from '../cells/vocabulary.ts';
import type { FileReading } from '../reading.ts';
import { isBlank, UNCALCULATED, widthOf, type Cell, type Row, type NamedGrid } from './grid.ts';

type SheetCell = CellValue | [value: CellValue, format: string | undefined, isFormula: boolean];

interface Workbook {
  readonly countsFrom1904: boolean;
  readonly sheets: { name: string; isHidden: boolean; rows: SheetCell[][]; merges: MergeRange[] }[];
}

let thread: Worker | undefined;

export function sheetsOf(zip: Zip, reading: FileReading): NamedGrid[] {
  const { sheets, countsFrom1904 } = readWorkbook(zip.packed, reading);
  // XlsxWriter, which pandas uses, saves 0 for every formula and asks the spreadsheet to calculate.
  const settings = zip.members.get('xl/workbook.xml')!().toString();
  const awaitsCalculation = /fullCalcOnLoad=["'](1|true)/.test(settings);
  const cellOf = (cell: SheetCell): Cell => {
    const [value, format, isFormula] = Array.isArray(cell) ? cell : [cell];
    const shown = shownAs(value, format);
    const isZero = value === 0 || shown === '00:00:00.000';
    return isFormula && (value === null || (isZero && awaitsCalculation)) ? UNCALCULATED : shown;
  };

  return sheets.map(({ name, isHidden, rows, merges }) => {
    let filled: Row[] | undefined;
    const read = (): Row[] => {
      const all = rows.map((row, i) => ({ cells: row.map(cellOf), line: i + 1 }));
      for (const merge of merges) fillDown(all, merge);
      // The library pads every row to the sheet's width.
      for (const row of all) row.cells.length = widthOf(row);
      return all.filter(({ cells }) => cells.length > 0);
    };
    const grid = { countsFrom1904, [Symbol.iterator]: () => (filled ??= read()).values() };
    return { name, isHidden, format: `workbook, sheet ${name}`, grid };
  });
}

/** Blocks until the thread has read it, so that `new RiskEngine(desk)` stays synchronous. */
function readWorkbook(packed: Buffer, reading: FileReading): Workbook {
  thread ??= new Worker(new URL('workbook-thread.js', import.meta.url), { execArgv: [] });
  thread.unref();
  const { port1, port2: port } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  thread.postMessage({ packed, port, isDone }, [port]);
  const isLate = Atomics.wait(isDone, 0, 0, WORKBOOK_MS_MAX) === 'timed-out';
  const reply = receiveMessageOnPort(port1)?.message as Workbook | { fault: string } | undefined;
  port1.close();
  if (reply && 'sheets' in reply) return reply;
  if (isLate) {
    void thread.on('error', () => undefined).terminate();
    thread = undefined;
  }
  const silence = isLate
    ? `it took over ${WORKBOOK_MS_MAX / 60_000} minutes`
    : 'its reader ran out of memory';
  // The library goes on to advise its own options.
  const fault = reply?.fault.split('. ')[0] ?? silence;
  throw reading.error(`the workbook cannot be read (${fault}); save the table as CSV`);
}

/** A label that is merged down several rows belongs to each. A quantity must count only once. */
function fillDown(rows: readonly { cells: Cell[] }[], merge: MergeRange): void {
  const { startRow, endRow, startCol: column } = merge;
  const label = rows[startRow]?.cells[column];
  if (label === undefined || endRow === startRow) return;
  const isNameTitle = ({ cells }: { cells: Cell[] }): boolean =>
    [BOOK, SYMBOL].some((titles) => titles.has(String(cells[column])));
  if (isNumber(label) && !rows.slice(0, Math.min(startRow, HEAD_ROWS_MAX)).some(isNameTitle))
    return;
  for (const { cells } of rows.slice(startRow + 1, endRow + 1))
    if (!isBlank(cells)) cells[column] = label;
}

/** Percentages and money are stored as plain numbers. Only a cell's format tells them apart. */
function shownAs(value: CellValue, format = ''): Cell {
  if (value instanceof Date) return dateText(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return value?.replaceAll('\r', '').trim() ?? '';
  if (format === '') return value;
  const code = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (code.includes('%')) return `${exactText(value, 2)}%`;
  const sign = currencySignIn(format);
  if (sign !== undefined) return `${exactText(value, 0)} ${sign}`;
  // Hong Kong's 0700 is 700 in the format 0000.
  const isPadded = /^0{2,}$/.test(code) && Number.isInteger(value) && value >= 0;
  return isPadded ? String(value).padStart(code.length, '0') : value;
}

/** A time of day alone is stored on the workbook's day 0, which is in 1899 or 1904. */
function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '#NUM!';
  const text = date.toISOString().slice(0, -1);
  return /^(1899-12-3.|1904-01-01)/.test(text) ? text.slice(11) : text.replace('T00:00:00.000', '');
}

/** In `[$€-407]`, in quotes or bare. `_€` only leaves room for one, and `[$-407]` is a locale. */
function currencySignIn(format: string): string | undefined {
  const parts = format.matchAll(
    /[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|([A-Z]{0,2}\p{Sc})/gu,
  );
  return [...parts]
    .map(([, bracketed, quoted, bare]) => (bracketed ?? quoted ?? bare ?? '').trim())
    .find(isCurrencySign);
}

/** Moves the point in the text, which is exact, and leaves no mark that could be for thousands. */
function exactText(value: number, places: number): string {
  const [digits, exponent] = value.toExponential().split('e') as [string, string];
  const decimals = digits.split('.')[1]?.length ?? 0;
  return `${digits.replace('.', '')}e${Number(exponent) + places - decimals}`;
}
