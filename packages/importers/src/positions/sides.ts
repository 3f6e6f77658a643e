// Some exports give every size as positive, and say elsewhere which are short.
import { show } from '@tailrace/events';
import { Synonyms, type Column } from '../cells/headers.ts';
import { isMissing, readFigure } from '../cells/numbers.ts';
import { plainWords } from '../cells/words.ts';
import { textAt, type Cell, type Row } from '../grid/grid.ts';
import type { Reading } from '../reading.ts';
import type { Block } from './blocks.ts';
import type { PositionColumns } from './columns.ts';

const LONG = /^(long|l|buy|b|bot|bought|kauf|achat|compra|acquisto|koop|largo|lungo|\+1?|1)$/;
const SHORT =
  /^(short|s|sell|sld|sold|sell short|short sell|verkauf|vente|venta|vendita|verkoop|corto|-1?)$/;

/** Also within a phrase, such as Sell to Open or YOU SOLD. */
const SALE = /(?<![a-z])(sell|sold|sld|verkauf|vente|venta|vendita|verkoop)(?![a-z])/;

/** These name a side only if that is what they hold. */
const MAY_BE_SIDE = /^(pos|position|positiontype|type|typ|action|transaction)$/;

const SHORT_SIZE = new Synonyms(
  'short shorts shortquantity shortqty quantityshort qtyshort shortposition shortshares shortunits',
);
const SHORT_HEADING =
  /\b(shorts|short (positions?|sales?|stocks?|equities|book)|sold short)\b|^short:?$/;

/** Gives a size the sign of its row's side. */
export function signer(
  { columns, rows }: Block,
  reading: Reading,
): (size: number, row: Row) => number {
  const wordIn = (row: Row, { index }: Column): string => plainWords(textAt(row, index));
  const saysSides = (column: Column): boolean => {
    const all = rows.map((row) => wordIn(row, column));
    return (
      all.some((word) => word.length > 2 && SHORT.test(word)) &&
      all.every((word) => LONG.test(word) || SHORT.test(word))
    );
  };
  const unnamed = columns.others.filter(saysSides);
  for (const { index, title } of columns.others.filter(({ title }) => SHORT_SIZE.has(title))) {
    const row = rows.find(({ cells }) => signOf(cells[index]) !== 0);
    const cause = `${title} holds sizes of its own; put them in one column with the rest, with a minus`;
    if (row) throw reading.error(cause, row.line);
  }
  const side = columns.side ?? unnamed.find(mayBeSide);
  if (!side) {
    // Only a hint: a tax lot's term is long or short too, and an analyst's rating buy or sell.
    const hintsAtShort = (column: Column): boolean => {
      const isLettered = rows.every((row) => /^[lbs]$/.test(wordIn(row, column)));
      const saysShort = (word: string): boolean =>
        isLettered ? word === 's' : word === 'short' || (mayBeSide(column) && SALE.test(word));
      return rows.some((row) => saysShort(wordIn(row, column)) && isLong(row, columns));
    };
    for (const { title } of new Set([...unnamed, ...columns.others.filter(hintsAtShort)])) {
      reading.doubt(
        `${title} is not taken as the side of each position; if it is, head it Side`,
        columns.line,
      );
    }
    return (size) => size;
  }

  reading.note('Sides', `from ${side.title}`);
  const hasShorts = rows.some((row) => SHORT.test(wordIn(row, side)));
  return (size, row) => {
    const word = wordIn(row, side);
    if (word !== '-' && isMissing(word)) {
      // A merged cell, or a side written once above its group, leaves the other rows empty.
      if (hasShorts && size > 0) {
        reading.doubt(`rows with no ${side.title} are read as long; if any is short, fill it in`);
      }
      return size;
    }
    if (SHORT.test(word)) return 0 - Math.abs(size);
    if (LONG.test(word) && size >= 0) return size;
    const cause = LONG.test(word)
      ? `${side.title} says ${word}, but the size is ${size}; correct one of them`
      : `${side.title} must be long, short, buy or sell, not ${show(textAt(row, side.index))}`;
    throw reading.error(cause, row.line);
  };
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

function mayBeSide({ title }: Column): boolean {
  return MAY_BE_SIDE.test(plainWords(title).replace(/\W|_/g, ''));
}

function isLong({ cells }: Row, { quantity, value }: PositionColumns): boolean {
  return signOf(cells[(quantity ?? value)!.index]) > 0;
}

function signOf(cell: Cell = ''): number {
  const figure = readFigure(cell);
  return figure ? Math.sign(figure.point || figure.comma || 0) : 0;
}
