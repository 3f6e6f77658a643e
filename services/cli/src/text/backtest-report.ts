import type { BacktestLine } from '@tailrace/engine';
import { bookLabel, bulleted, inTreeOrder, money, percent } from './format.ts';
import { table } from './table.ts';

export function backtestReport(lines: readonly BacktestLine[]): string {
  const scored = lines.filter(({ days }) => days > 0);
  const [from] = scored.map((line) => line.from).sort();
  const to = scored
    .map((line) => line.to)
    .sort()
    .at(-1);
  const pValue = (test: { pValue: number } | null | undefined): string =>
    test?.pValue.toFixed(3) ?? 'n/a';
  const ranked = inTreeOrder(
    lines.toSorted((a, b) => (a.rank ?? lines.length) - (b.rank ?? lines.length)),
  );

  const rows = ranked.map((line, i) => {
    const { book, rate, rollingLight, christoffersen } = line;
    return [
      book === ranked[i - 1]?.book ? '' : bookLabel(book),
      `${line.rank ?? '-'} ${line.measure}`,
      ...[line.days, line.exceptions, Math.round(line.expected)].map(String),
      rate === null ? 'n/a' : percent(rate),
      ...[line.kupiec, christoffersen?.independence, line.esTest].map(pValue),
      line.trafficLight?.zone ?? 'n/a',
      rollingLight ? `${rollingLight.worst.exceptions} ${rollingLight.worst.zone}` : 'n/a',
      money(line.quantileLoss),
    ];
  });
  const skipped = lines
    .filter((line) => line.skipped > 0)
    .map((line) => `${line.book} ${line.measure}: ${line.skipped}`);

  return [
    `One-day VaR against the next day's P&L on unchanged positions${from ? `, ${from} to ${to}` : ''}`,
    table(
      [
        'Book',
        'Rank',
        'Days',
        'Exceptions',
        'Expected',
        'Rate',
        'Kupiec',
        'Clustering',
        'ES',
        'Light',
        'Worst 250',
        'Loss',
      ],
      rows,
      2,
    ),
    "Kupiec, clustering (Christoffersen) and ES are p-values: under 0.05 counts against the model.\nThe rank is by quantile loss. The light is Basel's, over all days and over the worst 250.",
    bulleted(
      'Days skipped, as nothing was at risk, or a figure was missing or left a position out',
      skipped,
    ),
  ]
    .filter(Boolean)
    .join('\n\n');
}
