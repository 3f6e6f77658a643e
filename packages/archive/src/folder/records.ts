// Reads the archive's own records: the last commit, and the catalogs that it names.
import fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Damaged, hasCode, MISSING, reading, type Damage } from './damage.ts';
import {
  ARCHIVE_FORMAT,
  catalogPath,
  commitPath,
  COMMITS,
  EMPTY_CATALOG,
  HEAD,
  stagedName,
  withSpare,
  type Catalog,
  type ArchiveHead,
  type Month,
} from './layout.ts';

/** Five years. A catalog of 1,000 books takes about 200 kB. */
const CATALOGS_CACHED_MAX = 60;

/** Undefined if the folder holds no archive. It throws `Damaged` if neither copy can be read. */
export function readHead<State = unknown>(
  folder: string,
  onDamage?: (damage: Damage) => void,
): ArchiveHead<State> | undefined {
  for (let sequence = lastSequence(folder); sequence !== undefined;) {
    const damaged: Damage[] = [];
    const head = firstSound(`${commitPath(sequence)}/${HEAD}`, damaged, (path) =>
      fs.openSync(join(folder, path), 'r'),
    ) as ArchiveHead<State> | undefined;
    const latest = damaged.length > 0 ? lastSequence(folder) : sequence;
    // The writer removes a commit as soon as it has made the next.
    if (latest !== sequence) {
      sequence = latest;
      continue;
    }
    if (!head) throw new Damaged(damaged[0]!);
    if (head.format > ARCHIVE_FORMAT)
      throw new Error(
        `a later version of Tailrace wrote the archive in ${folder}. Use that version`,
      );
    if (damaged[0]) onDamage?.(damaged[0]);
    return head;
  }
  return undefined;
}

function lastSequence(folder: string): number | undefined {
  return commitsIn(folder).at(-1);
}

/** Oldest first. */
export function commitsIn(folder: string): number[] {
  try {
    const names = fs.readdirSync(join(folder, COMMITS));
    return names
      .filter((name) => /^\d+$/.test(name))
      .sort()
      .map(Number);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}

/** Opens a file of a commit, which a writer that was killed may have yet to move into place. */
export function openCommitted(folder: string, path: string, sequence: number): number {
  try {
    return fs.openSync(join(folder, commitPath(sequence), stagedName(path)), 'r');
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
    return fs.openSync(join(folder, path), 'r');
  }
}

/** A catalog or a carried state. It throws `Damaged` if neither copy can be read. */
export function readRecord(
  folder: string,
  path: string,
  sequence: number,
  onDamage?: (damage: Damage) => void,
): unknown {
  const damaged: Damage[] = [];
  const value = firstSound(path, damaged, (copy) => openCommitted(folder, copy, sequence));
  if (value === undefined)
    throw new Damaged(damaged.find(({ reason }) => reason === MISSING) ?? damaged[0]!);
  if (damaged[0]) onDamage?.(damaged[0]);
  return value;
}

function firstSound(path: string, damaged: Damage[], open: (path: string) => number): unknown {
  for (const copy of withSpare(path)) {
    try {
      return reading(copy, () => {
        const descriptor = open(copy);
        try {
          return JSON.parse(gunzipSync(fs.readFileSync(descriptor)).toString()) as unknown;
        } finally {
          fs.closeSync(descriptor);
        }
      });
    } catch (error) {
      damaged.push((error as Damaged).damage);
    }
  }
  return undefined;
}

/** The catalogs that were used last. */
export class Catalogs {
  private readonly cached = new Map<Month, { readonly key: string; readonly catalog: Catalog }>();

  constructor(private readonly folder: string) {}

  of(head: ArchiveHead, month: Month, onDamage?: (damage: Damage) => void): Catalog {
    const sequence = head.months[month]?.sequence;
    if (sequence === undefined) return EMPTY_CATALOG;
    const key = `${head.id} ${sequence}`;
    const known = this.cached.get(month);
    const catalog =
      known?.key === key
        ? known.catalog
        : (readRecord(this.folder, catalogPath(month, sequence), sequence, onDamage) as Catalog);
    this.cached.delete(month);
    this.cached.set(month, { key, catalog });
    if (this.cached.size > CATALOGS_CACHED_MAX)
      this.cached.delete(this.cached.keys().next().value!);
    return catalog;
  }
}
