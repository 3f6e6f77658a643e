// Questions to an archive's folder. Any number of readers may run beside the writer, and none writes.
import { setImmediate } from 'node:timers/promises';
import type { IsoDate } from '@tailrace/basics';
import type {
  ChangeEvent,
  IncidentRecord,
  LimitEvent,
  ResultEvent,
  VarEvent,
} from '@tailrace/events';
import type { Damage } from '../folder/damage.ts';
import type { ArchiveHead } from '../folder/layout.ts';
import { Catalogs, readHead } from '../folder/records.ts';
import type { StoredClose, CloseStamp, TableRecords, StoredBytes, TableName } from '../tables.ts';
import { exportTable, type ExportQuery } from './export.ts';
import { framesAfter, snapshotAt, type FramePoint } from './frames.ts';
import { incidentPage, type IncidentQuery } from './incidents.ts';
import { eventPage, type ListPage, type PageQuery } from './pages.ts';
import { closeOf, positionsAt, type CloseQuery, type PositionsQuery } from './positions.ts';
import { keptRanges, type KeptRanges } from './ranges.ts';
import {
  closingResult,
  closingResults,
  history,
  resultAt,
  type HistoryQuery,
  type ResultAt,
} from './results.ts';
import { Overtaken, Search, type TimeRange, type ArchiveAtCommit } from './search.ts';

/** A read is overtaken only by a commit that replaces one of its files, so a second try is rare. */
const ATTEMPTS_MAX = 20;

/** Every answer names the damaged files that it needed. */
export type WithDamage<T> = T & { readonly damaged: readonly Damage[] };

/**
 * @example
 * const reader = new ArchiveReader(folder);
 * const answer = await reader.read((view) => view.resultAt('var', 'rates/usd', Date.parse(at)));
 */
export class ArchiveReader {
  private readonly catalogs: Catalogs;

  constructor(readonly folder: string) {
    this.catalogs = new Catalogs(folder);
  }

  /** `ask` sees one commit. It is called again if compaction removes a file that it still needs. */
  async read<T>(ask: (view: ArchiveView) => T | Promise<T>): Promise<T> {
    const { folder, catalogs } = this;
    for (let attempt = 1; ; attempt++) {
      const damaged: Damage[] = [];
      const head = readHead(folder, (damage) => damaged.push(damage));
      const source = { folder, catalogs, head, damaged };
      try {
        // Most commits replace the latest catalog, so it is read before anything can wait.
        const latest = Object.keys(head?.months ?? {})
          .sort()
          .at(-1);
        if (latest !== undefined) new Search(source).catalog(latest);
        return await ask(new ArchiveView(source));
      } catch (error) {
        if (!(error instanceof Overtaken) || attempt === ATTEMPTS_MAX) throw error;
      }
    }
  }
}

/** A `tail` is what the log holds after `head.positions`. Repeats in it do no harm. */
export class ArchiveView {
  constructor(private readonly source: ArchiveAtCommit) {}

  /** For a pipeline with no archive, or with one that cannot be opened. */
  static empty(damaged: readonly Damage[] = []): ArchiveView {
    return new ArchiveView({ folder: '', catalogs: new Catalogs(''), head: undefined, damaged });
  }

  /** Undefined if the folder holds no archive. Answers then come from the tail alone. */
  get head(): ArchiveHead | undefined {
    return this.source.head;
  }

  /** Frames can share a time, and `upToFrame` tells them apart. */
  resultAt<Type extends ResultEvent['type']>(
    type: Type,
    book: string,
    at: number,
    upToFrame = Infinity,
  ): WithDamage<ResultAt<Extract<ResultEvent, { type: Type }>>> {
    return this.answer(
      (search) =>
        resultAt(search, type, book, at, upToFrame) as ResultAt<
          Extract<ResultEvent, { type: Type }>
        >,
    );
  }

  closingResult(
    type: ResultEvent['type'],
    book: string,
    date: IsoDate,
  ): WithDamage<{ event?: ResultEvent }> {
    return this.answer((search) => ({ event: closingResult(search, type, book, date) }));
  }

  /** Every book that has a result, in any period. */
  books(): WithDamage<{ books: string[] }> {
    return this.answer((search) => {
      const entries = search.months('var').flatMap((month) => search.catalog(month).days.var);
      return { books: [...new Set(entries.map(([book]) => book))] };
    });
  }

  closingResults(date: IsoDate): WithDamage<{ events: VarEvent[] }> {
    return this.answer((search) => ({ events: closingResults(search, date) }));
  }

  closeOf(query: CloseQuery): WithDamage<{ close?: CloseStamp }> {
    return this.answer((search) => ({ close: closeOf(search, query) }));
  }

  history(
    query: HistoryQuery,
    tail: readonly VarEvent[] = [],
  ): WithDamage<{ results: VarEvent[] }> {
    return this.answer((search) => ({ results: history(search, query, tail) }));
  }

  /** `close` is undefined if there is no such close, or if `damaged` hides any of it. */
  positions(query: PositionsQuery): WithDamage<{ close?: StoredClose }> {
    return this.answer((search) => ({ close: positionsAt(search, query) }));
  }

  /** All that went out on the alerts topic. */
  alerts(
    query: PageQuery<LimitEvent>,
    tail: readonly LimitEvent[] = [],
  ): Promise<WithDamage<ListPage<LimitEvent>>> {
    return this.answerLater((search) => eventPage(search, 'alerts', query, tail));
  }

  changes(
    query: PageQuery<ChangeEvent>,
    tail: readonly ChangeEvent[] = [],
  ): Promise<WithDamage<ListPage<ChangeEvent>>> {
    return this.answerLater((search) => eventPage(search, 'changes', query, tail));
  }

  /** Those that were open at some time in the period, each whole. */
  incidents(
    query: IncidentQuery,
    tail: readonly LimitEvent[] = [],
  ): Promise<WithDamage<ListPage<IncidentRecord>>> {
    return this.answerLater((search) => incidentPage(search, query, tail));
  }

  /** The last one at or before the point that can be read. */
  snapshotAt(point: FramePoint): WithDamage<{ snapshot?: StoredBytes }> {
    return this.answer((search) => ({ snapshot: snapshotAt(search, point) }));
  }

  /** In order, until the archive's last or a gap in their numbers. It throws `Damaged` at one that cannot be read. */
  frames(after: number): Generator<StoredBytes, void> {
    return framesAfter(new Search(this.source), after);
  }

  ranges(): WithDamage<KeptRanges> {
    return this.answer(keptRanges);
  }

  /** Rows that damage hides are left out. Nothing has been written if `read` calls again. */
  export(
    query: ExportQuery,
    write: (bytes: Uint8Array) => Promise<void> | void,
    tail: TableRecords = {},
  ): Promise<WithDamage<{ rows: number }>> {
    return this.answerLater(async (search) => ({
      rows: await exportTable(search, query, write, tail),
    }));
  }

  /** Reads every file against its checksums. */
  check(): Promise<WithDamage<{ files: number }>> {
    return this.answerLater(async (search) => {
      let files = 0;
      for (const month of Object.keys(this.head?.months ?? {})
        .sort()
        .reverse()) {
        for (const file of search.catalog(month).files.toReversed()) {
          search.check(file);
          files++;
          await setImmediate();
        }
      }
      return { files };
    });
  }

  /** The same for one table's files in a period. */
  checkTable(table: TableName, period: TimeRange): WithDamage<object> {
    return this.answer((search) => {
      for (const month of search.months(table, period))
        for (const file of search.days(table, month, period).flat()) search.check(file);
      return {};
    });
  }

  private answer<T>(find: (search: Search) => T): WithDamage<T> {
    const search = new Search(this.source);
    return { ...find(search), damaged: search.damaged };
  }

  private async answerLater<T>(find: (search: Search) => Promise<T>): Promise<WithDamage<T>> {
    const search = new Search(this.source);
    return { ...(await find(search)), damaged: search.damaged };
  }
}
