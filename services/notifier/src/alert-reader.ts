import { check, describeProblem } from '@tailrace/basics';
import { limitEvents, type LimitEvent } from '@tailrace/events';
import { OffsetOutOfRange, type Batch, type Log, type LogReader } from '@tailrace/transport';
import type { Logger } from 'pino';
import * as z from 'zod';
import { positionsAt, type AlertsCursor } from './cursor.ts';

export interface Published {
  readonly event: LimitEvent;
  readonly bytes: number;
  /** By the wall clock, where the event's own time may be years ago. */
  readonly atMs: number;
}

const WAIT_MS = 200;

/** A lane's record holds three events and must fit the log. Tailrace's own events are a few kilobytes. */
const EVENT_BYTES_MAX = 300_000;

const limitEvent = z.discriminatedUnion('type', limitEvents);

/** Reads the alerts topic for one target. What cannot be read is logged as an error and passed over. */
export class AlertReader {
  private readonly reader: LogReader;

  constructor(
    log: Log,
    private readonly logger: Logger,
    public cursor: AlertsCursor,
  ) {
    this.reader = log.reader();
  }

  /** The next batch, which may be empty. With `until`, it stops there. */
  async read(until?: AlertsCursor): Promise<Published[]> {
    const endOf = (partition: number): number => until?.[partition] ?? Infinity;
    const batches = await this.fetch();
    this.cursor = batches.map(({ next }, partition) =>
      Math.max(this.cursor[partition]!, Math.min(next, endOf(partition))),
    );
    return batches.flatMap(({ records }, partition) =>
      records.flatMap(({ offset, value, timestamp }) => {
        if (!value || offset >= endOf(partition)) return [];
        const event = parse(value);
        if (typeof event !== 'string') return { event, bytes: value.length, atMs: timestamp };
        this.logger.error({ partition, offset }, `Skipped a record of the alerts topic: ${event}`);
        return [];
      }),
    );
  }

  close(): Promise<void> {
    return this.reader.close();
  }

  private async fetch(): Promise<Batch[]> {
    for (;;) {
      try {
        return await this.reader.read(positionsAt(this.cursor), WAIT_MS);
      } catch (error) {
        if (!(error instanceof OffsetOutOfRange)) throw error;
        // Stopping would lose the later alerts too.
        this.logger.error(`Alerts left the log before this target had them. ${error.message}`);
        this.cursor = this.cursor.with(error.position.partition, error.bounds.start);
      }
    }
  }
}

/** The event as it was written, fields that we do not know included, or what is wrong with it. */
function parse(value: Buffer): LimitEvent | string {
  if (value.length > EVENT_BYTES_MAX) return `it is over ${EVENT_BYTES_MAX} bytes`;
  let json: unknown;
  try {
    json = JSON.parse(value.toString());
  } catch {
    return 'it is not JSON';
  }
  const checked = check(limitEvent, json);
  return checked.ok ? (json as LimitEvent) : describeProblem(checked.problems[0]!);
}
