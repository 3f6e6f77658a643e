import type { BarChart } from '../charts.ts';
import { isKnown, UNITS } from '../numbers.ts';
import { scaleOver, svg, WIDTH } from './axes.ts';
import { markup, type Markup } from './markup.ts';

const ROW_HEIGHT = 24;
const LABEL_LENGTH_MAX = 56;
/** Text cannot be measured here, so this errs on the wide side. */
const CHARACTER_WIDTH = 7.5;

export function barChart({ title, unit, bars, rule }: BarChart): Markup {
  const labels = bars.map(({ label }) => shortened(label));
  const figures = bars.map(({ value }) => UNITS[unit](value));
  const figuresEnd = widthOf(labels) + widthOf(figures);
  const x = scaleOver(
    [...bars.map(({ value }) => value), rule?.value],
    [figuresEnd + 12, WIDTH - 12],
  );
  const top = rule ? 20 : 0;
  const bottom = top + bars.length * ROW_HEIGHT;

  const rows = bars.map(({ label, value, tone }, i) => {
    const y = top + i * ROW_HEIGHT;
    const bar =
      isKnown(value) &&
      markup`<path class="bar ${tone ?? (value < 0 ? 'negative' : 'positive')}" d="M${x(0)} ${y + 5}H${x(value)}v14H${x(0)}z"/>`;
    return markup`<g><title>${label}</title><text class="label" y="${y + 16}">${labels[i]}</text>
<text class="label" x="${figuresEnd}" y="${y + 16}" text-anchor="end">${figures[i]}</text>${bar}</g>`;
  });
  const ruled = markup`${
    rule &&
    markup`<path class="rule" d="M${x(rule.value)} 2V${bottom}"/>
<text x="${x(rule.value) - 6}" y="12" text-anchor="end">${rule.label}</text>`
  }`;
  return svg(title, bottom, [
    ...rows,
    markup`<path class="axis" d="M${x(0)} ${top}V${bottom}"/>`,
    ruled,
  ]);
}

function shortened(label: string): string {
  const characters = Array.from(label);
  if (characters.length <= LABEL_LENGTH_MAX) return label;
  return `${characters.slice(0, LABEL_LENGTH_MAX - 1).join('')}…`;
}

function widthOf(texts: readonly string[]): number {
  return 12 + CHARACTER_WIDTH * texts.reduce((longest, { length }) => Math.max(longest, length), 0);
}
