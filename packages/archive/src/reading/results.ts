// One book's result at a time, and its history.
import { isoTime, type IsoDate } from '@tailrace/basics';
import type { ResultEvent, VarEvent } from '@tailrace/events';
import { dayBit, type Month, type StoredFile } from '../folder/layout.ts';
import { eventIn, resultIn, type StoredRow } from '../tables.ts';
import { aroundClose, closeOf } from './positions.ts';
import { isIn, overlaps, type TimeRange, type Search } from './search.ts';

export const POINTS_DEFAULT = 1000;

/** A longer history is drawn from each day's close, highs and last result. */
const DAYS_IN_FULL_MAX = 7;

const READ = ['time', 'frame', 'book', 'replaced_at', 'alerted', 'event'];

export type ResultAt<Event extends ResultEvent = ResultEvent> =
  /** If `replacedAt` is null, the log after the archive's positions may still hold a later one. */
  | { readonly found: 'in-force'; readonly event: Event; readonly replacedAt: number | null }
  /** The last one that is kept. The one in force was another, or may have been. */
  | {
      readonly found: 'earlier';
      readonly event: Event;
      readonly replacedAt: number | null;
      readonly reason: string;
    }
  /** A damaged file may hold the answer. */
  | { readonly found: 'hidden'; readonly reason: string }
  | { readonly found: 'none' };

export function resultAt(
  search: Search,
  type: ResultEvent['type'],
  book: string,
  at: number,
  upToFrame: number,
): ResultAt {
  const row = lastRow(search, type, book, at, upToFrame);
  const hiding = search.hidden.find((span) => overlaps(span, { from: row?.time, to: at }));
  if (hiding)
    return {
      found: 'hidden',
      reason: `the archive's file ${hiding.file} may hold it, and is damaged: ${hiding.reason}`,
    };
  if (!row) return { found: 'none' };

  const { event, replacedAt } = resultIn(row);
  const { gaps, expired } = search.head!;
  const gap = gaps.find((each) => each.what === type && each.from <= at && each.to > row.time);
  const reason =
    replacedAt !== null && replacedAt <= at
      ? `it was replaced at ${isoTime(replacedAt)} by a result that is not kept`
      : gap
        ? `the results from ${isoTime(gap.from)} to ${isoTime(gap.to)} were not all archived: ${gap.reason}`
        : replacedAt === null && row.time < Math.min(expired.results, at)
          ? `results between closes are kept from ${isoTime(expired.results)} on`
          : undefined;
  return reason === undefined
    ? { found: 'in-force', event, replacedAt }
    : { found: 'earlier', event, replacedAt, reason };
}

/** The catalogs tell on which days a book has results, so a quiet book costs no more than a busy one. */
function lastRow(
  search: Search,
  type: ResultEvent['type'],
  book: string,
  at: number,
  upToFrame: number,
): StoredRow | undefined {
  const period = { to: at };
  for (const month of search.months(type, period).reverse()) {
    for (const files of daysOfBook(search, type, book, month, period).reverse()) {
      let last: StoredRow | undefined;
      for (const file of files.sort((a, b) => b.lastFrame - a.lastFrame)) {
        if (last && last.frame >= file.lastFrame) break;
        if (file.firstFrame > upToFrame) continue;
        const row = rowsOfBook(search, [file], book, period).findLast(
          ({ frame }) => frame <= upToFrame,
        );
        if (row && (!last || row.frame > last.frame)) last = row;
      }
      if (last) return last;
    }
  }
  return undefined;
}

/** The result that closed a day. A later one can have the same time, so a time would not find it. */
export function closingResult(
  search: Search,
  type: ResultEvent['type'],
  book: string,
  date: IsoDate,
): ResultEvent | undefined {
  const period = aroundClose(date);
  const files = search
    .months(type, period)
    .flatMap((month) => daysOfBook(search, type, book, month, period).flat())
    .filter(({ part }) => part === 'closes');
  return rowsOfBook(search, files, book, period)
    .map((row) => eventIn(row) as ResultEvent)
    .find(({ closeDate }) => closeDate === date);
}

/** Every book's result at a day's close. */
export function closingResults(search: Search, date: IsoDate): VarEvent[] {
  const close = closeOf(search, { closeDate: date });
  if (!close) return [];
  const period = { from: close.time, to: close.time };
  const files = search
    .months('var', period)
    .flatMap((month) => search.days('var', month, period).flat())
    .filter(({ part }) => part === 'closes');
  return [...search.rows(files, { wants: (group) => overlaps(group, period), columns: READ })]
    .filter(({ frame }) => frame === close.frame)
    .map((row) => eventIn(row) as VarEvent);
}

export interface HistoryQuery extends TimeRange {
  readonly book: string;
  /** The most that are given. At least 2. */
  readonly points?: number;
  /** The measure whose highs must be among them. By default the headline. */
  readonly measure?: string;
}

/** Published results, oldest first. `tail` is the book's results that are still only in the log. */
export function history(
  search: Search,
  query: HistoryQuery,
  tail: readonly VarEvent[],
): VarEvent[] {
  const { book, points = POINTS_DEFAULT, measure, to } = query;
  const period = { from: Math.max(query.from ?? 0, search.head?.expired.closes ?? 0), to };
  const months = search.months('var', period);
  let days = months.flatMap((month) => daysOfBook(search, 'var', book, month, period));
  const rows: StoredRow[][] = [];

  if (days.length > DAYS_IN_FULL_MAX) {
    for (const month of months)
      rows.push(rowsOfBook(search, search.days('_daily', month, period).flat(), book, period));
    // A day's high may lie outside a period that takes only part of the day.
    const isSummarised = (file: StoredFile): boolean =>
      file.isSealed === true &&
      isIn(file.from, period) &&
      isIn(file.to, period) &&
      !search.hidden.some((span) => overlaps(span, file));
    days = days.filter((files) => !files.every(isSummarised));
  }
  for (const files of days) rows.push(rowsOfBook(search, files, book, period));

  const events = [
    ...rows.flat().map((row) => eventIn(row) as VarEvent),
    ...tail.filter((event) => event.book === book && isIn(Date.parse(event.time), period)),
  ];
  const distinct = [...new Map(events.map((event) => [event.frame, event])).values()];
  return fewer(
    distinct.sort((a, b) => a.frame - b.frame),
    points,
    measure,
  );
}

/**
 * Cuts the results into equal runs, and takes each run's high and last. The closes stay if they fit,
 * and then each day's high, which a run of several quiet days would otherwise lose.
 */
function fewer(events: VarEvent[], points: number, measure: string | undefined): VarEvent[] {
  if (events.length <= points) return events;
  const levelOf = ({ measures, headline }: VarEvent): number =>
    measures[measure ?? headline]?.var ?? -Infinity;
  const highOf = (some: VarEvent[]): VarEvent =>
    some.reduce((high, each) => (levelOf(each) > levelOf(high) ? each : high));

  const closes = events.filter(({ closeDate }) => closeDate !== undefined);
  const dailyHighs = new Map<IsoDate, VarEvent>();
  for (const event of events) {
    const day = event.time.slice(0, 10);
    dailyHighs.set(day, highOf([dailyHighs.get(day) ?? event, event]));
  }
  const chosen = new Set(
    [[...closes, ...dailyHighs.values()], closes].find(({ length }) => 2 * length + 2 <= points),
  );
  const runs = Math.max(1, Math.floor((points - chosen.size) / 2));
  const startOf = (run: number): number => Math.floor((run * events.length) / runs);
  for (let run = 0; run < runs; run++) {
    const inRun = events.slice(startOf(run), startOf(run + 1));
    chosen.add(highOf(inRun)).add(inRun.at(-1)!);
  }
  return events.filter((event) => chosen.has(event));
}

function daysOfBook(
  search: Search,
  type: ResultEvent['type'],
  book: string,
  month: Month,
  period: TimeRange,
): StoredFile[][] {
  const bits = search.catalog(month).days[type].find(([name]) => name === book)?.[1] ?? 0;
  if (bits === 0) return [];
  return search.days(type, month, period).filter(([file]) => (bits & dayBit(file!.period)) !== 0);
}

function rowsOfBook(
  search: Search,
  files: readonly StoredFile[],
  book: string,
  period: TimeRange,
): StoredRow[] {
  const rows = search.rows(files, {
    wants: (group) =>
      group.firstBook! <= book && book <= group.lastBook! && overlaps(group, period),
    columns: READ,
  });
  return [...rows].filter((row) => row.book === book && isIn(row.time, period));
}
