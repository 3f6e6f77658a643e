import type { LineChart, Series } from '../charts.ts';
import { isKnown, UNITS } from '../numbers.ts';
import { bottomLabel, gridLines, HEIGHT, PLOT, scaleOver, svg, type Scale } from './axes.ts';
import { markup, type Markup } from './markup.ts';

const X_LABELS_MAX = 9;
const COLUMN_WIDTH_MAX = 24;
/** The style sheet has this many pairs of a colour and a dash. */
const LINE_STYLES = 5;

type Place = (index: number) => number;

export function lineChart({ title, unit, x: labels, series, rules = [] }: LineChart): Markup {
  const figures = [...series.flatMap(({ values }) => values), ...rules.map(({ value }) => value)];
  const y = scaleOver(figures, [PLOT.bottom, PLOT.top]).nice(6);
  const step = (PLOT.right - PLOT.left) / labels.length;
  const x: Place = (i) => PLOT.left + (i + 0.5) * step;

  const lines = series.filter(({ style = 'line' }) => style === 'line');
  const classOf = (each: Series): string =>
    lines.includes(each) ? `line s${lines.indexOf(each) % LINE_STYLES}` : each.style!;
  const every = Math.ceil(labels.length / X_LABELS_MAX);
  const plot = svg(title, HEIGHT, [
    ...gridLines(y, unit),
    ...labels.flatMap((label, i) => (i % every === 0 ? bottomLabel(x(i), label) : [])),
    ...series.map(
      (each) => markup`<path class="${classOf(each)}" d="${outline(each, x, y, step)}"/>`,
    ),
    ...rules.map(
      ({ value }) => markup`<path class="rule" d="M${PLOT.left} ${y(value)}H${PLOT.right}"/>`,
    ),
  ]);
  const keys = [
    ...series.map((each) => key(classOf(each), SWATCHES[each.style ?? 'line'], each.label)),
    ...rules.map(({ label, value }) =>
      key('rule', SWATCHES.line, `${label}: ${UNITS[unit](value)}`),
    ),
  ];
  return markup`${keys.length > 1 && markup`<p class="legend">${keys}</p>`}${plot}`;
}

const SWATCHES = { line: markup`M0 6H28`, columns: markup`M9 0h10v12h-10z`, marks: diamond(14, 6) };

function key(style: string, shape: Markup, label: string): Markup {
  return markup`<span><svg viewBox="0 0 28 12" aria-hidden="true"><path class="${style}" d="${shape}"/></svg>${label}</span>`;
}

function outline({ values, style = 'line' }: Series, x: Place, y: Scale, step: number): Markup[] {
  const width = Math.min(Math.max(0.7 * step, 1), COLUMN_WIDTH_MAX);
  return values.flatMap((value, i) => {
    if (!isKnown(value)) return [];
    if (style === 'marks') return diamond(x(i), y(value));
    if (style === 'columns') {
      return markup`M${x(i) - width / 2} ${y(0)}V${y(value)}h${width}V${y(0)}z`;
    }
    if (isKnown(values[i - 1])) return markup`L${x(i)} ${y(value)}`;
    // A point with a gap on both sides would otherwise not show.
    return isKnown(values[i + 1])
      ? markup`M${x(i)} ${y(value)}`
      : markup`M${x(i) - 3} ${y(value)}h6`;
  });
}

function diamond(x: number, y: number): Markup {
  return markup`M${x} ${y - 5}l5 5l-5 5l-5 -5z`;
}
