import type { TypedCell } from '../cells.ts';
import { layOut, type Column } from '../layout.ts';
import type { Table } from '../page.ts';
import { markup, prose, type Markup } from './markup.ts';

/** A table with this many is set tighter, to fit the page. */
const WIDE_COLUMNS = 11;

export function tableMarkup(table: Table): Markup {
  const { columns, rows } = layOut(table);
  const align = (i: number): Markup | false => columns[i]!.isFigures && markup` class="figure"`;
  const titles = columns.map(({ title }, i) => markup`<th scope="col"${align(i)}>${title}</th>`);
  const body = rows.map(({ cells, startsGroup }) => {
    const data = cells.map((each, i) => markup`<td${align(i)}>${cellMarkup(each)}</td>`);
    return markup`<tr${startsGroup && markup` class="first"`}>${data}</tr>\n`;
  });
  const classes = [table.grouped && 'grouped', columns.length >= WIDE_COLUMNS && 'wide'];
  return markup`<div class="scroll"><table class="${classes.filter(Boolean).join(' ')}">
<thead>${groupHeads(columns)}<tr>${titles}</tr></thead>
<tbody>${body}</tbody></table></div>`;
}

export function cellMarkup({ text, raw, tone, depth }: TypedCell): Markup {
  if (tone) return markup`<span class="state ${tone}">${text}</span>`;
  if (raw === null) return markup`<span class="missing">${text}</span>`;
  return depth ? markup`<span style="padding-left:${depth}em">${text}</span>` : prose(text);
}

function groupHeads(columns: readonly Column[]): Markup | false {
  const runs: { group?: string; span: number }[] = [];
  for (const { group } of columns) {
    const last = runs.at(-1);
    if (last && last.group === group) last.span += 1;
    else runs.push({ group, span: 1 });
  }
  const heads = runs.map(
    ({ group, span }) =>
      markup`<th colspan="${span}">${group && markup`<span>${group}</span>`}</th>`,
  );
  return runs.some(({ group }) => group) && markup`<tr class="groups">${heads}</tr>`;
}
