// Which book each row is in.
import { textAt, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import type { PositionsBlock } from './block.ts';

export const DEFAULT_BOOK = 'portfolio';

/** The book of each row of a table. `title` is the table's own, where it names an account. */
export function booksIn(
  { columns, rows }: PositionsBlock,
  title: string | undefined,
  reading: FileReading,
): Map<Row, string> {
  const { defaultBook } = reading.settings;
  const stated = rows.map((row) => textAt(row, columns.book?.index).replace(/\s*\/\s*/g, '/'));
  const named = stated.filter((book) => book !== '');
  const fallback = title ?? defaultBook;
  if (named.length === 0 || named.length === rows.length || fallback !== undefined)
    return new Map(rows.map((row, i) => [row, stated[i]! || (fallback ?? DEFAULT_BOOK)]));

  // A spreadsheet saves a merged cell in its first row alone, and people write a group's name once.
  const isGrouped = stated[0] !== '' && new Set(named).size === named.length;
  if (!isGrouped) {
    throw reading.error(
      `the row has no ${columns.book!.title}; fill it in, or name the book of such rows with ${setting('defaultBook', 'NAME')}`,
      rows[stated.indexOf('')]!.line,
    );
  }
  reading.note('Empty books', 'taken from the row above');
  let book = '';
  return new Map(rows.map((row, i) => [row, (book = stated[i]! || book)]));
}

/** In files, `growth` and `GROWTH` are one book, spelled as it first appears. So are their parents. */
export function withOneSpelling<Held extends { readonly book: string; readonly origin?: object }>(
  holdings: readonly Held[],
): Held[] {
  const spellings = new Map<string, string>();
  const spelled = (book: string): string => {
    const key = book.normalize().toLowerCase();
    let known = spellings.get(key);
    if (known === undefined) {
      const cut = book.lastIndexOf('/');
      known = cut < 0 ? book : spelled(book.slice(0, cut)) + book.slice(cut);
      spellings.set(key, known);
    }
    return known;
  };
  return holdings.map((each) =>
    !each.origin || spelled(each.book) === each.book ? each : { ...each, book: spelled(each.book) },
  );
}
