import type { Histogram } from '../charts.ts';
import { UNITS } from '../numbers.ts';
import { bottomLabel, gridLines, HEIGHT, PLOT, scaleOver, svg, tickLabel, WIDTH } from './axes.ts';
import { markup, type Markup } from './markup.ts';

export function histogram({ title, unit, bins, rules = [] }: Histogram): Markup {
  const edges = [bins[0]!.from, bins.at(-1)!.to, ...rules.map(({ value }) => value)];
  const x = scaleOver(edges, [PLOT.left, PLOT.right]);
  const counts = bins.map(({ count }) => count);
  const y = scaleOver(counts, [PLOT.bottom, PLOT.top]).nice(6);

  const columns = bins
    .filter(({ count }) => count > 0)
    // The tail is what matters, so a bin with one outcome in it must still show.
    .map(({ from, to, count }) => {
      const top = Math.min(y(count), y(0) - 1.5);
      return markup`M${x(from) + 0.5} ${y(0)}V${top}H${x(to) - 0.5}V${y(0)}z`;
    });
  // Each label goes a line lower than the last, and its rule starts there, so that none cross.
  const marks = rules
    .toSorted((a, b) => a.value - b.value)
    .map(({ label, value }, i) => {
      const top = PLOT.top + 4 + 18 * i;
      const [offset, anchor] = x(value) > 0.8 * WIDTH ? [-6, 'end'] : [6, 'start'];
      return markup`<path class="rule" d="M${x(value)} ${top}V${PLOT.bottom}"/>
<text class="label halo" x="${x(value) + offset}" y="${top + 10}" text-anchor="${anchor}">${label}: ${UNITS[unit](value)}</text>`;
    });
  return svg(title, HEIGHT, [
    ...gridLines(y, 'count'),
    ...x.ticks(10).map((tick) => bottomLabel(x(tick), tickLabel(tick, unit))),
    markup`<path class="columns" d="${columns}"/>`,
    ...marks,
  ]);
}
