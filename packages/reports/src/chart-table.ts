import { cell, type PageCell } from './cells.ts';
import type { Chart } from './charts.ts';
import type { Table } from './page.ts';

/** The numbers behind a chart. */
export function chartTable(chart: Chart): Table {
  const figure = cell[chart.unit];
  const table = (head: string[], rows: PageCell[][]): Table => {
    return { kind: 'table', name: chart.name, head, rows };
  };
  switch (chart.kind) {
    case 'line':
      return table(
        [chart.xTitle, ...chart.series.map(({ label }) => label)],
        chart.x.map((x, i) => [x, ...chart.series.map(({ values }) => figure(values[i]))]),
      );
    case 'bars':
      return table(
        ['Name', chart.title],
        chart.bars.map(({ label, value }) => [label, figure(value)]),
      );
    case 'histogram':
      return table(
        ['From', 'To', 'Count'],
        chart.bins.map(({ from, to, count }) => [figure(from), figure(to), cell.count(count)]),
      );
    case 'heat-map':
      return table(
        [chart.rowTitle, ...chart.columns],
        chart.rows.map(({ label, values }) => [label, ...values.map((value) => figure(value))]),
      );
  }
}
