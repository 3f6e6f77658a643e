import type { BreakdownAnswer, Component } from '@tailrace/events';
import { cell, money, ratio, type Block, type PageCell } from '@tailrace/reports';
import { longTable, shortlist } from './long-table.ts';

const BARS_MAX = 12;

const HEAD = ['VaR', 'Share', 'ES'];
const PART_HEAD = [...HEAD, 'Alone', 'Incremental', "Day's P&L", 'P&L/VaR'];

export function breakdownSection(answer: BreakdownAnswer): Block[] {
  const { book, measure, books, positions, factors, kinds, worstDays = [] } = answer;
  const component = (each: Component): PageCell[] => [
    each.name,
    cell.money(each.var),
    cell.share(each.var / answer.var),
    cell.money(each.es),
  ];
  const part = (each: BreakdownAnswer['books'][number]): PageCell[] => [
    ...component(each),
    ...[each.standalone, each.incremental, each.pnl].map(cell.money),
    cell.ratio(each.pnlPerVar),
  ];
  const charted = shortlist(positions, BARS_MAX, sizeOf, 'positions');

  return [
    {
      kind: 'heading',
      text: `Where the ${measure} VaR of ${book} comes from: ${money(answer.var)}, ES ${money(answer.es)}`,
    },
    {
      kind: 'note',
      text:
        `Diversification saves ${money(answer.diversification)}. The day's P&L is ${ratio(answer.pnlPerVar)} of VaR.` +
        (answer.approximate ? ' The components are approximate, and scaled to add up.' : '') +
        (answer.stated
          ? ` Scenarios state ${money(answer.stated.var)} of the VaR and ${money(answer.stated.es)} of the ES as losses outright, which no position or factor shows.`
          : ''),
    },
    {
      kind: 'bars',
      only: ['html'],
      name: 'contributors',
      title: 'The positions that count most',
      unit: 'money',
      bars: charted.shown.map((each) => {
        return { label: each.name, value: each.var };
      }),
      notes: ['Component VaR. A position below zero is a hedge.', ...charted.notes],
    },
    ...partsTable('book', ['Book', ...PART_HEAD], books, part),
    ...partsTable('position', ['Position', ...PART_HEAD, 'Per unit'], positions, (each) => [
      ...part(each),
      cell.figure(each.marginal, each.marginal.toPrecision(4)),
    ]),
    ...partsTable('factor', ['Factor', ...HEAD], factors, component),
    ...partsTable('kind of risk', ['Kind of risk', ...HEAD], kinds, component),
    {
      kind: 'table',
      name: 'worst-days',
      title: "The worst days in the measure's window, on today's positions",
      head: ['Worst days', 'P&L'],
      rows: worstDays.map(({ date, pnl }) => [date, cell.money(pnl)]),
    },
  ];
}

function partsTable<T extends Component>(
  by: string,
  head: string[],
  parts: readonly T[],
  row: (part: T) => PageCell[],
): Block[] {
  return longTable(
    { name: `by ${by}`, title: `By ${by}`, head, answer: 'VaR' },
    parts,
    row,
    sizeOf,
  );
}

function sizeOf(part: Component): number {
  return Math.abs(part.var);
}
