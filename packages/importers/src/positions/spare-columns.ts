// Columns with no role, such as Sector or Trader, give a holding its attributes.
import { attributesFromCells, type Attributes } from '@tailrace/basics/attributes';
import { keyOf, mayNameSide, sideOfWord } from '@tailrace/events';
import { readStamp } from '../cells/dates.ts';
import type { Column } from '../cells/headers.ts';
import { isMissing, isNumber } from '../cells/numbers.ts';
import { SYMBOL } from '../cells/vocabulary.ts';
import { textAt, type Row } from '../grid/grid.ts';

/** Headers of what identifies or annotates one row, and so groups nothing. */
const OF_ONE_ROW =
  /^(id|(lot|trade|order|position|row|con)(id|no|number|ref)?|ref|reference|figi|notes?|comments?|datadiscriminator|levelofdetail)$/;

/** Gives the function that reads each row's attributes. Figures, dates and identifiers are none. */
export function attributesReader(
  spare: readonly Column[],
  rows: readonly Row[],
): (row: Row) => Attributes | undefined {
  const columns = spare.filter(({ index, title }) => {
    if (SYMBOL.has(title) || OF_ONE_ROW.test(keyOf(title)) || title.endsWith('?')) return false;
    const texts = [...new Set(rows.map((row) => textAt(row, index)))].filter(isStated);
    if (mayNameSide(keyOf(title)) && texts.every(sideOfWord)) return false;
    // A few labels are numbers, such as a rating of 1. Most figures are.
    const figures = texts.filter((text) => isNumber(text) || readStamp(text));
    return 2 * figures.length < texts.length;
  });
  if (columns.length === 0) return () => undefined;
  return (row) => {
    const cells = columns.map(({ index, title }) => [title, textAt(row, index)] as const);
    const found = attributesFromCells(cells.filter(([, text]) => isStated(text)));
    return Object.keys(found).length > 0 ? found : undefined;
  };
}

/** NA is North America as often as nothing. */
function isStated(text: string): boolean {
  return text === 'NA' || !isMissing(text);
}
