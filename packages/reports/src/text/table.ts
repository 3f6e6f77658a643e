import stringWidth from 'string-width';
import type { TypedCell } from '../cells.ts';
import { layOut } from '../layout.ts';
import type { Table } from '../page.ts';
import { printableLine } from '../printable.ts';
import { TONE_COLOURS, type Paint } from './paint.ts';

/** Measuring text is the hard part, and is the library's. `layOut` is shared with the HTML page. */
export function tableLines(table: Table, paint: Paint): string[] {
  const { columns, rows } = layOut(table);
  const groups = columns.map(({ group = '' }, i) => (group === columns[i - 1]?.group ? '' : group));
  const titles = columns.map(({ title }) => title);
  const heads = [groups, titles].filter((line) => line.some(Boolean));
  const grid = [
    ...heads.map((line) => line.map((title) => title && paint('bold', printableLine(title)))),
    ...rows.map(({ cells }) => cells.map((each) => cellText(each, paint))),
  ];

  const widths = columns.map((_, i) =>
    grid.reduce((widest, line) => Math.max(widest, stringWidth(line[i]!)), 0),
  );
  const padded = (text: string, i: number): string => {
    const space = ' '.repeat(widths[i]! - stringWidth(text));
    return columns[i]!.isFigures ? space + text : text + space;
  };
  return grid.map((line) => line.map(padded).join('  ').trimEnd());
}

export function cellText({ text, tone, depth = 0 }: TypedCell, paint: Paint): string {
  const safe = printableLine(text);
  return '  '.repeat(depth) + (tone ? paint(TONE_COLOURS[tone], safe) : safe);
}
