import type { LiquidityAnswer } from '@tailrace/events';
import { cell, ratio, type Block, type PageCell } from '@tailrace/reports';
import { plural } from './format.ts';

type Strategy = LiquidityAnswer['strategies'][number];

const LABELS: Record<Strategy['strategy'], string> = {
  immediate: 'Immediate',
  uniform: 'Uniform',
  'almgren-chriss': 'Almgren-Chriss',
  'least-lvar': 'Least LVaR',
};

/** How fast to sell, with and without each hedge. */
export function strategiesSection(report: LiquidityAnswer): Block[] {
  const { strategies, hedges, positions, days, wait } = report;
  if (strategies.length === 0 || positions.length === 0) return [];
  const start = wait === 0 ? 'starting now' : `after ${plural(wait, 'day')} of price risk`;
  return [
    { kind: 'heading', text: `Selling within ${plural(days, 'day')}, ${start}` },
    {
      kind: 'table',
      name: 'strategies',
      grouped: true,
      answer: 'LVaR',
      head: ['Hedge', 'Strategy', 'Half-life', 'Peak of volume', 'Cost', 'Deviation', 'LVaR'],
      rows: [{ symbol: 'none', strategies }, ...hedges].flatMap((each) =>
        each.strategies.map((strategy) => [each.symbol, ...strategyCells(strategy)]),
      ),
    },
    {
      kind: 'table',
      name: 'hedges',
      title: 'Hedges, put on at once',
      head: ['Hedge', 'Quantity', "A day's VaR after"],
      rows: hedges.map(({ symbol, quantity, var: risk }) => [
        symbol,
        cell.units(quantity),
        cell.money(risk),
      ]),
    },
    ...charts(report),
  ];
}

function strategyCells(line: Strategy): PageCell[] {
  return [
    LABELS[line.strategy],
    cell.ratio(line.halfLife),
    cell.percent(line.peakParticipation),
    ...[line.cost, line.deviation, line.lvar].map(cell.money),
  ];
}

function charts({ strategies, frontier, days }: LiquidityAnswer): Block[] {
  const everyDay = Array.from({ length: days + 1 }, (_, day) => day);
  return [
    {
      kind: 'line',
      only: ['html', 'csv'],
      name: 'schedules',
      title: 'The share of the book still held',
      unit: 'percent',
      xTitle: 'Day',
      x: everyDay.map(String),
      series: strategies.map(({ strategy, schedule }) => ({
        label: LABELS[strategy],
        values: everyDay.map((day) => schedule[day] ?? 0),
      })),
    },
    {
      kind: 'line',
      only: ['html', 'csv'],
      name: 'frontier',
      title: 'LVaR and cost by half-life in days, from immediate to uniform',
      unit: 'money',
      xTitle: 'Half-life',
      x: frontier.map(({ halfLife }) => ratio(halfLife)),
      series: [
        { label: 'LVaR', values: frontier.map(({ lvar }) => lvar) },
        { label: 'Cost', values: frontier.map(({ cost }) => cost) },
      ],
    },
  ];
}
