// A table never scrolls sideways, since a column that is out of sight looks like no column at all.
// Where it lacks the width that it needs, the style sheet stacks each row as a card of labelled cells.
import type { TypedCell } from '../cells.ts';
import { layOut, type LaidOutColumn } from '../layout.ts';
import type { Table } from '../page.ts';
import { markup, prose, type Markup } from './markup.ts';
import { widthInDigits } from './text-width.ts';

// Widths are in digits.
/** Text that is any wider wraps. */
const UNWRAPPED_MAX = 16;
/** A word that is any wider may be broken. */
const WORD_MAX = 24;
/** A cell's padding, as in the style sheet. */
const PADDING = 2;
/** The further padding of text that follows a figure. */
const GAP = 1;
/** A table that needs more is set in smaller type. */
const WIDE_FROM = 110;
/** A card's cells are at least this wide, for the sake of their labels. */
const CARD_CELL_MIN = 10;
/** A phone has room for a name and two cells of this width on one line. */
const BRIEF_CELL_MAX = 15;
/** And for this many cells on the line below a name. */
const CELLS_IN_LINE = 3;
const BOLD = 1.15;
/** The sign in front of a state. */
const SIGN = 2.5;

interface Fit {
  /** The least width that cuts nothing, without padding. */
  readonly width: number;
  /** Of its widest cell. */
  readonly cellWidth: number;
  readonly wraps: boolean;
}

/** How a row is set where the table does not fit. */
interface Card {
  /** These cells head it. Only the first card of a group has the group's name. */
  readonly roles: readonly ('group' | 'name' | 'answer' | undefined)[];
  readonly cellWidth: number;
  /** Its name and figures share one line. */
  readonly isBrief: boolean;
}

/** `shadeOf` gives a heat map's cell its style attribute. */
export function tableMarkup(table: Table, shadeOf?: (cell: TypedCell) => Markup | false): Markup {
  const { columns, rows } = layOut(table);
  const fits = columns.map((column, i) =>
    fitOf(
      column,
      rows.map(({ cells }) => cells[i]!),
    ),
  );
  const card = cardOf(table, columns, fits);
  const classes = columns.map(({ isFigures }, i) =>
    [isFigures && 'figure', fits[i]!.wraps && 'wraps', card.roles[i]].filter(Boolean).join(' '),
  );

  const titles = columns.map(
    ({ title }, i) =>
      markup`<th scope="col" class="${classes[i]}" style="min-width:${fits[i]!.width}ch">${title}</th>`,
  );
  const body = rows.map(({ cells, startsGroup }) => {
    const data = cells.map(
      (each, i) =>
        markup`<td class="${classes[i]}" data-label="${fullTitle(columns[i]!)}"${shadeOf?.(each)}>${cellMarkup(each)}</td>`,
    );
    return markup`<tr${startsGroup && markup` class="first"`}>${data}</tr>\n`;
  });

  const gaps = columns.filter(({ isFigures }, i) => !isFigures && columns[i - 1]?.isFigures).length;
  const needed = fits.reduce((sum, { width }) => sum + width + PADDING, GAP * gaps);
  const kinds = [table.grouped && 'grouped', shadeOf && 'heat', card.isBrief && 'brief'];
  return markup`<div class="table${needed >= WIDE_FROM && ' wide'}" style="--needed:${needed + 1};--card-cell:${card.cellWidth}ch"><div><table class="${kinds.filter(Boolean).join(' ')}">
<thead>${groupHeads(columns)}<tr>${titles}</tr></thead>
<tbody>${body}</tbody></table></div></div>`;
}

export function cellMarkup({ text, raw, tone, depth }: TypedCell): Markup {
  if (tone) return markup`<span class="state ${tone}">${text}</span>`;
  if (raw === null && text !== '') return markup`<span class="missing">${text}</span>`;
  return depth && text
    ? markup`<span class="indented" style="margin-left:${1.5 * depth}ch">${text}</span>`
    : prose(text);
}

function fitOf({ title, isFigures }: LaidOutColumn, cells: readonly TypedCell[]): Fit {
  const widest = (widthOf: (text: string) => number): number =>
    cells.reduce((most, { text, tone, depth = 0 }) => {
      const width = tone ? SIGN + BOLD * widthOf(text) : widthOf(text);
      return Math.max(most, width + 1.5 * depth);
    }, 0);
  const whole = widest(widthInDigits);
  const wraps = !isFigures && whole > UNWRAPPED_MAX;
  const cellWidth = wraps ? Math.max(UNWRAPPED_MAX, widest(widestWord)) : whole;
  return { width: Math.max(cellWidth, BOLD * widestWord(title)), cellWidth, wraps };
}

function widestWord(text: string): number {
  const widest = text.split(' ').reduce((most, word) => Math.max(most, widthInDigits(word)), 0);
  return Math.min(widest, WORD_MAX);
}

function cardOf(
  { grouped, answer }: Table,
  columns: readonly LaidOutColumn[],
  fits: readonly Fit[],
): Card {
  const name = grouped ? columns.findIndex(({ isFigures }, i) => i > 0 && !isFigures) : 0;
  // Text that wraps has a line to itself.
  const cells = fits.filter(({ wraps }, i) => i > 0 && i !== name && !wraps);
  const cellWidth = Math.max(CARD_CELL_MIN, ...cells.map((fit) => fit.cellWidth)) + 1;
  const roles = columns.map((column, i) => {
    if (i === 0 && grouped) return 'group';
    if (i === name) return 'name';
    // Only among many cells is the answer hard to find.
    return cells.length > CELLS_IN_LINE && fullTitle(column) === answer ? 'answer' : undefined;
  });
  const isBrief = cells.length <= 2 && cellWidth <= BRIEF_CELL_MAX && fits[name]?.wraps === false;
  return { roles, cellWidth, isBrief };
}

function fullTitle({ group, title }: LaidOutColumn): string {
  return group === undefined ? title : `${group} ${title}`;
}

function groupHeads(columns: readonly LaidOutColumn[]): Markup | false {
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
