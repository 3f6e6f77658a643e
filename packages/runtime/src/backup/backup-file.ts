// A backup's file: gzipped JSON Lines, from a header to an end.
import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { InputError } from '@tailrace/basics';
import type { Cursor } from '@tailrace/state';
import * as z from 'zod';
import type { StoredCheckpoint } from '../checkpoints.ts';
import { checkFormat, FORMAT, isNewerFormat } from '../format.ts';
import type { Head } from '../frame-chain.ts';

export const BACKUP_KIND = 'tailrace-backup';

export interface Header {
  readonly kind: typeof BACKUP_KIND;
  readonly format: number;
  /** Of the topics whose partitions must be the same again, or no fewer. */
  readonly partitions: Readonly<Record<string, number>>;
  /** Where the snapshot stands, and where the frames end. */
  readonly from: Head;
  readonly to: Head;
  /** The pipeline's time at the last frame. */
  readonly time: number;
  /** Where ingest stood in our own input topics. */
  readonly cursors: readonly Cursor[];
}

/** Bytes are in base64. */
export type BackupEntry =
  | Header
  | Readonly<
      | { kind: 'snapshot'; part: string }
      | { kind: 'checkpoint'; shard: number; checkpoint: StoredCheckpoint }
      | { kind: 'record'; topic: string; partition: number; key: string | null; value: string }
      | { kind: 'end' }
    >;

const count = z.int().min(0);
const list = z.array(z.unknown());
const head = z.object({ number: count, hash: z.string(), offset: count });
const place = { topic: z.string(), partition: count };

/** What a restore relies on in each line. */
const entryShape = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal(BACKUP_KIND),
    format: z.int().min(1).max(FORMAT),
    partitions: z.record(z.string(), count.min(1)),
    from: head,
    to: head,
    time: z.number(),
    cursors: z.array(z.object({ ...place, offset: count, stepsDone: count })),
  }),
  z.object({ kind: z.literal('snapshot'), part: z.string() }),
  z.object({
    kind: z.literal('checkpoint'),
    shard: count,
    checkpoint: z.object({
      ...{ frame: count, hash: z.string(), shardCount: count },
      ...{ incidents: list, slow: list, scores: list },
    }),
  }),
  z.object({ kind: z.literal('record'), ...place, key: z.string().nullable(), value: z.string() }),
  z.object({ kind: z.literal('end') }),
]);

/** The file appears whole and on disk, or not at all. Only its owner may read it. */
export async function writeBackupFile(
  file: string,
  entries: AsyncIterable<BackupEntry>,
): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    for await (const entry of entries) yield `${JSON.stringify(entry)}\n`;
  }
  const draft = `${file}.${process.pid}.unfinished`;
  try {
    await pipeline(lines, createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`it cannot be written (${code!})`, { file }) : error;
  }
}

/** Damage may show only at the end, so read it through before acting on any of it. */
export async function* readBackupFile(file: string): AsyncGenerator<BackupEntry> {
  let last: BackupEntry | undefined;
  let line = 0;
  for await (const entry of entriesIn(file)) {
    if (!last && entry?.kind !== BACKUP_KIND) throw new InputError('it is not a backup', { file });
    if (entry?.kind === BACKUP_KIND && isNewerFormat(entry.format))
      checkFormat('backup', entry.format);
    line += 1;
    const issue = entryShape.safeParse(entry).error?.issues[0];
    if (issue) throw damaged(file, `line ${line}, ${issue.path.join('.')}: ${issue.message}`);
    yield (last = entry!);
  }
  if (last?.kind !== 'end') throw new InputError('it is not a whole backup', { file });
}

export function damaged(file: string, why: string): InputError {
  return new InputError(`it is damaged (${why}). Restore another backup`, { file });
}

async function* entriesIn(file: string): AsyncGenerator<BackupEntry | null> {
  const source = createReadStream(file);
  const input = source.pipe(createGunzip());
  source.on('error', (error) => input.destroy(error));
  try {
    for await (const line of createInterface({ input }))
      yield JSON.parse(line) as BackupEntry | null;
  } catch (error) {
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    if (syscall) throw new InputError(`it cannot be read (${code!})`, { file });
    const why = error instanceof SyntaxError ? 'a line is not JSON' : message;
    throw new InputError(`it is damaged, or not a backup (${why})`, { file });
  } finally {
    source.destroy();
  }
}
