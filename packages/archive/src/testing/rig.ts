import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { AlertEvent, ChangeEvent, LimitState, VarEvent } from '@tailrace/events';
import { parquetReadObjects } from 'hyparquet';
import { onTestFinished } from 'vitest';
import {
  ArchiveReader,
  ArchiveWriter,
  DEFAULT_RETENTION,
  type ArchiveBatch,
  type Retention,
} from '../index.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Tests start near the end of a month, so that they cross into another. */
export const START = Date.parse('2025-01-29T00:00:00Z');

export function temporaryFolder(): string {
  const folder = fs.mkdtempSync(join(tmpdir(), 'tailrace-archive-'));
  onTestFinished(() => {
    fs.rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}

export class Rig {
  readonly folder = temporaryFolder();
  readonly reader = new ArchiveReader(this.folder);
  writer = ArchiveWriter.create(this.folder, 'log', { durable: false });

  commit(time: number, batch: Partial<ArchiveBatch> = {}): void {
    this.writer.commit({ time, positions: {}, ...batch });
  }

  tidy(retention: Partial<Retention> = {}): void {
    while (this.writer.tidy({ ...DEFAULT_RETENTION, ...retention }));
  }
}

/** A frame's number follows from its time: one every 100 ms. */
export function frameAt(time: number): number {
  return Math.round((time - START) / 100) + 1;
}

function stampAt(time: number): { schema: 1; time: string; frame: number } {
  return { schema: 1, time: new Date(time).toISOString(), frame: frameAt(time) };
}

export function result(
  book: string,
  time: number,
  level: number | null,
  more: Partial<VarEvent> = {},
): VarEvent {
  const measure = { method: 'historical', confidence: 0.99, horizon: 1 } as const;
  return {
    type: 'var',
    ...stampAt(time),
    book,
    currency: 'USD',
    quality: { status: 'ok' },
    value: 1000.5,
    gross: 2000,
    net: 1000,
    notional: 2000,
    pnl: -3.25,
    greeks: null,
    headline: 'main',
    measures: { main: { ...measure, var: level, es: level === null ? null : level * 1.25 } },
    ...more,
  };
}

export function closing(book: string, time: number, level: number): VarEvent {
  return result(book, time, level, { closeDate: new Date(time).toISOString().slice(0, 10) });
}

/** With no `opener`, it begins an incident. */
export function alert(
  book: string,
  time: number,
  state: LimitState,
  opener?: AlertEvent,
): AlertEvent {
  const id = `${frameAt(time)}:${book}:cap`;
  return {
    type: 'alert',
    ...stampAt(time),
    id,
    incident: opener?.id ?? id,
    limit: 'cap',
    book,
    state,
    previous: opener?.state ?? 'ok',
    observed: 120,
    max: 100,
    unit: undefined,
  };
}

export function change(time: number, place: number, note = 'agreed'): ChangeEvent {
  return {
    type: 'change',
    ...stampAt(time),
    id: `${frameAt(time)}:${place}`,
    realTime: '2026-03-01T09:00:00.000Z',
    kind: 'limit',
    subject: 'cap',
    status: 'applied',
    before: null,
    after: { max: 100, book: 'a' },
    by: 'ana',
    note,
  };
}

/** Paths from the archive's folder. */
export function filesIn(folder: string, under = '.'): string[] {
  if (!fs.existsSync(join(folder, under))) return [];
  return fs
    .readdirSync(join(folder, under), { recursive: true, encoding: 'utf8' })
    .map((path) => join(under, path))
    .filter((path) => fs.statSync(join(folder, path)).isFile())
    .sort();
}

export function parquetRows(bytes: Uint8Array): Promise<Record<string, unknown>[]> {
  const file = new Uint8Array(bytes).buffer;
  return parquetReadObjects({ file, compressors: { GZIP: (page) => gunzipSync(page) } });
}

/** As another program reads a table: every file in its folder, by Parquet's own footer. */
export async function tableRows(folder: string, table: string): Promise<Record<string, unknown>[]> {
  const files = filesIn(folder, table).map((path) => fs.readFileSync(join(folder, path)));
  return (await Promise.all(files.map(parquetRows))).flat();
}

/** Mulberry32. */
export function seeded(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}
