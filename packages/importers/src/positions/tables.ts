// Cuts a positions file into its tables, before anything is known of their columns.
import { POSITION_ROWS_MAX, tooMany } from '../bounds.ts';
import { columnsOf, type Column } from '../cells/headers.ts';
import { hasNumber, isMissing } from '../cells/numbers.ts';
import * as words from '../cells/vocabulary.ts';
import { widthOf, type Grid, type Row } from '../grid/grid.ts';
import type { FileReading } from '../reading.ts';
import { dateInLine, withoutDate } from './as-of.ts';
import { isCashHeader, isPositionsHeader, weightsUnder } from './columns.ts';
import { heldSections } from './sections.ts';
import { CASH_BALANCE, TRANSACTION } from './vocabulary.ts';

export interface StatementTable {
  /** What its header suggests. A table with a symbol and a size may still be one of trades. */
  readonly lists: 'positions' | 'cash' | 'something else';
  readonly header: Row;
  /** The line of text above its header, such as an account's name, without any date. */
  readonly title?: string;
  /** Every row down to the next table, headings and totals included. */
  readonly rows: Row[];
}

/** A line such as "Holdings as of 30 June 2025", which dates the rows below it. */
export interface DateLine {
  readonly line: number;
  readonly text: string;
}

export function tablesIn(
  grid: Grid,
  reading: FileReading,
): { tables: StatementTable[]; dates: DateLine[] } {
  const tables: StatementTable[] = [];
  const dates: DateLine[] = [];
  let rows: Row[] = [];
  const all = heldSections(rowsOf(grid, reading), reading);
  for (const [i, row] of all.entries()) {
    const lists = listsUnder(row, all[i + 1], tables.length > 0, reading);
    if (lists) {
      const title = takeTitle(rows);
      rows = [];
      tables.push({ lists, header: row, title, rows });
      continue;
    }
    const text = dateInLine(row);
    if (text !== undefined) dates.push({ line: row.line, text });
    rows.push(row);
  }
  return { tables, dates };
}

/** The text of a row that has nothing else in it. A merged cell may repeat it across the row. */
export function headingIn({ cells }: Row): string | undefined {
  const text = cells.find((cell) => cell !== '');
  return cells.every((cell) => cell === '' || cell === text) ? String(text) : undefined;
}

/** Such as "Account, X1, Currency, USD". */
export function isSectionLabel(row: Row): boolean {
  if (hasNumber(row)) return false;
  const known = knownIn(row);
  const isPaired = known.length >= 2 && 2 * known.length === widthOf(row);
  return isPaired && known.every(({ index }) => index % 2 === 0);
}

function rowsOf(grid: Grid, { file }: FileReading): Row[] {
  const rows: Row[] = [];
  for (const row of grid) {
    if (rows.push(row) > POSITION_ROWS_MAX)
      throw tooMany('rows', POSITION_ROWS_MAX, 'add up the rows of each holding', { file });
  }
  return rows;
}

/** Undefined unless the row is a header. Above the first table, other headers are only metadata. */
function listsUnder(
  row: Row,
  next: Row | undefined,
  isBelowTable: boolean,
  reading: FileReading,
): StatementTable['lists'] | undefined {
  if (hasNumber(row)) return undefined;
  if (isPositionsHeader(row, reading) || weightsUnder(row, next)) return 'positions';
  if (isCashHeader(row)) return 'cash';
  const hasGap = row.cells.some((cell) => cell !== '' && isMissing(cell));
  const isOther = isBelowTable && !hasGap && knownIn(row).length >= 2 && !isSectionLabel(row);
  return isOther ? 'something else' : undefined;
}

/** Takes the title, and any lines that only give a date, off the end of the rows above a header. */
function takeTitle(above: Row[]): string | undefined {
  for (let row = above.at(-1); row; row = above.at(-1)) {
    const heading = headingIn(row);
    if (heading === undefined) return undefined;
    above.pop();
    const title = withoutDate(heading);
    if (title !== '') return title;
  }
  return undefined;
}

const HEADERS = [
  ...[words.TIME, words.SYMBOL, words.CURRENCY, words.AMOUNT, words.BOOK, words.PRICE],
  ...[TRANSACTION, CASH_BALANCE],
];

function knownIn(row: Row): Column[] {
  return columnsOf(row).filter(({ title }) => HEADERS.some((each) => each.has(title)));
}
