// The one writer of an archive. Its I/O is synchronous, so give it a thread of its own.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { groupedBy, utcDate } from '@tailrace/basics';
import { Damaged, type Damage } from '../folder/damage.ts';
import {
  ARCHIVE_FORMAT,
  carriedPath,
  catalogPath,
  EMPTY_CATALOG,
  monthOf,
  numbered,
  pathOf,
  withSpare,
  type Catalog,
  type Gap,
  type ArchiveHead,
  type Month,
} from '../folder/layout.ts';
import { Catalogs, readHead, readRecord } from '../folder/records.ts';
import { writeBatch, type ArchiveBatch } from './batch.ts';
import {
  discardStaged,
  makeFirstCommit,
  remove,
  rollForward,
  Staging,
  type CommitTarget,
} from './commit.ts';
import { mergesDue, merging, type Merge } from './compaction.ts';
import { edited, holdingsOf, type MonthEdit } from './edit.ts';
import { expiryDue, type Retention } from './expiry.ts';
import { NewFiles } from './new-files.ts';

const WORK = '_work';

/** For each kind of gap. Beyond it the oldest two become one, which only widens the doubt. */
const GAPS_MAX = 100;

/** The merges that share a commit. */
const MERGES_MAX = 16;

export class Deposed extends Error {
  override readonly name = 'Deposed';

  constructor(folder: string) {
    super(`another writer has taken over the archive in ${folder}, or it was moved or replaced`);
  }
}

export interface WriterOptions {
  /** False for a temporary folder, where nothing need be synced to the disk. */
  readonly durable?: boolean;
}

/** After any error, open the folder again and go on from `head`: the commit may have been made. */
export class ArchiveWriter<State = unknown> {
  private readonly catalogs: Catalogs;
  private readonly work: CommitTarget;
  private readonly damageByFile = new Map<string, Damage>();
  private compaction?: Generator<void, void>;
  private hasFailed = false;

  /** Begins an archive of the log with this identity. */
  static create<State>(
    folder: string,
    log: string,
    { durable = true }: WriterOptions = {},
  ): ArchiveWriter<State> {
    makeFirstCommit(
      { folder, durable },
      {
        format: ARCHIVE_FORMAT,
        id: randomUUID(),
        log,
        sequence: 0,
        time: 0,
        positions: {},
        gaps: [],
        carried: {},
        months: {},
        expired: { results: 0, closes: 0 },
        added: [],
        removed: [],
      },
    );
    return ArchiveWriter.open(folder, { durable });
  }

  /** Finishes the last commit, and deposes its writer. */
  static open<State>(folder: string, { durable = true }: WriterOptions = {}): ArchiveWriter<State> {
    const head = readHead<State>(folder);
    if (!head) throw new Error(`there is no archive in ${folder}`);
    return new ArchiveWriter({ folder, durable }, head);
  }

  private constructor(
    private readonly place: CommitTarget,
    private last: ArchiveHead<State>,
  ) {
    const { folder } = place;
    const own = numbered(last.sequence + 1);
    this.catalogs = new Catalogs(folder);
    this.work = { ...place, folder: join(folder, WORK, `${own}-${randomUUID()}`) };
    this.guarded(() => {
      rollForward(place, last);
      discardStaged(place, last);
      const earlier = fs.existsSync(join(folder, WORK)) ? fs.readdirSync(join(folder, WORK)) : [];
      for (const name of earlier) if (name < own) remove(join(folder, WORK, name));
      this.publish(new Map(), {});
      fs.mkdirSync(this.work.folder, { recursive: true });
    });
  }

  get head(): ArchiveHead<State> {
    return this.last;
  }

  /** The files that this writer has failed to read. */
  get damaged(): Damage[] {
    return [...this.damageByFile.values()];
  }

  /** What a batch last gave under this name. It throws `Damaged` if neither copy can be read. */
  carried(name: string): unknown {
    const sequence = this.last.carried[name];
    if (sequence === undefined) return undefined;
    return readRecord(this.place.folder, carriedPath(name, sequence), sequence, this.onDamage);
  }

  commit(batch: ArchiveBatch<State>): void {
    this.guarded(() => {
      const { time, positions, state, carried, gaps = [] } = batch;
      const output = new NewFiles(this.work);
      try {
        const changes = { time, positions, state, gaps: bounded([...this.last.gaps, ...gaps]) };
        this.publish(writeBatch(batch, output), changes, carried);
      } finally {
        output.discard();
      }
    });
  }

  /** One short step of expiry or compaction. False when none is due. Commits may come between steps. */
  tidy(retention: Retention): boolean {
    return this.guarded(() => {
      if (!this.compaction) {
        const expiry = expiryDue(this.last, retention, (month) => this.soundCatalog(month));
        if (expiry) {
          this.publish(expiry.edits, { expired: expiry.expired });
          return true;
        }
        this.compaction = this.nextCompaction();
      }
      if (!this.compaction) return false;
      if (this.compaction.next().done) this.compaction = undefined;
      return true;
    });
  }

  /** Gives up a merge that is under way. */
  close(): void {
    this.compaction?.return();
    this.compaction = undefined;
  }

  private nextCompaction(): Generator<void, void> | undefined {
    for (const [month, { isCompact }] of Object.entries(this.last.months)) {
      const merges = isCompact ? [] : mergesIn(this.soundCatalog(month), this.last);
      if (merges.length > 0) return this.compacting(month, merges.slice(0, MERGES_MAX));
    }
    return undefined;
  }

  private *compacting(month: Month, merges: readonly Merge[]): Generator<void, void> {
    const outputs = merges.map(() => new NewFiles(this.work));
    try {
      const edits: MonthEdit[] = [];
      for (const [i, merge] of merges.entries()) {
        edits.push(yield* merging(this.place.folder, merge, outputs[i]!, this.onDamage));
        yield;
      }
      this.publish(new Map([[month, edits]]), {});
    } finally {
      for (const output of outputs) output.discard();
    }
  }

  private publish(
    edits: ReadonlyMap<Month, readonly MonthEdit[]>,
    changes: Partial<ArchiveHead<State>>,
    toCarry: ArchiveBatch['carried'] = {},
  ): void {
    const { last, place } = this;
    if (this.isDeposed()) throw new Deposed(place.folder);
    const sequence = last.sequence + 1;
    const next = { ...last, ...changes, sequence };
    const [months, carried] = [new Map(Object.entries(last.months)), { ...last.carried }];
    const removed: string[] = [];
    const isCompact = (month: Month, catalog: Catalog): boolean =>
      month < monthOf(utcDate(next.time)) && mergesIn(catalog, next).length === 0;

    const staging = new Staging(place, last);
    try {
      for (const [month, entry] of months)
        if (!entry.isCompact && !edits.has(month))
          months.set(month, { ...entry, isCompact: isCompact(month, this.soundCatalog(month)) });

      for (const [month, ofMonth] of edits) {
        let catalog = this.catalogs.of(last, month, this.onDamage);
        for (const edit of ofMonth) {
          catalog = edited(catalog, edit, sequence);
          for (const { path, file } of edit.written ?? [])
            staging.adopt(path, pathOf({ ...file, sequence }));
          for (const file of edit.replaced ?? []) removed.push(pathOf(file));
        }
        const before = months.get(month);
        if (before) removed.push(...withSpare(catalogPath(month, before.sequence)));
        const holds = holdingsOf(catalog);
        if (holds.length === 0) {
          months.delete(month);
          continue;
        }
        staging.addRecord(catalogPath(month, sequence), catalog);
        months.set(month, { sequence, holds, isCompact: isCompact(month, catalog) });
      }

      for (const [name, value] of Object.entries(toCarry)) {
        const before = carried[name];
        if (before !== undefined) removed.push(...withSpare(carriedPath(name, before)));
        staging.addRecord(carriedPath(name, sequence), value ?? null);
        carried[name] = sequence;
      }

      const { added } = staging;
      const head = { ...next, months: Object.fromEntries(months), carried, added, removed };
      staging.commit(head);
      this.last = head;
    } catch (error) {
      staging.abandon();
      throw error;
    }
    rollForward(place, this.last);
  }

  /** A month whose catalog is lost is left alone, so that the others are still looked after. */
  private soundCatalog(month: Month): Catalog {
    try {
      return this.catalogs.of(this.last, month, this.onDamage);
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      this.onDamage(error.damage);
      return EMPTY_CATALOG;
    }
  }

  private readonly onDamage = (damage: Damage): void => {
    this.damageByFile.set(damage.file, damage);
  };

  private guarded<T>(act: () => T): T {
    if (this.hasFailed) throw new Error('an archive must be opened again after an error');
    try {
      return act();
    } catch (error) {
      this.hasFailed = true;
      this.close();
      throw this.isDeposed() ? new Deposed(this.place.folder) : error;
    }
  }

  private isDeposed(): boolean {
    const head = readHead(this.place.folder);
    return head?.id !== this.last.id || head.sequence !== this.last.sequence;
  }
}

function mergesIn(catalog: Catalog, { time, expired }: ArchiveHead): Merge[] {
  return mergesDue(catalog, utcDate(time), expired.results);
}

function bounded(gaps: readonly Gap[]): Gap[] {
  return [...groupedBy(gaps, ({ what }) => what).values()].flatMap((all) => {
    if (all.length <= GAPS_MAX) return all;
    const oldest = all.slice(0, 1 - GAPS_MAX);
    const from = Math.min(...oldest.map((gap) => gap.from));
    const to = Math.max(...oldest.map((gap) => gap.to));
    return [{ ...oldest[0]!, from, to }, ...all.slice(1 - GAPS_MAX)];
  });
}
