import { cell } from '../cells.ts';
import type { HeatMap } from '../charts.ts';
import { isKnown } from '../numbers.ts';
import { markup, type Markup } from './markup.ts';
import { cellMarkup } from './table.ts';

/** In percent. Any deeper, and the figure on it gets hard to read. */
const SHADE_MAX = 50;

/** A table, not a drawing, so that its figures can be read aloud, searched and copied. */
export function heatMap({ unit, rowTitle, columns, rows }: HeatMap): Markup {
  const largest = rows
    .flatMap(({ values }) => values.filter(isKnown))
    .reduce((size, value) => Math.max(size, Math.abs(value)), 0);
  const shaded = (value: number | null): Markup => {
    const shade =
      isKnown(value) &&
      value !== 0 &&
      markup` style="background:color-mix(in srgb,var(--${value < 0 ? 'loss' : 'gain'}) ${(SHADE_MAX * Math.abs(value)) / largest}%,transparent)"`;
    return markup`<td class="figure"${shade}>${cellMarkup(cell[unit](value))}</td>`;
  };
  const heads = columns.map((title) => markup`<th scope="col" class="figure">${title}</th>`);
  const body = rows.map(
    ({ label, values }) => markup`<tr><td>${label}</td>${values.map(shaded)}</tr>\n`,
  );
  return markup`<div class="scroll"><table class="heat">
<thead><tr><th scope="col">${rowTitle}</th>${heads}</tr></thead>
<tbody>${body}</tbody></table></div>`;
}
