import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { TableExport, TableRequest } from '@tailrace/archive';
import { InputError } from '@tailrace/basics';
import type { Command } from 'commander';
import { askGateway, type GatewayFlags } from '../connections/gateway.ts';
import { shutdownSignal } from '../shutdown.ts';
import { print, warn } from '../terminal.ts';

interface Flags extends Omit<TableRequest, 'format'>, GatewayFlags {
  readonly out: string;
  readonly archive?: string;
}

interface Source {
  readonly body: AsyncIterable<Uint8Array>;
  readonly incomplete?: readonly string[];
  /** How far the source reaches, unless it is current. */
  readonly reaches?: string;
}

export async function run(flags: Flags, command: Command): Promise<void> {
  const { what, from, to, under, closes, out, archive } = flags;
  const format = extname(out).slice(1).toLowerCase();
  if (format !== 'parquet' && format !== 'csv')
    throw new InputError('--out must end in .parquet or .csv', { file: out });
  if (archive !== undefined && command.getOptionValueSource('url') === 'cli')
    throw new InputError('Give --url or --archive, and not both');

  const query: TableRequest = { what, format, from, to, under, closes };
  const source: Source = await (archive === undefined
    ? askGateway(flags, (client) => client.export(query))
    : fromFolder(archive, query));
  await writeWhole(out, source.body);

  const { incomplete = [], reaches } = source;
  for (const sentence of incomplete) warn(sentence);
  if (incomplete.length > 0)
    throw new Error(`${out} has all that could be read, and may lack rows`);
  await print(`Wrote ${out}${reaches ? `, from an archive that reaches ${reaches}` : ''}`);
}

async function fromFolder(folder: string, request: TableRequest): Promise<TableExport> {
  const { exportFromFolder } = await import('@tailrace/archive/export-folder');
  return exportFromFolder(folder, request);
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
