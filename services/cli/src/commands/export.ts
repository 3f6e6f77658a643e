import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, isoTime, type Moment } from '@tailrace/basics';
import type { ExportedTable } from '@tailrace/events';
import type { Command } from 'commander';
import { askGateway, type GatewayFlags } from '../connections/gateway.ts';
import { shutdownSignal } from '../shutdown.ts';
import { print, warn } from '../terminal.ts';

interface Query {
  readonly what: ExportedTable;
  readonly format: 'parquet' | 'csv';
  readonly from?: Moment;
  readonly to?: Moment;
  readonly under?: string;
  readonly closes?: boolean;
}

interface Flags extends Omit<Query, 'format'>, GatewayFlags {
  readonly out: string;
  readonly archive?: string;
}

interface Source {
  readonly body: AsyncIterable<Uint8Array>;
  readonly incomplete?: readonly string[];
  /** How far the source reaches, unless it is current. */
  readonly reaches?: number;
}

export async function run(flags: Flags, command: Command): Promise<void> {
  const { what, from, to, under, closes, out, archive } = flags;
  const format = extname(out).slice(1).toLowerCase();
  if (format !== 'parquet' && format !== 'csv')
    throw new InputError('--out must end in .parquet or .csv', { file: out });
  if (archive !== undefined && command.getOptionValueSource('url') === 'cli')
    throw new InputError('Give --url or --archive, and not both');

  const query: Query = { what, format, from, to, under, closes };
  const source: Source = await (archive === undefined
    ? askGateway(flags, (client) => client.export(query))
    : fromFolder(archive, query));
  await writeWhole(out, source.body);

  const { incomplete = [], reaches } = source;
  for (const sentence of incomplete) warn(sentence);
  if (incomplete.length > 0)
    throw new Error(`${out} has all that could be read, and may lack rows`);
  await print(`Wrote ${out}${reaches ? `, from an archive that reaches ${isoTime(reaches)}` : ''}`);
}

async function fromFolder(folder: string, query: Query): Promise<Source> {
  const { ArchiveQuestions, faultInBook, faultInPeriod, keptRange } =
    await import('@tailrace/archive');
  const archive = new ArchiveQuestions();
  archive.archiveOpen(folder);
  const extent = await archive.archiveExtent();
  if (!extent.calendar) {
    const hint = "it holds no archive. A data folder's is the folder called archive inside it";
    throw new InputError(extent.incomplete[0] ?? hint, { file: folder });
  }
  const period = await archive.archivePeriod(query, { calendar: extent.calendar });
  const kept = keptRange(extent, extent.framesTime ?? 0);
  const fault = faultInPeriod(query, period, kept);
  if (fault) throw new InputError([fault.reason, ...extent.incomplete].join('. But '));

  const { what: table, format, under, closes: closesOnly } = query;
  const known = await archive.archiveBooks();
  const unknown = faultInBook(under ?? 'total', known.books);
  if (unknown) throw new InputError([unknown, ...known.incomplete].join('. But '));

  const selection = { table, format, ...period, under, closesOnly };
  const { incomplete } = await archive.archiveExport(selection, {});
  async function* body(): AsyncGenerator<Uint8Array> {
    for (let bytes; (bytes = await archive.archiveExportNext());) yield bytes;
  }
  return { body: body(), incomplete, reaches: Date.parse(kept.to) };
}

/** The file appears whole and on disk, or not at all. */
async function writeWhole(file: string, bytes: AsyncIterable<Uint8Array>): Promise<void> {
  const draft = `${file}.${process.pid}.unfinished`;
  try {
    await pipeline(bytes, createWriteStream(draft, { flush: true }), { signal: shutdownSignal() });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    if (syscall) throw new InputError(`it cannot be written (${code!})`, { file });
    throw new Error(`The export was cut short (${message}), so ${file} was not written`, {
      cause: error,
    });
  }
}
