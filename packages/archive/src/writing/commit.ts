// How files get into the folder, so that a kill at any step leaves all of a commit or none of it.
//
// 1. The files are written and synced in a new folder inside that of the last commit.
// 2. That folder is renamed to the next number. This is the commit. It fails for a deposed writer,
//    because the number is taken or the commit that it built on has been removed.
// 3. The files that it replaces are removed, and then its own are moved into place, so no other
//    program sees a row twice. A restart does this step again.
// 4. Earlier commits are removed, oldest first.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { InputError } from '@tailrace/basics';
import { hasCode } from '../folder/damage.ts';
import {
  commitPath,
  COMMITS,
  HEAD,
  numbered,
  stagedName,
  withSpare,
  type ArchiveHead,
} from '../folder/layout.ts';
import { commitsIn } from '../folder/records.ts';
import { COLUMNS } from '../tables.ts';

export interface CommitTarget {
  readonly folder: string;
  /** False for a folder that need not outlive the machine. Nothing is synced then. */
  readonly durable: boolean;
}

/** A commit whose files are being written. */
export class Staging {
  readonly added: string[] = [];
  private readonly path: string;

  constructor(
    private readonly place: CommitTarget,
    after: ArchiveHead,
  ) {
    this.path = join(place.folder, commitPath(after.sequence), `staged-${randomUUID()}`);
    fs.mkdirSync(this.path);
  }

  /** Takes a file that has been written and synced elsewhere in the archive. */
  adopt(written: string, path: string): void {
    fs.renameSync(written, join(this.path, stagedName(path)));
    this.added.push(path);
  }

  addRecord(path: string, value: unknown): void {
    const copies = withSpare(path);
    writeRecord(this.place, this.path, copies.map(stagedName), value);
    this.added.push(...copies);
  }

  commit(head: ArchiveHead): void {
    writeRecord(this.place, this.path, withSpare(HEAD), head);
    syncFolder(this.place, this.path);
    fs.renameSync(this.path, join(this.place.folder, commitPath(head.sequence)));
  }

  /** Gives back the space of a commit that failed. */
  abandon(): void {
    remove(this.path);
  }
}

/** The first commit brings `_commits` itself into being, so only one writer can make it. */
export function makeFirstCommit(place: CommitTarget, head: ArchiveHead): void {
  const { folder } = place;
  fs.mkdirSync(folder, { recursive: true });
  const names = fs.readdirSync(folder);
  if (names.includes(COMMITS)) throw new Error(`${folder} already has an archive`);
  if (names.some((name) => Object.hasOwn(COLUMNS, name)))
    throw new InputError(
      `${folder} has an archive's tables, but not the ${COMMITS} folder that lists them. Restore the whole archive, or use an empty folder`,
    );
  const staged = join(folder, `_new-${randomUUID()}`);
  const first = join(staged, numbered(head.sequence));
  try {
    fs.mkdirSync(first, { recursive: true });
    writeRecord(place, first, withSpare(HEAD), head);
    for (const each of [first, staged]) syncFolder(place, each);
    fs.renameSync(staged, join(folder, COMMITS));
  } finally {
    remove(staged);
  }
  for (const each of [folder, dirname(folder)]) syncFolder(place, each);
}

/** Steps 3 and 4. Doing them again, or late as a deposed writer may, changes nothing. */
export function rollForward(place: CommitTarget, { sequence, added, removed }: ArchiveHead): void {
  const { folder } = place;
  syncFolder(place, join(folder, COMMITS));
  const moves = added.map((path) => ({
    from: join(folder, commitPath(sequence), stagedName(path)),
    to: join(folder, path),
  }));
  const due = moves.filter(({ from }) => fs.existsSync(from));
  for (const { to } of due) fs.mkdirSync(dirname(to), { recursive: true });
  for (const path of removed) fs.rmSync(join(folder, path), { force: true });
  for (const { from, to } of due) {
    try {
      fs.renameSync(from, to);
    } catch (error) {
      if (fs.existsSync(from)) throw error;
    }
  }
  const touched = [...added, ...removed].flatMap((path) => [dirname(path), dirname(dirname(path))]);
  for (const path of new Set([...touched, '.'])) syncFolder(place, join(folder, path));
  for (const path of new Set(removed.map(dirname))) removeIfEmpty(join(folder, path));
  for (const earlier of commitsIn(folder))
    if (earlier < sequence) remove(join(folder, commitPath(earlier)));
}

/** Frees the space of commits that were never made, which a full disk may need for the next. */
export function discardStaged({ folder }: CommitTarget, { sequence }: ArchiveHead): void {
  const parent = join(folder, commitPath(sequence));
  for (const name of fs.readdirSync(parent).filter((each) => each.startsWith('staged-'))) {
    // Its writer may be alive. The rename stops that writer from committing half of its files.
    const discarded = join(parent, `staged-${randomUUID()}`);
    fs.renameSync(join(parent, name), discarded);
    remove(discarded);
  }
}

export function remove(path: string): void {
  fs.rmSync(path, { recursive: true, force: true });
}

function removeIfEmpty(path: string): void {
  try {
    fs.rmdirSync(path);
  } catch (error) {
    if (!hasCode(error, 'ENOENT', 'ENOTEMPTY', 'EEXIST')) throw error;
  }
}

function writeRecord(
  place: CommitTarget,
  folder: string,
  names: readonly string[],
  value: unknown,
): void {
  const bytes = gzipSync(JSON.stringify(value));
  for (const name of names) fs.writeFileSync(join(folder, name), bytes, { flush: place.durable });
}

/** Makes the folder's list of names durable. Windows has no such call. */
function syncFolder({ durable }: CommitTarget, path: string): void {
  if (!durable || process.platform === 'win32' || !fs.existsSync(path)) return;
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
