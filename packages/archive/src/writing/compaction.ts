// Merges small files into large ones. A merge holds one row group of each file and one book's
// results, whatever the size of the day.
import { groupedBy, type IsoDate } from '@tailrace/basics';
import { Damaged, type Damage } from '../folder/damage.ts';
import { monthOf, pathOf, sizeOf, type Catalog, type StoredFile } from '../folder/layout.ts';
import { merged } from '../merged.ts';
import { bytesIn, GROUP_BYTES } from '../parquet/encoder.ts';
import { OpenFile } from '../parquet/open-file.ts';
import { COLUMNS, orderOf, resultIn, type StoredRow } from '../tables.ts';
import { BookThinner, Highs, type KeptResult } from '../thinning.ts';
import type { MonthEdit } from './edit.ts';
import { partOf, type NewFiles } from './new-files.ts';

/** This many runs of one level become one of the next. It bounds the files that a question opens. */
const RUNS_MERGED = 12;

/** A finished day is merged in one go if it has no more runs than this. */
const RUNS_SEALED_MAX = 4 * RUNS_MERGED;

/** Frames are read in order, so nothing is gained by merging a file of this size again. */
const FRAME_BYTES_MERGED_MAX = 8 << 20;

/** A book with more than this in a day, as when a limit flickers, is thinned in stretches, which keeps a few more rows. */
const BOOK_BYTES_MAX = 32 << 20;

export interface Merge {
  readonly files: readonly StoredFile[];
  /** True if these are all of a finished period's files. */
  readonly seals: boolean;
  /** False if some of the day's results are missing, so that those in hand may not be neighbours. */
  readonly thins: boolean;
}

/** At most one merge for each series and period. Results before `resultsFrom` have expired. */
export function mergesDue({ files }: Catalog, today: IsoDate, resultsFrom: number): Merge[] {
  const mergeable = files.filter(
    (file) =>
      file.series !== '_snapshots' &&
      (file.series !== '_frames' || sizeOf(file) < FRAME_BYTES_MERGED_MAX),
  );
  const periods = groupedBy(mergeable, ({ series, period }) => `${series} ${period}`);
  return [...periods.values()].flatMap((all): Merge[] => {
    const sound = all.filter(({ isDamaged }) => !isDamaged);
    const { period, from } = all[0]!;
    const isWhole = sound.length === all.length;
    const thins = isWhole && from >= resultsFrom;
    // A run is what one commit added: a file, or for results the closes and the rest.
    const runs = [...groupedBy(sound, runOf).values()];
    const isFinished = period < today.slice(0, period.length);
    if (isFinished && runs.length <= RUNS_SEALED_MAX) {
      const isDue = runs.length > 1 || (isWhole && !sound[0]!.isSealed);
      return isDue ? [{ files: sound, seals: isWhole, thins }] : [];
    }
    for (let start = 0; start + RUNS_MERGED <= runs.length; start++) {
      const window = runs.slice(start, start + RUNS_MERGED).flat();
      if (isFinished || window.every(({ level }) => level === window[0]!.level))
        return [{ files: window, seals: false, thins }];
    }
    return [];
  });
}

function runOf({ sequence, part }: StoredFile): string {
  return part === 'closes' || part === 'intraday' ? `${sequence}` : `${sequence} ${part}`;
}

/** It pauses after each row group's worth of rows, and ends with the edit to commit. */
export function* merging(
  folder: string,
  { files, seals, thins }: Merge,
  output: NewFiles,
  onDamage: (damage: Damage) => void,
): Generator<void, MonthEdit> {
  const { series, period } = files[0]!;
  const rows = merged(
    files.map((file) => rowsIn(folder, file)),
    orderOf(series),
  );
  const keep = (row: StoredRow): void => {
    output.add({ series, period, part: partOf(series, row) }, row);
  };

  try {
    let [book, bookBytes]: [StoredResult[], number] = [[], 0];
    const endBook = (): void => {
      const kept = thins ? thinned(book) : book;
      for (const { row, replacedAt } of kept) keep({ ...row, replaced_at: replacedAt });
      if (seals && series === 'var')
        for (const { row } of dailyOf(kept))
          output.add({ series: '_daily', period: monthOf(period), part: period }, row);
      [book, bookBytes] = [[], 0];
    };
    let stepBytes = 0;
    for (const row of rows) {
      if (series === 'var' || series === 'scenario-var') {
        if (book[0]?.row.book !== row.book || bookBytes > BOOK_BYTES_MAX) endBook();
        bookBytes += (row.event as string).length;
        book.push({ ...resultIn(row), row });
      } else {
        keep(row);
      }
      stepBytes += bytesIn(row, COLUMNS[series]);
      if (stepBytes < GROUP_BYTES) continue;
      stepBytes = 0;
      yield;
    }
    endBook();
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
    onDamage(error.damage);
    return { damaged: files.find((file) => pathOf(file) === error.damage.file) };
  }

  const level = Math.max(...files.map((file) => file.level)) + 1;
  const written = output.finish().map(({ path, file }) => ({
    path,
    file: file.series === series ? { ...file, level, ...(seals && { isSealed: true }) } : file,
  }));
  return { written, replaced: files };
}

function* rowsIn(folder: string, file: StoredFile): Generator<StoredRow, void> {
  const open = new OpenFile(folder, file);
  try {
    for (const group of open.index.groups) yield* open.rows(group);
  } finally {
    open.close();
  }
}

interface StoredResult extends KeptResult {
  readonly row: StoredRow;
}

/** Each commit kept a book's first and last result. Side by side, most of those can go. */
function thinned(results: readonly StoredResult[]): StoredResult[] {
  const thinner = new BookThinner<StoredResult>();
  for (const result of results) thinner.add(result);
  return thinner.finish();
}

/** Of one book's day: the closes, the highs and the last. */
function dailyOf(results: readonly StoredResult[]): StoredResult[] {
  const highs = new Highs<StoredResult>();
  for (const result of results) highs.add(result);
  const chosen = new Set([...highs.take(), results.at(-1)]);
  return results.filter((each) => chosen.has(each) || each.event.closeDate !== undefined);
}
