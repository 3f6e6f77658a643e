import { inTreeOrder, type BacktestLine } from '@tailrace/events';
import type { ScoredDay } from '@tailrace/monitor';
import { cell, grouped, percent, type Block, type PageCell, type Page } from '@tailrace/reports';

const ZONE_TONES = { green: 'ok', yellow: 'warning', red: 'breach' } as const;

/** The charts need the total's `days`, and CSV lists as many books' as it is given. */
export function backtestPage(lines: readonly BacktestLine[], days: readonly ScoredDay[]): Page {
  const dates = lines.flatMap(({ from, to }) => (from && to ? [from, to] : [])).sort();
  const period = dates.length > 0 ? `, ${dates[0]!} to ${dates.at(-1)!}` : '';
  const ranked = inTreeOrder(
    lines.toSorted((a, b) => (a.rank ?? lines.length) - (b.rank ?? lines.length)),
  );
  const totals = ranked.filter(({ book }) => book === 'total');
  const subject = lines.every(({ horizon }) => horizon === 1)
    ? "One-day VaR against the next day's P&L"
    : 'VaR against the P&L over its horizon';
  return {
    name: 'backtest',
    title: `${subject} on unchanged positions${period}`,
    blocks: [
      {
        kind: 'figures',
        only: ['html'],
        figures: totals.map(({ measure, exceptions, expected, days, trafficLight }) => ({
          label: `${measure}, on the total`,
          value: light(trafficLight?.zone),
          detail: `${exceptions} exceptions in ${days} days, where ${expected.toFixed(1)} are expected`,
        })),
      },
      ...totals.map((line) => exceptionsChart(line, days)),
      scoresTable(ranked),
      {
        kind: 'table',
        only: ['csv'],
        name: 'days',
        head: ['Date', 'Book', 'Measure', 'P&L', 'VaR', 'Exception'],
        rows: days.map((day) => [
          ...[day.date, day.book, day.measure],
          // No person reads these cells, and there may be millions, so they are given no text.
          ...[day.pnl, day.var, Number(day.exception)].map((value) => cell.figure(value, '')),
        ]),
      },
      {
        kind: 'list',
        title:
          'Days skipped, as nothing was at risk, markets were shut, or a figure was missing or left a position out',
        items: lines
          .filter(({ skipped }) => skipped > 0)
          .map(({ book, measure, skipped }) => `${book} ${measure}: ${skipped}`),
      },
    ],
  };
}

function exceptionsChart({ measure, confidence }: BacktestLine, all: readonly ScoredDay[]): Block {
  const days = all.filter((day) => day.book === 'total' && day.measure === measure);
  return pnlAgainstVar(
    `The total's P&L against its ${measure} VaR at ${percent(confidence)}`,
    days,
  );
}

export function pnlAgainstVar(title: string, days: readonly ScoredDay[]): Block {
  const horizon = days[0]?.horizon ?? 1;
  return {
    kind: 'line',
    only: ['html'],
    name: 'exceptions',
    title,
    unit: 'money',
    xTitle: 'Date',
    x: days.map(({ date }) => date),
    series: [
      {
        label: horizon === 1 ? "Day's P&L" : `P&L over ${horizon} days`,
        style: 'columns',
        values: days.map(({ pnl }) => pnl),
      },
      {
        label: `VaR at the close before${horizon === 1 ? '' : ' them'}, as a loss`,
        values: days.map((day) => -day.var),
      },
      {
        label: 'Exception',
        style: 'marks',
        values: days.map(({ exception, pnl }) => (exception ? pnl : null)),
      },
    ],
  };
}

function scoresTable(lines: readonly BacktestLine[]): Block {
  const overlaps = lines.some(({ horizon }) => horizon > 1);
  return {
    kind: 'table',
    name: 'scores',
    title: 'Every book and measure',
    grouped: true,
    answer: 'Light',
    head: [
      ...['Book', 'Rank', 'Measure'],
      ...(overlaps ? ['Horizon'] : []),
      'Days',
      ...grouped('Exceptions', ['Seen', 'Expected', 'Rate']),
      ...grouped('p-value', ['Kupiec', 'Clustering', 'ES']),
      'Light',
      ...grouped('Worst 250', ['Seen', 'Light']),
      'Loss',
    ],
    rows: lines.map((line) => [
      ...[cell.book(line.book), cell.count(line.rank), line.measure],
      ...(overlaps ? [cell.count(line.horizon)] : []),
      ...[line.days, line.exceptions, line.expected].map(cell.count),
      cell.percent(line.rate),
      ...[line.kupiec, line.christoffersen?.independence, line.esTest].map((test) =>
        cell.ratio(test?.pValue, 3),
      ),
      light(line.trafficLight?.zone),
      cell.count(line.rollingLight?.worst.exceptions),
      light(line.rollingLight?.worst.zone),
      cell.money(line.quantileLoss),
    ]),
    notes: [
      'Kupiec, clustering (Christoffersen) and ES are p-values: under 0.05 counts against the model.',
      "The rank is by quantile loss. The light is Basel's, over all days and over the worst 250.",
      ...(overlaps
        ? [
            'Beyond one day the forecasts overlap and exceptions come in clusters. The p-values and lights allow for that.',
          ]
        : []),
    ],
  };
}

function light(zone: keyof typeof ZONE_TONES | undefined): PageCell {
  return zone ? cell.toned(zone, ZONE_TONES[zone]) : { text: 'n/a', raw: '' };
}
