// Files on their way into a commit. They are written in the writer's work folder, because a merge
// may take many commits' time.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import type { FileName, StoredFile } from '../folder/layout.ts';
import { Encoder, GROUP_BYTES, spanOf } from '../parquet/encoder.ts';
import { COLUMNS, type StoredRow, type StoredTable } from '../tables.ts';
import { remove, type CommitTarget } from './commit.ts';

export interface WrittenFile {
  readonly path: string;
  readonly file: Omit<StoredFile, 'sequence'>;
}

/** Results go to one of two files. */
export function partOf(series: StoredTable, row: StoredRow): string {
  if (series !== 'var' && series !== 'scenario-var') return 'part';
  return typeof row.close_date === 'string' ? 'closes' : 'intraday';
}

export class NewFiles {
  private readonly byName = new Map<string, NewFile>();

  constructor(private readonly work: CommitTarget) {}

  /** Give each file's rows in its order. */
  add(name: FileName, row: StoredRow): void {
    const key = `${name.series} ${name.period} ${name.part}`;
    let file = this.byName.get(key);
    if (!file) this.byName.set(key, (file = new NewFile(this.work, name)));
    file.add(row);
  }

  finish(): WrittenFile[] {
    return [...this.byName.values()].map((file) => file.finish());
  }

  /** Removes those that no commit has taken. */
  discard(): void {
    for (const { path } of this.byName.values()) remove(path);
  }
}

class NewFile {
  readonly path: string;
  private readonly encoder: Encoder;
  private readonly open = new Set<string>();
  private readonly begun = new Set<string>();
  private readonly ended: string[] = [];

  constructor(
    private readonly work: CommitTarget,
    private readonly name: FileName,
  ) {
    this.path = join(work.folder, randomUUID());
    // A year's history reads a group from each month of `_daily`, so those are smaller.
    const groupBytes = name.series === '_daily' ? GROUP_BYTES / 4 : GROUP_BYTES;
    const write = (bytes: Uint8Array): void => {
      fs.appendFileSync(this.path, bytes);
    };
    this.encoder = new Encoder(COLUMNS[name.series], write, groupBytes);
  }

  add(row: StoredRow): void {
    this.encoder.add(row);
    const { incident, id, type, state } = row;
    if (typeof incident !== 'string') return;
    if (id === incident) this.begun.add(incident);
    if (type !== 'alert' || state !== 'ok') {
      this.open.add(incident);
      return;
    }
    this.open.delete(incident);
    if (!this.begun.delete(incident)) this.ended.push(incident);
  }

  finish(): WrittenFile {
    const { encoder, name, path } = this;
    const [index, footer] = [encoder.writeIndex(), encoder.writeFooter()];
    if (this.work.durable) fs.appendFileSync(path, '', { flush: true });
    const rows = encoder.groups.reduce((sum, group) => sum + group.rows, 0);
    const incidents = name.series === 'alerts' && { open: [...this.open], ended: this.ended };
    const file = { ...name, ...spanOf(encoder.groups), rows, index, footer, level: 0 };
    return { path, file: { ...file, ...incidents } };
  }
}
