import type { Breakdown, Component } from '@tailrace/events';
import { money, percent, ratio } from './format.ts';
import { table } from './table.ts';

const ROWS_MAX = 20;

export function breakdownReport(answer: Breakdown): string {
  const { book, measure, books, positions, factors, kinds, worstDays = [] } = answer;
  const component = (part: Component): string[] => [
    part.name,
    money(part.var),
    answer.var === 0 ? 'n/a' : percent(Math.round((100 * part.var) / answer.var) / 100),
    money(part.es),
  ];
  const part = (each: Breakdown['books'][number]): string[] => [
    ...component(each),
    ...[each.standalone, each.incremental, each.pnl].map(money),
    ratio(each.pnlPerVar),
  ];
  const head = ['VaR', 'Share', 'ES'];
  const partHead = [...head, 'Alone', 'Incremental', "Day's P&L", 'P&L/VaR'];

  return [
    `Where the ${measure} VaR of ${book} comes from: ${money(answer.var)}, ES ${money(answer.es)}\n` +
      `Diversification saves ${money(answer.diversification)}. The day's P&L is ${ratio(answer.pnlPerVar)} of VaR.` +
      (answer.approximate ? '\nThe components are approximate, and scaled to add up.' : ''),
    section(['Book', ...partHead], books, part),
    section(['Position', ...partHead, 'Per unit'], positions, (each) => [
      ...part(each),
      each.marginal.toPrecision(4),
    ]),
    section(['Factor', ...head], factors, component),
    section(['Kind of risk', ...head], kinds, component),
    worstDays.length > 0 &&
      table(
        ['Worst days', 'P&L'],
        worstDays.map(({ date, pnl }) => [date, money(pnl)]),
      ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The largest in size, hedges included. */
function section<T extends Component>(
  head: string[],
  parts: readonly T[],
  row: (part: T) => string[],
): string {
  if (parts.length === 0) return '';
  const shown = new Set(
    parts.toSorted((a, b) => Math.abs(b.var) - Math.abs(a.var)).slice(0, ROWS_MAX),
  );
  const more =
    parts.length > shown.size
      ? `\nand ${parts.length - shown.size} smaller ones, which --json lists`
      : '';
  return table(head, parts.filter((part) => shown.has(part)).map(row)) + more;
}
