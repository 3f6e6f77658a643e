// What the pages of a replay and of a rehearsal share.
import { inTreeOrder, type VarEvent } from '@tailrace/events';
import type { BookSummary, ReplaySummary, When } from '@tailrace/replay';
import { cell, type Block, type PageCell, type KeyFigure } from '@tailrace/reports';
import { pnlAgainstVar } from './backtest-page.ts';
import { headlineOf, horizonLabel, plural, whenText } from './format.ts';

/** A date, or a time in UTC. CSV gets the time in full. */
export function whenCell(when: When | undefined): PageCell {
  return { text: whenText(when), raw: when ?? '' };
}

export function totalOf<T extends { book: string }>(books: readonly T[]): T {
  return books.find(({ book }) => book === 'total')!;
}

export function varTerms(total: VarEvent): string {
  return `VaR is ${total.headline}: ${horizonLabel(headlineOf(total))}.`;
}

export function runFigures({ books, days }: ReplaySummary): KeyFigure[] {
  const { pnl, drawdown, peakVar, exceptions, daysScored } = totalOf(books);
  const phrase = (when: When): string => (when === 'start' ? 'the start' : whenText(when));
  return [
    { label: 'P&L', value: cell.money(pnl), detail: `over ${plural(days.length, 'day')}` },
    {
      label: 'Drawdown',
      value: cell.money(drawdown?.amount),
      detail: drawdown?.amount ? `${phrase(drawdown.from)} to ${phrase(drawdown.to)}` : undefined,
    },
    {
      label: 'Peak VaR',
      value: cell.money(peakVar?.amount),
      detail: peakVar ? `${peakVar.on === 'start' ? 'at' : 'on'} ${phrase(peakVar.on)}` : undefined,
    },
    {
      label: 'Exceptions',
      value: cell.count(exceptions),
      detail: `in ${plural(daysScored, 'day')} scored`,
    },
  ];
}

export function runCharts({ varAtStart, days, scored }: ReplaySummary): Block[] {
  const points = [{ date: 'Start', cumulativePnl: 0, var: varAtStart }, ...days];
  const x = days.length > 0 ? points.map(({ date }) => date) : [];
  const byDate = { kind: 'line', only: ['html'], unit: 'money', xTitle: 'Date', x } as const;
  const measures = [...new Set(days.flatMap((day) => Object.keys(day.var)))];
  return [
    {
      ...byDate,
      name: 'pnl',
      title: "The total's cumulative P&L",
      series: [{ label: 'At each close', values: points.map((day) => day.cumulativePnl) }],
    },
    {
      ...byDate,
      name: 'var',
      title: "The total's VaR at each close",
      series: measures.map((id) => ({
        label: id,
        values: points.map((day) => day.var[id] ?? null),
      })),
    },
    pnlAgainstVar("The total's P&L against its headline VaR", scored),
    {
      kind: 'table',
      only: ['csv'],
      name: 'days',
      head: ['Date', 'P&L', 'Cumulative P&L', ...measures.map((id) => `${id} VaR`)],
      rows: days.map((day) => [
        day.date,
        ...[day.pnl, day.cumulativePnl, ...measures.map((id) => day.var[id])].map(cell.money),
      ]),
    },
  ];
}

/** `data` adds a last column, on how far each book's figures can be trusted. */
export function booksTable<T extends BookSummary>(
  books: readonly T[],
  data?: (book: T) => PageCell,
): Block {
  return {
    kind: 'table',
    name: 'books',
    title: 'Books',
    answer: 'P&L',
    head: [
      ...['Book', 'First VaR', 'Peak VaR', 'Peak on', 'Last VaR', 'P&L', 'Drawdown'],
      ...['Worst day', 'Worst on', 'Exceptions', ...(data ? ['Data'] : [])],
    ],
    rows: inTreeOrder(books).map((each) => [
      cell.book(each.book),
      ...[cell.money(each.firstVar), cell.money(each.peakVar?.amount), whenCell(each.peakVar?.on)],
      ...[each.lastVar, each.pnl, each.drawdown?.amount, each.worstDay?.amount].map(cell.money),
      ...[whenCell(each.worstDay?.on), cell.count(each.exceptions), data?.(each) ?? ''],
    ]),
  };
}

export function exceptionsTable({ scored }: ReplaySummary): Extract<Block, { kind: 'table' }> {
  return {
    kind: 'table',
    name: 'exceptions',
    title: 'Days on which the total lost more than its VaR',
    head: [
      'Exception',
      'Loss',
      scored.some(({ horizon }) => horizon > 1) ? 'VaR a horizon before' : 'VaR the day before',
      'Loss over VaR',
    ],
    rows: scored
      .filter(({ exception }) => exception)
      .map(({ date, pnl, var: forecast }) => {
        return [date, cell.money(-pnl), cell.money(forecast), cell.ratio(-pnl / forecast)];
      }),
  };
}

export function rejectedWarning({ rejected }: ReplaySummary): Block[] {
  if (rejected === 0) return [];
  const text = `Rejected inputs: ${rejected}. The figures do not reflect them.`;
  return [{ kind: 'note', tone: 'warning', text }];
}
