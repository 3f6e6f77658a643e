import type { FileSettings } from '@tailrace/events';
import { openBytes } from '../bytes/bytes.ts';
import { filesAt } from '../bytes/folder.ts';
import { firstOf, textOf } from '../bytes/text.ts';
import { openGrid } from '../grid/open-grid.ts';
import { weightsIn } from '../positions/no-positions.ts';
import { holdsPositions } from '../positions/positions-file.ts';
import { findHead, hasManyTimes } from '../prices/head.ts';
import { Reading } from '../reading.ts';

/** What a file that is given without a flag holds. Ticks have quantities too, but also times. */
export function roleOf(path: string, flags: FileSettings = {}): 'desk' | 'prices' | 'positions' {
  if (/\.ya?ml$/i.test(path) || (/\.json$/i.test(path) && isOneObject(path))) return 'desk';
  if (filesAt(path)[0] !== path) return 'prices';
  const reading = new Reading(path, {}, flags);
  const grid = openGrid(reading, () => true);
  if (hasManyTimes(findHead(grid, reading))) return 'prices';
  return holdsPositions(grid, reading) || weightsIn(grid) ? 'positions' : 'prices';
}

/** Rows come as an array, or as one whole object a line. */
function isOneObject(path: string): boolean {
  const [first = '', second = ''] = firstOf(textOf(openBytes(path), new Reading(path)), 2);
  return !/^\s*\[/.test(first) && !(first.trimEnd().endsWith('}') && second.startsWith('{'));
}
