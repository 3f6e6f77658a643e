// All the reading of the archive that a question needs. Files are read synchronously, so the gateway
// runs this in a thread. That thread's script serves other objects too, hence the prefix on each name.
import {
  Calendar,
  isoTime,
  localTime,
  type CalendarRule,
  type IsoDate,
  type Moment,
} from '@tailrace/basics';
import {
  bookRowOf,
  type AlertEvent,
  type BookRow,
  type ChangeEvent,
  type HistoryAnswer,
  type IncidentRecord,
  type LimitEvent,
  type ResultEvent,
  type VarEvent,
} from '@tailrace/events';
import type { Damage } from '../folder/damage.ts';
import { readHead } from '../folder/records.ts';
import type { ExportQuery } from '../reading/export.ts';
import type { ListPage } from '../reading/pages.ts';
import type { KeptRanges } from '../reading/ranges.ts';
import { ArchiveReader, ArchiveView, type WithDamage } from '../reading/reader.ts';
import type { HistoryQuery, ResultAt } from '../reading/results.ts';
import { isIn, overlaps, type TimeRange } from '../reading/search.ts';
import type { StoredClose, TableRecords } from '../tables.ts';
import { isAskedFor, isChangeAskedFor, type ChangeFilter, type LimitFilter } from './filters.ts';

/** A history lists this many of the period's breaches, the newest. */
const BREACHES_MAX = 1000;

/** Each sentence names a damaged file or a gap that may hold part of the answer. */
export type Partly<T> = T & { readonly incomplete: readonly string[] };

/** How far the archive reaches. */
export interface ArchiveExtent extends KeptRanges {
  /** By `topic:partition`, where the log's tail starts. */
  readonly positions: Readonly<Record<string, number>>;
  /** These four are missing if there is no archive. */
  readonly time?: number;
  readonly framesTime?: number;
  readonly lastFrame?: number;
  readonly calendar?: CalendarRule;
  readonly lastClose?: IsoDate;
}

/** The part of the archiver's state that readers use. */
interface ArchiverState {
  readonly frame: { readonly number: number; readonly time: number };
  readonly calendar?: CalendarRule;
}

export interface Paging extends TimeRange {
  readonly before?: string;
  readonly count: number;
}

/** The last moment that counts. After a close, later frames can have the close's time. */
export interface Cutoff {
  readonly time: number;
  readonly frame?: number;
}

/** When days close: by the calendar, or as the closes that only the log has yet say. */
interface Days {
  readonly calendar: CalendarRule;
  readonly logged?: ReadonlyMap<IsoDate, Cutoff>;
}

export class ArchiveQuestions {
  private reader?: ArchiveReader;
  private log?: string;
  private exporting?: ReadableStreamDefaultReader<Uint8Array>;

  /** With `log`, an archive of any other log counts as none: it is another history. */
  readonly archiveOpen = (folder?: string, log?: string): void => {
    this.reader = folder === undefined ? undefined : new ArchiveReader(folder);
    this.log = log;
  };

  readonly archiveExtent = (): Promise<Partly<ArchiveExtent>> =>
    this.read((view) => {
      const { positions = {}, time, state } = view.head ?? {};
      const { frame, calendar } = (state ?? {}) as Partial<ArchiverState>;
      const { closes, results, damaged } = view.ranges();
      const lastClose = view.closeOf({ at: Infinity }).close?.closeDate;
      const reach = {
        time,
        framesTime: frame?.time,
        lastFrame: frame?.number,
        calendar,
        lastClose,
      };
      return { positions, closes, results, ...reach, incomplete: damaged.map(described) };
    });

  /** A date is its day's close, which may have been called early. */
  readonly archiveCutoff = (moment: Moment, days: Days): Promise<Cutoff> =>
    this.read((view) => cutoffOf(view, moment, days));

  /** A date is a trading day, from just after the close before. So periods that adjoin share nothing. */
  readonly archivePeriod = (
    { from, to }: { from?: Moment; to?: Moment },
    days: Days,
  ): Promise<TimeRange> =>
    this.read((view) => {
      const calendar = new Calendar(days.calendar);
      const closeBefore = (date: IsoDate): number =>
        cutoffOf(view, calendar.dayBefore(date).date, days).time;
      const endOf = (date: IsoDate): number =>
        calendar.isDay(date) ? cutoffOf(view, date, days).time : closeBefore(date);
      return {
        from: typeof from === 'string' ? closeBefore(from) + 1 : from,
        to: typeof to === 'string' ? endOf(to) : to,
      };
    });

  readonly archiveResult = (
    type: ResultEvent['type'],
    book: string,
    at: number,
  ): Promise<Partly<{ stored: ResultAt; hasLater: boolean; lastClose?: Cutoff }>> =>
    this.read((view) => {
      const { damaged, ...stored } = view.resultAt(type, book, at);
      const isReplaced = 'event' in stored && stored.replacedAt !== null;
      const latest = isReplaced ? undefined : view.resultAt(type, book, Infinity);
      return {
        stored,
        hasLater: !latest || ('event' in latest && Date.parse(latest.event.time) > at),
        lastClose: view.closeOf({ at }).close,
        incomplete: damaged.map(described),
      };
    });

  readonly archiveClosingResult = (
    type: ResultEvent['type'],
    book: string,
    date: IsoDate,
  ): Promise<Partly<{ event?: ResultEvent }>> =>
    this.read((view) => partly(view.closingResult(type, book, date)));

  readonly archiveBooks = (): Promise<Partly<{ books: string[] }>> =>
    this.read((view) => partly(view.books()));

  readonly archiveClosingBooks = (date: IsoDate): Promise<Partly<{ books: BookRow[] }>> =>
    this.read((view) => {
      const { events, damaged } = view.closingResults(date);
      const close = view.closeOf({ closeDate: date }).close;
      const gaps = close && gapsIn(view, ['var'], { from: close.time, to: close.time });
      return partly({ books: events.map(bookRowOf), damaged }, gaps);
    });

  readonly archivePositions = (
    under: string,
    closeDate: IsoDate,
  ): Promise<Partly<{ close?: StoredClose }>> =>
    this.read((view) => partly(view.positions({ closeDate, under })));

  readonly archiveHistory = (
    query: HistoryQuery & { readonly points: number; readonly zone: string },
    tail: { readonly results: readonly VarEvent[]; readonly alerts: readonly LimitEvent[] },
  ): Promise<Partly<Pick<HistoryAnswer, 'points' | 'breaches'> & { hasMeasure: boolean }>> =>
    this.read(async (view) => {
      const { book, from, to, points, zone } = query;
      const keep = (event: LimitEvent): boolean =>
        event.type === 'alert' && event.book === book && event.state === 'breach';
      const alerts = await view.alerts({ from, to, count: BREACHES_MAX, keep }, tail.alerts);
      const breaches = (alerts.items as AlertEvent[]).reverse();

      // Thinning could drop the result behind a breach, so those have their share of the points first.
      const times = [...new Set(breaches.map(({ time }) => time))];
      const share = Math.min(times.length, Math.floor(points / 2), points - 2);
      const damaged = [...alerts.damaged];
      const atBreaches = times.slice(times.length - share).flatMap((time) => {
        const logged = tail.results.filter((event) => event.time === time);
        if (logged.length > 0) return logged.slice(-1);
        const stored = view.resultAt('var', book, Date.parse(time));
        damaged.push(...stored.damaged);
        return 'event' in stored && isIn(Date.parse(stored.event.time), query) ? stored.event : [];
      });
      const thinned = view.history({ ...query, points: points - share }, tail.results);
      const byFrame = new Map([...thinned.results, ...atBreaches].map((it) => [it.frame, it]));
      return {
        hasMeasure: thinned.results.some(({ measures, headline }) =>
          Object.hasOwn(measures, query.measure ?? headline),
        ),
        points: [...byFrame.values()]
          .sort((a, b) => a.frame - b.frame)
          .map((event) => pointOf(event, zone, query.measure)),
        breaches: breaches.map((alert) => breachOf(alert, zone)),
        incomplete: [
          ...[...damaged, ...thinned.damaged].map(described),
          ...gapsIn(view, ['var', 'alerts'], query),
          ...(alerts.next === undefined
            ? []
            : [`only the last ${BREACHES_MAX} breaches are listed; /v1/alerts has them all`]),
        ],
      };
    });

  readonly archiveAlerts = (
    query: Paging & LimitFilter & { readonly type: LimitEvent['type'] },
    tail: readonly LimitEvent[],
  ): Promise<Partly<ListPage<LimitEvent>>> =>
    this.read(async (view) => {
      const keep = (event: LimitEvent): boolean =>
        event.type === query.type && isAskedFor(event, query);
      return partly(await view.alerts({ ...query, keep }, tail), gapsIn(view, ['alerts'], query));
    });

  /** With a cutoff, as they stood then. */
  readonly archiveIncidents = (
    query: Paging & LimitFilter & { readonly cutoff?: Cutoff },
    tail: readonly LimitEvent[],
  ): Promise<Partly<ListPage<IncidentRecord>>> =>
    this.read(async (view) => {
      const { time = Infinity, frame = Infinity } = query.cutoff ?? {};
      const selection = {
        ...query,
        keep: (incident: IncidentRecord): boolean => isAskedFor(incident, query),
        hadHappened: (event: LimitEvent): boolean =>
          event.frame <= frame && Date.parse(event.time) <= time,
      };
      return partly(await view.incidents(selection, tail), gapsIn(view, ['alerts'], query));
    });

  /** An edit of the desk file has a `time` from before the restart. On the wall clock, its `realTime` counts too. */
  readonly archiveChanges = (
    query: Paging & ChangeFilter & { readonly isWallClock: boolean },
    tail: readonly ChangeEvent[],
  ): Promise<Partly<ListPage<ChangeEvent>>> =>
    this.read(async (view) => {
      const isInPeriod = (time: string | undefined): boolean =>
        time !== undefined && isIn(Date.parse(time), query);
      let { from } = query;
      while (query.isWallClock && from !== undefined) {
        const [earlier] = (await view.changes({ to: from - 1, count: 1 }, tail)).items;
        if (!(Date.parse(earlier?.realTime ?? '') >= query.from!)) break;
        from = Date.parse(earlier!.time);
      }
      const keep = (change: ChangeEvent): boolean =>
        isChangeAskedFor(change, query) && (isInPeriod(change.time) || isInPeriod(change.realTime));
      const page = await view.changes({ ...query, from, keep }, tail);
      return partly(page, gapsIn(view, ['frames'], query));
    });

  /**
   * Starts an export, whose bytes `archiveExportNext` then gives. An answer's headers go before its
   * body, so the files are checked first, and damage that shows only later fails the export.
   */
  readonly archiveExport = async (
    query: ExportQuery,
    tail: TableRecords,
  ): Promise<Partly<object>> => {
    const { table } = query;
    const source = ['positions', 'backtest', 'changes'].includes(table) ? 'frames' : table;
    const known = await this.read((view) => {
      const { damaged } = view.checkTable(table, query);
      return { damaged, gaps: [...gapsIn(view, [source], query), ...expiredIn(view, query)] };
    });
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const writer = writable.getWriter();
    this.exporting = readable.getReader();
    void this.read((view) => view.export(query, (bytes) => writer.write(bytes), tail))
      .then(({ damaged }) => {
        const fresh = damaged.find(({ file }) => !known.damaged.some((it) => it.file === file));
        if (fresh) throw new Error(described(fresh));
        return writer.close();
      })
      .catch((error: unknown) => writer.abort(error));
    return partly({ damaged: known.damaged }, known.gaps);
  };

  /** Undefined at the end. */
  readonly archiveExportNext = async (): Promise<Uint8Array | undefined> =>
    (await this.exporting!.read()).value;

  /** Ends an export that is no longer wanted, which closes the files that it holds open. */
  readonly archiveExportCancel = (): Promise<void> => this.exporting!.cancel();

  /** A folder that cannot be opened is named, and the log still answers. */
  private async read<T>(ask: (view: ArchiveView) => T | Promise<T>): Promise<T> {
    const { reader, log } = this;
    let head;
    try {
      head = reader && readHead(reader.folder);
    } catch (error) {
      const { damage, code, message } = error as NodeJS.ErrnoException & { damage?: Damage };
      return ask(ArchiveView.empty([damage ?? { file: '_commits', reason: code ?? message }]));
    }
    return reader && head && head.log === (log ?? head.log)
      ? reader.read(ask)
      : ask(ArchiveView.empty());
  }
}

function cutoffOf(view: ArchiveView, moment: Moment, { calendar, logged }: Days): Cutoff {
  if (typeof moment === 'number') return { time: moment };
  const { close } = view.closeOf({ closeDate: moment });
  return close ?? logged?.get(moment) ?? { time: new Calendar(calendar).closeTime(moment) };
}

function pointOf(event: VarEvent, zone: string, asked?: string): HistoryAnswer['points'][number] {
  const { time, frame, closeDate, currency, value, pnl, quality } = event;
  const measure = asked ?? event.headline;
  const figures = event.measures[measure];
  return {
    ...{ time, localTime: localTime(time, zone), frame, closeDate, currency, measure },
    ...{ var: figures?.var ?? null, es: figures?.es ?? null, value, pnl, quality: quality.status },
  };
}

function breachOf(alert: AlertEvent, zone: string): HistoryAnswer['breaches'][number] {
  const { id, incident, limit, slice, time, frame, observed, max, unit } = alert;
  return {
    ...{ id, incident, limit, slice, time, localTime: localTime(time, zone), frame },
    ...{ observed, max, unit },
  };
}

function partly<T>({ damaged, ...rest }: WithDamage<T>, gaps: readonly string[] = []): Partly<T> {
  return { ...(rest as T), incomplete: [...damaged.map(described), ...gaps] };
}

function described({ file, reason }: Damage): string {
  return `the archive's file ${file} is damaged: ${reason}`;
}

function gapsIn(view: ArchiveView, sources: readonly string[], period: TimeRange): string[] {
  return (view.head?.gaps ?? [])
    .filter((gap) => sources.includes(gap.what) && overlaps(gap, period))
    .map(({ from, to, reason }) => `from ${isoTime(from)} to ${isoTime(to)}, ${reason}`);
}

/** A file has no place for the range that is kept, and its closes alone would pass for all the period's results. */
function expiredIn(view: ArchiveView, query: ExportQuery): string[] {
  const { table, closesOnly, from } = query;
  if (closesOnly || from === undefined || (table !== 'var' && table !== 'scenario-var')) return [];
  const expired = view.head?.expired.results ?? 0;
  if (Math.max(from, view.ranges().closes?.from ?? Infinity) >= expired) return [];
  return [`results between closes are kept from ${isoTime(expired)} on, and only closes before`];
}
