import type { WorstCase } from '@tailrace/engine';
import { bulleted, money, percent, ratio } from './format.ts';
import { qualityNotes } from './risk-report.ts';
import { table } from './table.ts';

const SPARK_WIDTH = 72;
const SPARKS = '▁▂▃▄▅▆▇█';

export function worstCaseReport(answer: WorstCase): string {
  const { book, currency, confidence, horizon, paths, history, fit, normal } = answer;
  const [lower, upper] = [1 - confidence, confidence].map(percent);
  const band = answer.band.map(({ day, ...at }) => [
    String(day),
    ...[at.lower, at.median, at.upper, at.worstPath].map(money),
  ]);
  const distribution = answer.distribution.map((row, i) => [
    percent(row.probability),
    ...[row.pnl, row.normal, answer.futureVar[i]!.var].map(money),
  ]);
  const parameters = Object.entries(fit).map(([name, value]) => `${name} ${value.toPrecision(5)}`);
  const notes = qualityNotes([answer.quality]);

  return [
    `Worst case for ${book} over ${horizon} days at ${upper}, in ${currency}, on ${money(paths)} paths\n` +
      `VaR ${money(answer.var)} and ES ${money(answer.es)}; a normal with the same variance gives ${money(normal.var)} and ${money(normal.es)}`,
    statisticsTable(answer),
    `AGARCH: ${parameters.join(', ')}\nThe next day's volatility is ${money(answer.volatility)}`,
    `From ${history[0]!.date} to ${history.at(-1)!.date}, the highest in each stretch\n` +
      `Volatility  ${sparkline(
        history.map((day) => day.volatility),
        money,
      )}\n` +
      `|Residual|  ${sparkline(
        history.map((day) => Math.abs(day.residual)),
        ratio,
      )}`,
    table(['Day', `P&L at ${lower}`, 'Median', `P&L at ${upper}`, 'Worst path'], band),
    table(
      ['Quantile', `P&L on day ${horizon}`, 'If normal', `One-day VaR on day ${horizon}`],
      distribution,
    ),
    bulleted('Notes', notes),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function statisticsTable({ statistics: { pnl, residuals } }: WorstCase): string {
  const amounts = {
    Mean: 'mean',
    'Standard deviation': 'standardDeviation',
    Lowest: 'min',
    Highest: 'max',
  } as const;
  const both = (figure: (of: typeof pnl) => number): string[] =>
    [pnl, residuals].map((of) => ratio(figure(of)));
  return table(
    [`${pnl.count} days`, 'P&L', 'Residuals'],
    [
      ...Object.entries(amounts).map(([label, key]) => [
        label,
        money(pnl[key]),
        ratio(residuals[key]),
      ]),
      ['Skewness', ...both((of) => of.skewness)],
      ['Excess kurtosis', ...both((of) => of.excessKurtosis)],
      ['Jarque-Bera', ...both((of) => of.jarqueBera.statistic)],
      ['  p-value', ...[pnl, residuals].map((of) => of.jarqueBera.pValue.toFixed(4))],
    ],
  );
}

function sparkline(values: readonly number[], format: (value: number) => string): string {
  const stretch = values.length / SPARK_WIDTH;
  const peaks = Array.from({ length: SPARK_WIDTH }, (_, i) =>
    Math.max(...values.slice(Math.floor(i * stretch), Math.ceil((i + 1) * stretch))),
  );
  const top = Math.max(...peaks);
  const bars = peaks.map(
    (peak) => SPARKS[Math.max(0, Math.ceil((SPARKS.length * peak) / top) - 1)],
  );
  return `${bars.join('')} up to ${format(top)}`;
}
