import type { FileSettings } from '@tailrace/events';
import { openBytes } from '../bytes/bytes.ts';
import { filesAt } from '../bytes/folder.ts';
import { firstOf, textOf } from '../bytes/text.ts';
import { openGrid } from '../grid/open-grid.ts';
import { holdsPositions } from '../positions/positions-file.ts';
import { findHead } from '../prices/head.ts';
import { Reading } from '../reading.ts';

/** Positions may have a date or a few. A table with this many is of ticks. */
const PRICE_TIMES_MIN = 10;

/** What a file that is given without a flag holds. Ticks have quantities too, but also times. */
export function roleOf(path: string, flags: FileSettings = {}): 'desk' | 'prices' | 'positions' {
  if (/\.ya?ml$/i.test(path) || (/\.json$/i.test(path) && isOneObject(path))) return 'desk';
  if (filesAt(path)[0] !== path) return 'prices';
  const reading = new Reading(path, {}, flags);
  const grid = openGrid(reading, () => true);
  const head = findHead(grid, reading);
  const times = new Set(head?.sample.map(({ cells }) => cells[head.timeColumns[0]!.index]));
  return holdsPositions(grid, reading) && times.size < PRICE_TIMES_MIN ? 'positions' : 'prices';
}

/** Rows come as an array, or as one whole object a line. */
function isOneObject(path: string): boolean {
  const [first = '', second = ''] = firstOf(textOf(openBytes(path), new Reading(path)), 2);
  return !/^\s*\[/.test(first) && !(first.trimEnd().endsWith('}') && second.startsWith('{'));
}
