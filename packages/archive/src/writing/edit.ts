// What a commit does to the catalogs.
import { groupedBy } from '@tailrace/basics';
import { pathOf, type Catalog, type FileContents, type StoredFile } from '../folder/layout.ts';
import type { CloseStamp } from '../tables.ts';
import type { WrittenFile } from './new-files.ts';

/** An edit of one month. New files come where the first that they replace stood, or else last. */
export interface MonthEdit {
  readonly written?: readonly WrittenFile[];
  readonly replaced?: readonly StoredFile[];
  readonly damaged?: StoredFile;
  readonly closes?: readonly CloseStamp[];
  /** Closes before this time have expired. */
  readonly closesFrom?: number;
  readonly days?: Partial<Catalog['days']>;
}

export function edited(catalog: Catalog, edit: MonthEdit, sequence: number): Catalog {
  const { written = [], replaced = [], damaged, closes = [], closesFrom = 0, days } = edit;
  const gone = new Set(replaced.map(pathOf));
  const place = catalog.files.findIndex((file) => gone.has(pathOf(file)));
  const files = catalog.files
    .filter((file) => !gone.has(pathOf(file)))
    .map((file) =>
      damaged && pathOf(file) === pathOf(damaged) ? { ...file, isDamaged: true } : file,
    );
  const added = written.map(({ file }) => ({ ...file, sequence }));
  return {
    files: files.toSpliced(place < 0 ? files.length : place, 0, ...added),
    closes: [...catalog.closes, ...closes].filter(({ time }) => time >= closesFrom),
    days: {
      var: withDays(catalog.days.var, days?.var),
      'scenario-var': withDays(catalog.days['scenario-var'], days?.['scenario-var']),
    },
  };
}

export function holdingsOf({ files, closes }: Catalog): FileContents[] {
  const holdings = new Set<FileContents>(files.map(({ series }) => series));
  if (files.some(({ part }) => part === 'intraday')) holdings.add('intraday');
  // A close at which nothing was held has no rows.
  if (closes.length > 0) holdings.add('positions');
  return [...holdings];
}

type BookDays = Catalog['days']['var'];

function withDays(known: BookDays, more: BookDays | undefined): BookDays {
  if (!more) return known;
  return [...groupedBy([...known, ...more], ([book]) => book)].map(([book, entries]) => [
    book,
    entries.reduce((bits, [, days]) => bits | days, 0),
  ]);
}
