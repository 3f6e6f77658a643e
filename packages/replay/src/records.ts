// A pipeline may end a frame between any two records, so what belongs together goes in one.
import { fields, InputError } from '@tailrace/basics';
import type { Arrival } from '@tailrace/events';
import { RECORD_BYTES_MAX } from '@tailrace/transport';

/**
 * The events as they were written, with the type that a feed's ticks may leave out. They make one
 * record, unless that would be too large for the log.
 * @throws InputError if one line of a file is too large.
 */
export function recordsOf(arrivals: readonly Arrival[]): Buffer[] {
  if (arrivals.length === 0) return [];
  const events = arrivals.map(({ event, raw }) => ({
    ...(fields.isRecord(raw) && raw),
    type: event.type,
  }));
  const record = Buffer.from(JSON.stringify(events));
  if (record.length <= RECORD_BYTES_MAX) return [record];

  const { file, line } = arrivals[0]!.source;
  if (arrivals.every(({ source }) => source.file === file && source.line === line)) {
    throw new InputError(`it takes over ${RECORD_BYTES_MAX} bytes, too many for one record`, {
      file: file ?? 'the feed',
      line,
    });
  }
  const middle = arrivals.length >> 1;
  return [...recordsOf(arrivals.slice(0, middle)), ...recordsOf(arrivals.slice(middle))];
}
