// Some exports give every size as positive, and say elsewhere which are short.
import { show } from '@tailrace/basics';
import {
  isBareCode,
  keyOf,
  mayNameSide,
  namesSide,
  SHORT_SIZE_NAMES,
  sideOfWord,
  signedQuantity,
  type StatedField,
} from '@tailrace/events';
import { Synonyms, type Column } from '../cells/headers.ts';
import { isMissing, isNumber, readFigure } from '../cells/numbers.ts';
import { SIDE } from '../cells/vocabulary.ts';
import { plainWords } from '../cells/words.ts';
import { textAt, type Cell, type Row } from '../grid/grid.ts';
import type { Reading } from '../reading.ts';
import type { Block } from './block.ts';
import type { PositionColumns } from './columns.ts';

const SHORT_SIZE = new Synonyms(SHORT_SIZE_NAMES);
const SHORT_HEADING =
  /\b(shorts|short (positions?|sales?|stocks?|equities|book)|sold short)\b|^short:?$/;

/** A column's cell as a field that may state a side. Undefined if the cell is empty. */
type SideColumn = (row: Row) => StatedField | undefined;

/** Gives a size the sign of its row's side, by the same rules as an event's. */
export function signer(block: Block, reading: Reading): (size: number, row: Row) => number {
  const { columns, rows } = block;
  for (const { index, title } of columns.others.filter(({ title }) => SHORT_SIZE.has(title))) {
    const row = rows.find(({ cells }) => signOf(cells[index]) !== 0);
    const cause = `${title} holds sizes of its own; put them in one column with the rest, with a minus`;
    if (row) throw reading.error(cause, row.line);
  }
  const all = [...(columns.side ? [columns.side] : []), ...columns.others];
  const side = all.find((column) => SIDE.has(column.title) || holdsOnlySides(column, rows));
  if (side) reading.note('Sides', `from ${side.title}`);
  else doubtOtherColumns(block, reading);

  const sideColumns = all.flatMap((column) => sideColumn(column, block, side, reading) ?? []);
  const hasShorts = side && rows.some((row) => sideOfWord(textAt(row, side.index)) === 'sell');
  return (size, row) => {
    const stated = sideColumns.flatMap((fieldIn) => fieldIn(row) ?? []);
    const signed = signedQuantity(size, stated);
    if (!signed.ok) {
      const { path, message } = signed.problems[0]!;
      throw reading.error(`${path.join()} ${message}`, row.line);
    }
    // A merged cell, or a side written once above its group, leaves the other rows empty.
    if (hasShorts && signed.value > 0 && isMissing(textAt(row, side.index)))
      reading.doubt(`rows with no ${side.title} are read as long; if any is short, fill it in`);
    return signed.value;
  };
}

/**
 * A whole column shows more than one cell can: whether 1 is a sign, and whether Action holds sides
 * or an analyst's ratings. `side` is the column that gives the table its sides, if any does.
 */
function sideColumn(
  column: Column,
  { rows, columns }: Block,
  side: Column | undefined,
  reading: Reading,
): SideColumn | undefined {
  const { index, title } = column;
  const key = keyOf(title);
  if (mayNameSide(key) && !holdsOnlySides(column, rows)) {
    if (!side) refuseSaleAmongOtherThings(column, { rows, columns }, reading);
    return undefined;
  }
  const texts = new Set(rows.map((row) => textAt(row, index)));
  const signs = new Map<string, string>();
  if (texts.has('-1')) signs.set('1', '+1');
  if (texts.has('+')) signs.set('-', '-1');
  return (row) => {
    const text = textAt(row, index);
    // Under a title that names a side, a dash may be a minus as well as an empty cell.
    if (isMissing(text) && !(text === '-' && SIDE.has(title))) return undefined;
    const isSide = SIDE.has(title) || mayNameSide(key);
    // A title may have a note after it, such as a tooltip.
    const sideKey = namesSide(key) ? key : 'direction';
    return { name: title, key: isSide ? sideKey : key, value: signs.get(text) ?? text };
  };
}

/** Whether a column such as Action or Type holds sides and nothing else. Letters alone do not prove it. */
function holdsOnlySides({ index, title }: Column, rows: readonly Row[]): boolean {
  if (!mayNameSide(keyOf(title))) return false;
  const texts = rows.map((row) => textAt(row, index)).filter((text) => !isMissing(text));
  return texts.every(sideOfWord) && texts.some((text) => !isBareCode(keyOf(title), text));
}

/** Such a row would be held long on a guess, and reading it as short would be a guess too. */
function refuseSaleAmongOtherThings(
  { index, title }: Column,
  { rows, columns }: Block,
  reading: Reading,
): void {
  const areCodes = rows.every((row) => {
    const text = textAt(row, index);
    return isMissing(text) || isNumber(text) || sideOfWord(text) !== undefined;
  });
  const row = rows.find((row) => {
    const text = textAt(row, index);
    // Among other things, a lone S is more likely a stock than a sale.
    if (!isLong(row, columns) || (text.length === 1 && !areCodes)) return false;
    const alone = signedQuantity(1, [{ name: title, key: keyOf(title), value: text }]);
    return !alone.ok || alone.value < 0;
  });
  if (!row) return;
  throw reading.error(
    `${title} says ${show(textAt(row, index))}, which may mean a sale or a short; if the column ` +
      'gives sides, head it Side and keep only sides in it, and if it does not, rename it',
    row.line,
  );
}

/** Only a hint: a tax lot's term is long or short too, and an analyst's rating buy or sell. */
function doubtOtherColumns({ columns, rows }: Block, reading: Reading): void {
  for (const { index, title } of columns.others) {
    const key = keyOf(title);
    if (mayNameSide(key) || namesSide(key)) continue;
    const areSides = rows.every((row) => sideOfWord(textAt(row, index)));
    const saysShort = (text: string): boolean =>
      areSides ? sideOfWord(text) === 'sell' : plainWords(text) === 'short';
    if (!rows.some((row) => saysShort(textAt(row, index)) && isLong(row, columns))) continue;
    reading.doubt(
      `${title} is not taken as the side of each position; if it is, head it Side`,
      columns.line,
    );
  }
}

/** A statement may list its shorts under a heading, with no minus. */
export function doubtShortSections({ columns, title = '', rows }: Block, reading: Reading): void {
  if (columns.side) return;
  let heading = title;
  for (const row of rows) {
    const [text, second] = row.cells.filter((cell) => cell !== '');
    if (second === undefined) heading = String(text);
    if (!SHORT_HEADING.test(plainWords(heading)) || !isLong(row, columns)) continue;
    const cause = `the rows under ${show(heading)} are read as long; give each short position a minus`;
    reading.doubt(cause, row.line);
    return;
  }
}

function isLong({ cells }: Row, { quantity, value }: PositionColumns): boolean {
  return signOf(cells[(quantity ?? value)!.index]) > 0;
}

function signOf(cell: Cell = ''): number {
  const figure = readFigure(cell);
  return figure ? Math.sign(figure.point || figure.comma || 0) : 0;
}
