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
import { labelOf, textAt, type Cell, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import type { PositionsBlock } from './block.ts';
import { NO_SIDE, sizeColumn, symbolIn, type PositionColumns } from './columns.ts';
import { headingIn } from './tables.ts';

const SHORT_SIZE = new Synonyms(SHORT_SIZE_NAMES);
const SHORT_HEADING =
  /\b(shorts|short (positions?|sales?|stocks?|equities|book|options|calls|puts|futures|holdings)|sold,? (short|not yet purchased)|written (options|calls|puts)|options written|leerverkaufe)\b|(^|total |[-–(] ?)short\)?:?$/;

/** A tax lot's term is long or short too, and an analyst's rating buy or sell. */
const NEVER_A_SIDE =
  /term|holdingperiod|duration|maturity|tenor|horizon|rating|recommendation|consensus|analyst|^(share)?class$/;

/** A column's cell as a field that may state a side. Undefined if the cell is empty. */
type SideColumn = (row: Row) => StatedField | undefined;

/** Gives a size the sign of its row's side, by the same rules as an event's. */
export function signer(
  block: PositionsBlock,
  reading: FileReading,
): (size: number, row: Row) => number {
  const { columns, rows } = block;
  for (const { index, title } of columns.others.filter(({ title }) => SHORT_SIZE.has(title))) {
    const row = rows.find(({ cells }) => signOf(cells[index]) !== 0);
    const cause = `${title} holds sizes of its own; put them in one column with the rest, with a minus`;
    if (row) throw reading.error(cause, row.line);
  }
  const saysNone = reading.settings.columns?.side === NO_SIDE;
  const others = saysNone ? [] : columns.others;
  const side = saysNone
    ? undefined
    : (columns.side ?? others.find((column) => holdsOnlySides(column, rows)));
  if (side) {
    reading.note('Sides', `from ${side.title}`);
    refuseEmptySides(block, side, reading);
  } else if (!saysNone) refuseUnnamedSides(block, reading);

  const shorts = side ? new Set() : shortsUnderHeadings(block, reading);
  if (shorts.size > 0) reading.note('Sides', 'from the headings');
  const sideColumns = [...(side && side === columns.side ? [side] : []), ...others].flatMap(
    (column) => sideColumn(column, block, side, reading) ?? [],
  );
  return (size, row) => {
    const stated = sideColumns.flatMap((fieldIn) => fieldIn(row) ?? []);
    const signed = signedQuantity(shorts.has(row) ? 0 - size : size, stated);
    if (signed.ok) return signed.value;
    const { path, message } = signed.problems[0]!;
    throw reading.error(`${path.join()} ${message}`, row.line);
  };
}

/**
 * A whole column shows more than one cell can: whether 1 is a sign, and whether Action holds sides
 * or an analyst's ratings. `side` is the column that gives the table its sides, if any does.
 */
function sideColumn(
  column: Column,
  block: PositionsBlock,
  side: Column | undefined,
  reading: FileReading,
): SideColumn | undefined {
  const { index, title } = column;
  const { rows, columns } = block;
  const key = keyOf(title);
  const isNamed = column === columns.side || SIDE.has(title);
  if (!isNamed && mayNameSide(key) && !holdsOnlySides(column, rows)) {
    if (!side) refuseSaleAmongOtherThings(column, block, reading);
    return undefined;
  }
  const texts = new Set(rows.map((row) => textAt(row, index)));
  const signs = new Map<string, string>();
  if (texts.has('-1')) signs.set('1', '+1');
  if (texts.has('+')) signs.set('-', '-1');
  return (row) => {
    const text = textAt(row, index);
    // Under a title that names a side, a dash may be a minus as well as an empty cell.
    if (isMissing(text) && !(text === '-' && isNamed)) return undefined;
    const isSide = isNamed || mayNameSide(key);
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
  { rows, columns }: PositionsBlock,
  reading: FileReading,
): void {
  const areCodes = rows.every((row) => {
    const text = textAt(row, index);
    return isMissing(text) || isNumber(text) || sideOfWord(text) !== undefined;
  });
  const row = rows.find((row) => {
    const text = textAt(row, index);
    // Among other things, a lone S is more likely a stock than a sale.
    if (signIn(row, columns) <= 0 || (text.length === 1 && !areCodes)) return false;
    const alone = signedQuantity(1, [{ name: title, key: keyOf(title), value: text }]);
    return !alone.ok || alone.value < 0;
  });
  if (row) throw mayBeSides({ index, title }, row, reading);
}

/** A column that says Long and Short may give sides under a header that we do not know. */
function refuseUnnamedSides({ columns, rows }: PositionsBlock, reading: FileReading): void {
  const { book, others } = columns;
  for (const column of book ? [book, ...others] : others) {
    const { index, title } = column;
    const key = keyOf(title);
    if (mayNameSide(key) || namesSide(key) || NEVER_A_SIDE.test(key)) continue;
    const areSides = rows.every((row) => sideOfWord(textAt(row, index)));
    const saysShort = (text: string): boolean =>
      areSides ? sideOfWord(text) === 'sell' : plainWords(text) === 'short';
    const shorts = rows.filter((row) => saysShort(textAt(row, index)));
    if (shorts.length === 0 || shorts.some((row) => signIn(row, columns) < 0)) continue;
    const row = shorts.find((each) => signIn(each, columns) > 0);
    if (row) throw mayBeSides(column, row, reading);
  }
}

function mayBeSides({ index, title }: Column, row: Row, reading: FileReading): Error {
  return reading.error(
    `${title} says ${show(textAt(row, index))}, which may mean a sale or a short; if the column gives ` +
      `sides and nothing else, say so with ${setting('columns', `side=${title}`)}, and if it does not, with side=${NO_SIDE}`,
    row.line,
  );
}

/** A side that is written once above its group leaves the other rows empty, as a long may too. */
function refuseEmptySides(
  { columns, rows, cash }: PositionsBlock,
  side: Column,
  reading: FileReading,
): void {
  const sideOf = (row: Row): string | undefined => sideOfWord(textAt(row, side.index));
  const isCash = (row: Row): boolean =>
    cash.has(row) || symbolIn(row, columns) === textAt(row, columns.currency?.index);
  const isEmpty = (row: Row): boolean =>
    isMissing(textAt(row, side.index)) && signIn(row, columns) > 0 && !isCash(row);
  const first = rows.findIndex((row) => sideOf(row) === 'sell');
  const marksOnlyShorts =
    rows.slice(0, first).some(isEmpty) && !rows.some((row) => sideOf(row) === 'buy');
  const row = first < 0 || marksOnlyShorts ? undefined : rows.slice(first).find(isEmpty);
  if (!row || textAt(row, side.index) === '-') return;
  throw reading.error(`${side.title} is empty below a short; fill it in`, row.line);
}

interface ShortSection {
  readonly heading: string;
  readonly rows: Row[];
  /** What the first heading below it starts. */
  next?: 'a part' | 'unclear';
  /** The first row that may be past its end. */
  unsure?: Row;
}

/**
 * The rows that only a heading, such as Short positions, shows to be short. A heading directly
 * below it starts a part of it. One that comes after some rows could be a part or the next section.
 */
function shortsUnderHeadings(block: PositionsBlock, reading: FileReading): Set<Row> {
  const { columns, title = '', lines, totals, cash } = block;
  const held = new Set(block.rows);
  const sections: ShortSection[] = [];
  const after = (heading: string, open?: ShortSection): ShortSection | undefined => {
    const words = plainWords(heading);
    if (/\blongs?\b(?![- ]term)/.test(words)) return undefined;
    if (SHORT_HEADING.test(words)) {
      sections.push({ heading, rows: [] });
      return sections.at(-1);
    }
    if (open) open.next ??= open.rows.length === 0 ? 'a part' : 'unclear';
    return open;
  };
  let open = after(title);
  for (const row of lines) {
    const heading = headingIn(row);
    if (totals.has(row)) {
      if (open?.next !== 'a part' || SHORT_HEADING.test(plainWords(labelOf(row)))) open = undefined;
    } else if (!held.has(row)) {
      if (heading !== undefined) open = after(heading, open);
    } else if (open && !cash.has(row)) {
      if (open.next === 'unclear') open.unsure ??= row;
      if (!open.unsure) open.rows.push(row);
    }
  }

  return new Set(
    sections.flatMap(({ heading, rows, unsure }) => {
      const positive = rows.find((row) => signIn(row, columns) > 0);
      if (!positive) return [];
      const isMixed = rows.some((row) => signIn(row, columns) < 0);
      if (!isMixed && !unsure) return rows;
      throw reading.error(
        `it is not clear which of the rows below ${show(heading)} are short; give each short position a minus, or add a column headed Side`,
        (isMixed ? positive : unsure!).line,
      );
    }),
  );
}

function signIn({ cells }: Row, columns: PositionColumns): number {
  const { face, value } = columns;
  const sizes = [sizeColumn(columns), face, value].map((column) => cells[column?.index ?? -1]);
  return signOf(sizes.find(isNumber));
}

function signOf(cell: Cell = ''): number {
  const figure = readFigure(cell);
  return figure ? Math.sign(figure.point || figure.comma || 0) : 0;
}
