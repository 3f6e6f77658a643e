// What the folder holds, and where.
//
//   var/day=2025-01-02/closes-0000000123.parquet    a table's rows, by the UTC day of their time
//   _frames, _snapshots, _daily                     the archive's own rows, stored the same way
//   _catalog/2025-01-0000000123.json.gz             the files of one month
//   _commits/0000000123/head.json.gz                the last commit, which names each month's catalog
//   _carried, _work                                 the writer's state, and its unfinished merges
//
// No file is changed once written, and its name ends in the number of the commit that added it.
import type { IsoDate } from '@tailrace/basics';
import type { CloseStamp, StoredTable } from '../tables.ts';

export const ARCHIVE_FORMAT = 1;

/** `YYYY-MM`. */
export type Month = string;

/** A period of the pipeline's time, in epoch milliseconds, for which the log no longer had `what`. */
export interface Gap {
  /** A table's name, or `frames`. */
  readonly what: string;
  readonly from: number;
  readonly to: number;
  readonly reason: string;
}

/** The last commit: what the archive holds, and where its writer goes on from. */
export interface ArchiveHead<State = unknown> {
  readonly format: number;
  /** The folder's own. */
  readonly id: string;
  /** The identity of the log that it is the archive of. */
  readonly log: string;
  readonly sequence: number;
  /** The pipeline's time that the archive has reached. */
  readonly time: number;
  /** How far the log has been read. The keys are the archiver's. */
  readonly positions: Readonly<Record<string, number>>;
  readonly state?: State;
  readonly gaps: readonly Gap[];
  /** By name, the commit that stored each part of the writer's larger state. */
  readonly carried: Readonly<Record<string, number>>;
  readonly months: Readonly<Record<Month, MonthEntry>>;
  /** Rows before these times have expired. */
  readonly expired: { readonly results: number; readonly closes: number };
  /** What this commit moves into place and removes, for a restart to finish. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

export interface MonthEntry {
  /** The commit that wrote its catalog. */
  readonly sequence: number;
  /** So that a search can pass over a month without reading its catalog. */
  readonly holds: readonly FileContents[];
  /** True once compaction has no more to do in it. */
  readonly isCompact: boolean;
}

export type FileContents = StoredTable | 'intraday';

export interface Catalog {
  /** Those of one series and period are in the order that their rows came. */
  readonly files: readonly StoredFile[];
  readonly closes: readonly CloseStamp[];
  /** For each book, the days of the month on which it has results: bit 0 is the first. */
  readonly days: Readonly<Record<'var' | 'scenario-var', readonly (readonly [string, number])[]>>;
}

export const EMPTY_CATALOG: Catalog = {
  files: [],
  closes: [],
  days: { var: [], 'scenario-var': [] },
};

/** The first and last time and frame of some rows. */
export interface RowSpan {
  readonly from: number;
  readonly to: number;
  readonly firstFrame: number;
  readonly lastFrame: number;
}

/** Some bytes of a file, with their CRC-32. */
export type ByteRange = readonly [offset: number, length: number, checksum: number];

export interface FileName {
  readonly series: StoredTable;
  /** A day, or for `_daily` a month. */
  readonly period: string;
  /** Results are split into `closes` and `intraday`, so that expiry only has to remove a file. */
  readonly part: string;
}

export interface StoredFile extends FileName, RowSpan {
  readonly sequence: number;
  readonly rows: number;
  /** Where its row groups are described, and then Parquet's footer, which ends the file. */
  readonly index: ByteRange;
  readonly footer: ByteRange;
  /** How many merges its rows have been through. */
  readonly level: number;
  /** True if it came from the last merge of a finished day. A day of `var` is then in `_daily`. */
  readonly isSealed?: boolean;
  /** True if a merge could not read it. It is left where it is, for a good copy to replace. */
  readonly isDamaged?: boolean;
  /** Of `alerts`: the incidents in it that outlast it, and those that it ends but did not begin. */
  readonly open?: readonly string[];
  readonly ended?: readonly string[];
}

export function pathOf({ series, period, part, sequence }: StoredFile): string {
  const key = series === '_daily' ? 'month' : 'day';
  return `${series}/${key}=${period}/${part}-${numbered(sequence)}.parquet`;
}

export function sizeOf({ footer: [offset, length] }: StoredFile): number {
  return offset + length;
}

export function catalogPath(month: Month, sequence: number): string {
  return `_catalog/${month}-${numbered(sequence)}.json.gz`;
}

export function carriedPath(name: string, sequence: number): string {
  return `_carried/${name}-${numbered(sequence)}.json.gz`;
}

export const COMMITS = '_commits';
export const HEAD = 'head.json.gz';

export function commitPath(sequence: number): string {
  return `${COMMITS}/${numbered(sequence)}`;
}

/** A file's name in its commit's folder, where it waits to be moved into place. */
export function stagedName(path: string): string {
  return `${path.replaceAll('/', '+')}.staged`;
}

/** The archive's own records are stored twice, since one bad one would hide many good files. */
export function withSpare(path: string): [string, string] {
  return [path, `${path}.spare`];
}

export function monthOf(period: string): Month {
  return period.slice(0, 7);
}

export function dayBit(day: IsoDate): number {
  return 1 << (Number(day.slice(8)) - 1);
}

/** The months that hold any of these, oldest first. */
export function monthsHolding(
  head: ArchiveHead | undefined,
  ...wanted: readonly FileContents[]
): Month[] {
  return Object.entries(head?.months ?? {})
    .filter(([, { holds }]) => wanted.some((each) => holds.includes(each)))
    .map(([month]) => month)
    .sort();
}

export function numbered(sequence: number): string {
  return String(sequence).padStart(10, '0');
}
