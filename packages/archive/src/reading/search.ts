// The reading that one question does, and the damage that it meets on the way.
import { setImmediate } from 'node:timers/promises';
import { groupedBy } from '@tailrace/basics';
import { Damaged, MISSING, type Damage } from '../folder/damage.ts';
import {
  EMPTY_CATALOG,
  monthOf,
  monthsHolding,
  pathOf,
  type Catalog,
  type ArchiveHead,
  type FileContents,
  type Month,
  type RowSpan,
  type StoredFile,
} from '../folder/layout.ts';
import { readHead, type Catalogs } from '../folder/records.ts';
import { merged } from '../merged.ts';
import type { RowGroup } from '../parquet/encoder.ts';
import { OpenFile } from '../parquet/open-file.ts';
import { isSortedByBook, orderOf, type StoredRow, type StoredTable } from '../tables.ts';

/** A long read lets the event loop turn after this many rows. */
const ROWS_PER_TURN = 4096;

/** A later commit has removed a file that a read still needed. */
export class Overtaken extends Error {
  override readonly name = 'Overtaken';

  constructor() {
    super('the archive was compacted while it was being read. Ask again');
  }
}

/** The archive as of one commit. */
export interface ArchiveAtCommit {
  readonly folder: string;
  readonly head: ArchiveHead | undefined;
  readonly catalogs: Catalogs;
  /** What was met in reading the commit itself. */
  readonly damaged: readonly Damage[];
}

/** Times are in epoch milliseconds, and both ends are included. */
export interface TimeRange {
  readonly from?: number;
  readonly to?: number;
}

export interface Selection {
  readonly wants?: (group: RowGroup) => boolean;
  readonly columns?: readonly string[];
  readonly isReversed?: boolean;
}

export class Search {
  /** The times that unreadable files may hold. */
  readonly hidden: (Damage & Required<TimeRange>)[] = [];
  private readonly damageByFile: Map<string, Damage>;
  private readonly pinned = new Map<StoredFile, OpenFile>();

  constructor(private readonly source: ArchiveAtCommit) {
    this.damageByFile = new Map(source.damaged.map((each) => [each.file, each]));
  }

  get head(): ArchiveHead | undefined {
    return this.source.head;
  }

  get damaged(): Damage[] {
    return [...this.damageByFile.values()];
  }

  /** Oldest first. */
  months(holding: FileContents, { from = -Infinity, to = Infinity }: TimeRange = {}): Month[] {
    return monthsHolding(this.head, holding).filter((month) => {
      const span = monthSpan(month);
      return span.from <= to && span.to >= from;
    });
  }

  catalog(month: Month): Catalog {
    const { head, catalogs, folder } = this.source;
    if (!head) return EMPTY_CATALOG;
    try {
      return catalogs.of(head, month, (damage) => {
        if (damage.reason !== MISSING) this.damageByFile.set(damage.file, damage);
      });
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      if (readHead(folder)?.months[month]?.sequence !== head.months[month]?.sequence)
        throw new Overtaken();
      this.note(error.damage, monthSpan(month));
      return EMPTY_CATALOG;
    }
  }

  /** A series' files in a month that reach into the period, a day at a time, oldest first. */
  days(series: StoredTable, month: Month, period: TimeRange = {}): StoredFile[][] {
    const files = this.catalog(month).files.filter(
      (file) => file.series === series && overlaps(file, period),
    );
    return [...groupedBy(files, (file) => file.period)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, ofDay]) => ofDay);
  }

  /** The rows of some files of one series, in its order. What cannot be read is noted and passed over. */
  *rows(files: readonly StoredFile[], selection: Selection = {}): Generator<StoredRow, void> {
    if (files.length === 0) return;
    const { series } = files[0]!;
    const order = orderOf(series);
    const sources = files.map((file) => this.rowsIn(file, selection));
    const rows = selection.isReversed
      ? merged(sources.reverse(), (a, b) => order(b, a))
      : merged(sources, order);
    for (const row of rows) if (row.isPlaceholder !== true) yield row;
  }

  /** Holds files open until `release`, so that compaction cannot take them away. */
  pin(files: readonly StoredFile[]): void {
    for (const file of files) {
      const open = this.attempt(file, file, () => new OpenFile(this.source.folder, file));
      if (open) this.pinned.set(file, open);
    }
  }

  release(): void {
    for (const open of this.pinned.values()) open.close();
    this.pinned.clear();
  }

  check(file: StoredFile): void {
    this.attempt(file, file, () => {
      const open = new OpenFile(this.source.folder, file);
      try {
        open.check();
      } finally {
        open.close();
      }
    });
  }

  private *rowsIn(file: StoredFile, selection: Selection): Generator<StoredRow, void> {
    const { wants = (): boolean => true, columns, isReversed } = selection;
    // A heavy day has hundreds of files of frames. Each is opened only when its turn comes.
    if (!isSortedByBook(file.series))
      yield { time: 0, frame: isReversed ? file.lastFrame : file.firstFrame, isPlaceholder: true };
    const pinned = this.pinned.get(file);
    const open = pinned ?? this.attempt(file, file, () => new OpenFile(this.source.folder, file));
    if (!open) return;
    try {
      const groups = open.index.groups.filter(wants);
      for (const group of isReversed ? groups.reverse() : groups) {
        const rows = this.attempt(file, group, () => open.rows(group, columns)) ?? [];
        yield* isReversed ? rows.reverse() : rows;
      }
    } finally {
      if (!pinned) open.close();
    }
  }

  private attempt<T>(file: StoredFile, span: RowSpan, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      if (error.damage.reason === MISSING && !this.isStillListed(file)) throw new Overtaken();
      this.note(error.damage, span);
      return undefined;
    }
  }

  private isStillListed(file: StoredFile): boolean {
    const latest = new Search({ ...this.source, head: readHead(this.source.folder) });
    return latest.catalog(monthOf(file.period)).files.some((each) => pathOf(each) === pathOf(file));
  }

  private note(damage: Damage, { from, to }: Required<TimeRange>): void {
    this.damageByFile.set(damage.file, damage);
    this.hidden.push({ ...damage, from, to });
  }
}

export function overlaps(
  span: Required<TimeRange>,
  { from = -Infinity, to = Infinity }: TimeRange,
): boolean {
  return span.from <= to && span.to >= from;
}

export function isIn(time: number, { from = -Infinity, to = Infinity }: TimeRange): boolean {
  return time >= from && time <= to;
}

/** For a file that is sorted by book: whether a group may hold this book or one under it. */
export function mayHoldUnder({ firstBook, lastBook }: RowGroup, under: string): boolean {
  // `0` is the character after `/`.
  return under === 'total' || (lastBook! >= under && firstBook! < `${under}0`);
}

export async function* paced<T>(items: Iterable<T>): AsyncGenerator<T, void> {
  let count = 0;
  for (const item of items) {
    if (++count % ROWS_PER_TURN === 0) await setImmediate();
    yield item;
  }
}

function monthSpan(month: Month): Required<TimeRange> {
  const [year, number] = month.split('-').map(Number) as [number, number];
  return { from: Date.UTC(year, number - 1), to: Date.UTC(year, number) - 1 };
}
