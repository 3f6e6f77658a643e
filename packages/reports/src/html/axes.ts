// A chart fits any width: its plot is an SVG that stretches, and its labels are HTML that does not.
// d3 chooses the scales and ticks. Its axes need a DOM, and the page must run no script.
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { isKnown, type Figure, type DisplayUnit } from '../numbers.ts';
import { markup, type Markup } from './markup.ts';
import { widthInDigits } from './text-width.ts';

export type Scale = ScaleLinear<number, number>;

/** The plot's own coordinates. A unit of height is a pixel, and the width stretches to the page. */
export const PLOT = { width: 1000, height: 240 };

/** The width under a plot on the smallest phone, in digits. */
const PHONE_AXIS_DIGITS = 32;

const COMPACT = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 4,
});
const PERCENT = new Intl.NumberFormat('en-US', { style: 'percent', maximumSignificantDigits: 4 });

export interface AxisTick {
  readonly x: number;
  readonly label: string;
}

interface Plot {
  readonly title: string;
  readonly y: Scale;
  readonly yUnit: DisplayUnit;
  readonly xTicks: readonly AxisTick[];
  readonly shapes: readonly Markup[];
}

/** An upright chart: the shapes over grid lines, with both axes labelled. */
export function plot({ title, y, yUnit, xTicks, shapes }: Plot): Markup {
  const yTicks = y.ticks(6);
  const yLabels = yTicks.map(
    (tick) => markup`<span style="top:${y(tick)}px">${tickLabel(tick, yUnit)}</span>`,
  );
  const grid = yTicks.map(
    (tick) =>
      markup`<path class="${tick === 0 ? 'axis' : 'grid'}" d="M0 ${y(tick)}H${PLOT.width}"/>`,
  );
  return markup`<div class="plot"><div class="y-axis">${yLabels}</div>
<svg class="chart" height="${PLOT.height}" viewBox="0 0 ${PLOT.width} ${PLOT.height}" preserveAspectRatio="none" role="img" aria-label="${title}">${grid}${shapes}</svg>
<div class="x-axis">${xLabels(xTicks)}</div></div>`;
}

/** A phone with no room for every label keeps the first, the middle and the last. */
function xLabels(ticks: readonly AxisTick[]): Markup[] {
  const widths = ticks.map(({ label }) => widthInDigits(label));
  const isCrowded = ticks.length * (Math.max(...widths) + 1) > PHONE_AXIS_DIGITS;
  const kept = [0, Math.floor((ticks.length - 1) / 2), ticks.length - 1];
  return ticks.map(({ x, label }, i) => {
    const minor = isCrowded && !kept.includes(i) && markup` class="minor"`;
    return markup`<div${minor} style="--at:${(100 * x) / PLOT.width}%;--width:${widths[i]}ch"><span>${label}</span></div>`;
  });
}

/** Takes in zero, so that heights compare truly. */
export function scaleOver(values: readonly Figure[], range: [number, number]): Scale {
  const known = values.filter(isKnown);
  const low = known.reduce((a, b) => Math.min(a, b), 0);
  const high = known.reduce((a, b) => Math.max(a, b), 0);
  return scaleLinear([low, high === low ? 1 : high], range);
}

export function tickLabel(value: number, unit: DisplayUnit): string {
  return (unit === 'percent' || unit === 'share' ? PERCENT : COMPACT).format(value + 0);
}

/** An entry of a legend. `shape` is a path in a box of 28 by 12. */
export function legendKey(style: string, shape: Markup, label: string): Markup {
  return markup`<span><svg viewBox="0 0 28 12" aria-hidden="true"><path class="${style}" d="${shape}"/></svg>${label}</span>`;
}

export function ruleKey(label: string): Markup {
  return legendKey('rule', markup`M0 6H28`, label);
}
