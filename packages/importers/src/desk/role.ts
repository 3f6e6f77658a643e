import type { FileSettings } from '@tailrace/events';
import { HEAD_ROWS_MAX } from '../bounds.ts';
import { openBytes } from '../bytes/bytes.ts';
import { filesAt } from '../bytes/folder.ts';
import { firstOf, textOf } from '../bytes/text.ts';
import { QUANTITY, SYMBOL, TIME } from '../cells/vocabulary.ts';
import type { Grid } from '../grid/grid.ts';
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
  const head = findHead(grid, reading);
  if (hasManyTimes(head)) return 'prices';
  const isPositions =
    holdsPositions(grid, reading) || weightsIn(grid) !== undefined || (!head && isHalfHeaded(grid));
  return isPositions ? 'positions' : 'prices';
}

/** Positions that lack a column should be told so, and not that they lack dates. */
function isHalfHeaded(grid: Grid): boolean {
  const titles = firstOf(grid, HEAD_ROWS_MAX).flatMap(({ cells }) => cells.map(String));
  const isOfPositions = (title: string): boolean => SYMBOL.has(title) || QUANTITY.has(title);
  return titles.some(isOfPositions) && !titles.some((title) => TIME.has(title));
}

/** Rows come as an array, or as one whole object a line. */
function isOneObject(path: string): boolean {
  const [first = '', second = ''] = firstOf(textOf(openBytes(path), new Reading(path)), 2);
  return !/^\s*\[/.test(first) && !(first.trimEnd().endsWith('}') && second.startsWith('{'));
}
