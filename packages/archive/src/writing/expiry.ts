// Which files have outlived their period.
import { DAY_MS, groupedBy, utcDate } from '@tailrace/basics';
import { EXPORTED_TABLES } from '@tailrace/events';
import {
  monthOf,
  monthsHolding,
  type Catalog,
  type ArchiveHead,
  type FileContents,
  type Month,
  type StoredFile,
} from '../folder/layout.ts';
import type { MonthEdit } from './edit.ts';

/** Each is a number of whole days before the pipeline's current UTC day, or `Infinity`. */
export interface Retention {
  /** Closes with their positions and backtests, alerts, and changes. Never less than `resultsDays`. */
  readonly closesDays: number;
  readonly resultsDays: number;
  readonly framesDays: number;
}

export const DEFAULT_RETENTION: Retention = {
  closesDays: Infinity,
  resultsDays: 365,
  framesDays: 35,
};

export interface Expiry {
  readonly edits: Map<Month, MonthEdit[]>;
  readonly expired: ArchiveHead['expired'];
}

export function expiryDue(
  head: ArchiveHead,
  { closesDays, resultsDays, framesDays }: Retention,
  catalogOf: (month: Month) => Catalog,
): Expiry | undefined {
  const start = (days: number): number =>
    Math.max(0, (Math.floor(head.time / DAY_MS) - days) * DAY_MS);
  const filesUpTo = (time: number, ...holdings: FileContents[]): StoredFile[] =>
    monthsHolding(head, ...holdings)
      .filter((month) => time > 0 && month <= monthOf(utcDate(time)))
      .flatMap((month) => catalogOf(month).files);

  const resultsFrom = start(resultsDays);
  const results = filesUpTo(resultsFrom, 'intraday').filter(
    ({ part, to }) => part === 'intraday' && to < resultsFrom,
  );

  // Without its closes, a day's other results would seem to have stood through them.
  const closesFrom = start(Math.max(closesDays, resultsDays));
  const old = filesUpTo(closesFrom, ...EXPORTED_TABLES, '_daily').filter(
    ({ series, part, to }) =>
      series !== '_frames' && series !== '_snapshots' && part !== 'intraday' && to < closesFrom,
  );
  const alertsFrom = old.some(({ series }) => series === 'alerts')
    ? oldestOpenIncident(monthsHolding(head, 'alerts').flatMap((month) => catalogOf(month).files))
    : '';
  // Rows with a time of 0 came before the pipeline knew the time, so their age is not known.
  const closes = old.filter(
    ({ series, period, to }) => to > 0 && (series !== 'alerts' || period < alertsFrom),
  );

  // Frames are of use only from a snapshot on, so the last snapshot before the period stays.
  const framesFrom = start(framesDays);
  const stored = filesUpTo(framesFrom, '_frames', '_snapshots');
  const base = stored
    .filter(({ series, to }) => series === '_snapshots' && to <= framesFrom)
    .reduce((latest, { lastFrame }) => Math.max(latest, lastFrame), -1);
  const frames = stored.filter(({ series, lastFrame }) =>
    series === '_frames' ? lastFrame <= base : series === '_snapshots' && lastFrame < base,
  );

  const byMonth = groupedBy([...results, ...closes, ...frames], ({ period }) => monthOf(period));
  if (byMonth.size === 0) return undefined;
  const expired = {
    results: Math.max(head.expired.results, results.length > 0 ? resultsFrom : 0),
    closes: Math.max(head.expired.closes, closes.length > 0 ? closesFrom : 0),
  };
  const edits = [...byMonth].map(([month, replaced]): [Month, MonthEdit[]] => [
    month,
    [{ replaced, closesFrom: expired.closes }],
  ]);
  return { edits: new Map(edits), expired };
}

/** The day on which the oldest incident that is still open began. An open incident is kept whole. */
function oldestOpenIncident(files: readonly StoredFile[]): string {
  const ended = new Set(files.flatMap((file) => file.ended ?? []));
  return files
    .filter(({ open = [] }) => open.some((id) => !ended.has(id)))
    .reduce((oldest, { period }) => (period < oldest ? period : oldest), '9999');
}
