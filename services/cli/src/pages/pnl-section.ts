import type { PnlAnswer } from '@tailrace/events';
import { cell, type Block } from '@tailrace/reports';
import { longTable } from './long-table.ts';

/** Enough to tell the day's story. */
const FACTORS_MAX = 10;

/** Nothing is shown for a day on which nothing happened. */
export function pnlSection(answer: PnlAnswer): Block[] {
  const { book, pnl, kinds, factors, carry, newTrades, residual } = answer;
  if (factors.length === 0 && pnl === 0) return [];
  const lines = [
    ...kinds,
    { name: 'carry', pnl: carry },
    { name: 'new trades', pnl: newTrades },
    { name: 'residual', pnl: residual },
    { name: 'in all', pnl },
  ];
  return [
    {
      kind: 'table',
      name: 'pnl by kind',
      title: `The day's P&L by kind of risk: ${book}`,
      head: ['Source', "Day's P&L"],
      rows: lines.map((each) => [each.name, cell.money(each.pnl)]),
    },
    ...longTable(
      {
        name: 'pnl by factor',
        title: `The day's P&L by factor: ${book}`,
        head: ['Factor', 'Kind', "Day's P&L"],
      },
      factors,
      (each) => [each.name, each.kind, cell.money(each.pnl)],
      (each) => Math.abs(each.pnl),
      FACTORS_MAX,
    ),
  ];
}
