import { OUTPUT_TOPICS } from '@tailrace/runtime';
import type { Position } from '@tailrace/transport';

/** A place in the alerts topic: the next offset of each partition. */
export type Cursor = readonly number[];

export function positionsAt(cursor: Cursor): Position[] {
  return cursor.map((offset, partition) => ({ topic: OUTPUT_TOPICS.alert, partition, offset }));
}

/** Takes at least one. */
export function earliest(cursors: readonly Cursor[]): Cursor {
  return cursors.reduce((a, b) => a.map((offset, i) => Math.min(offset, b[i] ?? offset)));
}
