import Table from 'cli-table3';
import { styled } from '../terminal.ts';

const BORDERS = [
  'top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right',
  'left left-mid mid mid-mid right right-mid',
].flatMap((names) => names.split(' '));
const NO_BORDERS = Object.fromEntries(BORDERS.map((name) => [name, ''] as const));

/** The first `textColumns` are aligned left, and the figures after them right. */
export function table(head: readonly string[], rows: readonly string[][], textColumns = 1): string {
  const drawn = new Table({
    head: head.map((title) => styled('bold', title)),
    chars: { ...NO_BORDERS, middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0, compact: true },
    colAligns: head.map((_, column) => (column < textColumns ? 'left' : 'right')),
  });
  for (const row of rows) drawn.push(row);
  return drawn.toString().replace(/ +$/gm, '');
}
