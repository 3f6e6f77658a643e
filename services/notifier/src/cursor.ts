import { OUTPUT_TOPICS } from '@tailrace/runtime';
import type { LogPosition } from '@tailrace/transport';

/** A place in the alerts topic: the next offset of each partition. */
export type AlertsCursor = readonly number[];

export function positionsAt(cursor: AlertsCursor): LogPosition[] {
  return cursor.map((offset, partition) => ({ topic: OUTPUT_TOPICS.alert, partition, offset }));
}

/** Takes at least one. */
export function earliest(cursors: readonly AlertsCursor[]): AlertsCursor {
  return cursors.reduce((a, b) => a.map((offset, i) => Math.min(offset, b[i] ?? offset)));
}
