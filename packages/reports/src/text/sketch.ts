import { cell, type PageCell } from '../cells.ts';
import { chartTable } from '../chart-table.ts';
import type { BarChart, Chart } from '../charts.ts';
import { isKnown, UNITS, type Figure } from '../numbers.ts';
import type { Table } from '../page.ts';

const SPARK_WIDTH = 72;
const SPARKS = '▁▂▃▄▅▆▇█';
const BAR_WIDTH = 30;

/** As much of a chart as characters can show: a caption, and a table to go under it. */
export function sketch(chart: Chart): { caption: string; table: Table } {
  const format = UNITS[chart.unit];
  const headless = (rows: PageCell[][]): Table => {
    return { kind: 'table', name: chart.name, head: rows[0]?.map(() => '') ?? [], rows };
  };
  switch (chart.kind) {
    case 'heat-map':
      return { caption: chart.title, table: chartTable(chart) };
    case 'bars':
      return { caption: chart.title, table: headless(barRows(chart)) };
    case 'histogram':
      return {
        caption: `${chart.title}, from ${format(chart.bins[0]!.from)} to ${format(chart.bins.at(-1)!.to)}`,
        table: headless([[sparkline(chart.bins.map(({ count }) => count))]]),
      };
    case 'line':
      return {
        caption: `${chart.title}, from ${chart.x[0]!} to ${chart.x.at(-1)!}`,
        table: headless(
          chart.series.map(({ label, values }) => [
            label,
            sparkline(values),
            `up to ${format(largestSize(values))}`,
          ]),
        ),
      };
  }
}

function barRows({ bars, unit }: BarChart): PageCell[][] {
  const longest = largestSize(bars.map(({ value }) => value));
  return bars.map(({ label, value, tone }) => {
    const length = longest && isKnown(value) ? (BAR_WIDTH * Math.abs(value)) / longest : 0;
    const bar = (isKnown(value) && value < 0 ? '░' : '█').repeat(Math.round(length));
    return [label, cell[unit](value), { text: bar, raw: bar, tone }];
  });
}

/** Each character is the largest size in its stretch, so that no peak is averaged away. */
function sparkline(values: readonly Figure[]): string {
  const width = Math.min(SPARK_WIDTH, values.length);
  const stretch = values.length / width;
  const top = largestSize(values);
  return Array.from({ length: width }, (_, i) => {
    const peak = largestSize(values.slice(Math.floor(i * stretch), Math.ceil((i + 1) * stretch)));
    if (peak === null) return ' ';
    return SPARKS[peak === 0 ? 0 : Math.ceil(SPARKS.length * (peak / top!)) - 1];
  }).join('');
}

function largestSize(values: readonly Figure[]): number | null {
  const sizes = values.filter(isKnown).map(Math.abs);
  return sizes.length === 0 ? null : sizes.reduce((a, b) => Math.max(a, b));
}
