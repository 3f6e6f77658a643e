// d3 chooses the scales and ticks. Its axes need a DOM, and the page must run no script.
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { isKnown, type Figure, type Unit } from '../numbers.ts';
import { markup, type Markup } from './markup.ts';

export type Scale = ScaleLinear<number, number>;

/** Charts are drawn this wide, and stretch to the page. */
export const WIDTH = 960;
/** The plot inside an upright chart. */
export const PLOT = { left: 56, right: WIDTH - 36, top: 12, bottom: 252 };
export const HEIGHT = PLOT.bottom + 28;

const COMPACT = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 4,
});
const PERCENT = new Intl.NumberFormat('en-US', { style: 'percent', maximumSignificantDigits: 4 });

/** Takes in zero, so that heights compare truly. */
export function scaleOver(values: readonly Figure[], range: [number, number]): Scale {
  const known = values.filter(isKnown);
  const low = known.reduce((a, b) => Math.min(a, b), 0);
  const high = known.reduce((a, b) => Math.max(a, b), 0);
  return scaleLinear([low, high === low ? 1 : high], range);
}

export function tickLabel(value: number, unit: Unit): string {
  return (unit === 'percent' || unit === 'share' ? PERCENT : COMPACT).format(value + 0);
}

export function gridLines(y: Scale, unit: Unit): Markup[] {
  return y.ticks(6).map(
    (
      tick,
    ) => markup`<path class="${tick === 0 ? 'axis' : 'grid'}" d="M${PLOT.left} ${y(tick)}H${PLOT.right}"/>
<text x="${PLOT.left - 8}" y="${y(tick) + 4}" text-anchor="end">${tickLabel(tick, unit)}</text>`,
  );
}

export function bottomLabel(x: number, label: string): Markup {
  return markup`<path class="axis" d="M${x} ${PLOT.bottom}v5"/>
<text x="${x}" y="${PLOT.bottom + 20}" text-anchor="middle">${label}</text>`;
}

export function svg(title: string, height: number, content: readonly Markup[]): Markup {
  return markup`<div class="scroll"><svg class="chart" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${title}">${content}</svg></div>`;
}
