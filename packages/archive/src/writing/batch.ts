// One commit's new rows, as files and as edits of the catalogs.
import { groupedBy, utcDate } from '@tailrace/basics';
import { EXPORTED_TABLES } from '@tailrace/events';
import { dayBit, monthOf, type Gap, type ArchiveHead, type Month } from '../folder/layout.ts';
import { rowsOf, type TableRecords, type StoredBytes } from '../tables.ts';
import type { MonthEdit } from './edit.ts';
import { partOf, type NewFiles } from './new-files.ts';

/** A snapshot is stored in pieces of this size, so that no page of its file is very large. */
const PIECE_BYTES = 1 << 20;

/** All or none of it is stored. It must hold nothing that an earlier batch did. */
export interface ArchiveBatch<State = unknown> extends TableRecords {
  /** The pipeline's time that every reader of the log has reached. Days end and expire by it. */
  readonly time: number;
  readonly positions: ArchiveHead['positions'];
  /** Plain JSON, and small, since every reader loads it. */
  readonly state?: State;
  /** Larger parts of the writer's state, as plain JSON. Each stays until its name is given again. */
  readonly carried?: Readonly<Record<string, unknown>>;
  /** In order. */
  readonly frames?: readonly StoredBytes[];
  /** Each is the state after its frame. */
  readonly snapshots?: readonly StoredBytes[];
  readonly gaps?: readonly Gap[];
}

export function writeBatch(batch: ArchiveBatch, output: NewFiles): Map<Month, MonthEdit[]> {
  const { results = [], closes = [], frames = [], snapshots = [] } = batch;
  for (const series of EXPORTED_TABLES)
    for (const row of rowsOf(series, batch))
      output.add({ series, period: utcDate(row.time), part: partOf(series, row) }, row);
  for (const { time, frame, bytes } of frames)
    output.add({ series: '_frames', period: utcDate(time), part: 'part' }, { time, frame, bytes });
  for (const { time, frame, bytes } of snapshots) {
    const name = { series: '_snapshots', period: utcDate(time), part: `frame-${frame}` } as const;
    for (let start = 0; start === 0 || start < bytes.length; start += PIECE_BYTES)
      output.add(name, { time, frame, bytes: bytes.subarray(start, start + PIECE_BYTES) });
  }

  const written = groupedBy(output.finish(), ({ file }) => monthOf(file.period));
  const closed = groupedBy(closes, ({ time }) => monthOf(utcDate(time)));
  const published = groupedBy(results, ({ event }) => monthOf(event.time));
  const editOf = (month: Month): MonthEdit => ({
    written: written.get(month),
    closes: closed.get(month)?.map(({ closeDate, frame, time }) => ({ closeDate, frame, time })),
    days: Object.fromEntries(
      [...groupedBy(published.get(month) ?? [], ({ event }) => event.type)].map(([type, kept]) => [
        type,
        kept.map(({ event }) => [event.book, dayBit(event.time.slice(0, 10))] as const),
      ]),
    ),
  });
  return new Map([...written.keys(), ...closed.keys()].map((month) => [month, [editOf(month)]]));
}
