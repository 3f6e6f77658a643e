import type { LimitStatus } from '@tailrace/engine';
import type { AlertEvent, OutputEvent, ScenarioVarEvent, VarEvent } from '@tailrace/events';
import {
  bookLabel,
  headlineOf,
  horizonLabel,
  inTreeOrder,
  limitUse,
  money,
  stateLabel,
} from './format.ts';
import { notesSection, scenariosSection } from './risk-report.ts';
import { table } from './table.ts';

interface Extreme {
  readonly amount: number;
  readonly date: string;
}

interface BookRun {
  readonly book: string;
  readonly first: VarEvent;
  last: VarEvent;
  peakVar?: Extreme;
  worstDay?: Extreme;
  closedPnl: number;
}

/** What a risk manager wants to know once a replay is over. */
export class ReplaySummary {
  private readonly books = new Map<string, BookRun>();
  private readonly breaches = new Map<string, { first: AlertEvent; count: number }>();
  private scenarios?: ScenarioVarEvent;
  private closes = 0;
  private rejected = 0;

  add(events: readonly OutputEvent[]): void {
    for (const event of events) {
      if (event.type === 'var') this.addVar(event);
      else if (event.type === 'rejected') this.rejected += 1;
      else if (event.type === 'scenario-var' && event.book === 'total') this.scenarios = event;
      else if (event.type === 'alert' && event.state === 'breach') {
        const { first = event, count = 0 } = this.breaches.get(event.limit) ?? {};
        this.breaches.set(event.limit, { first, count: count + 1 });
      }
    }
  }

  render(limits: readonly LimitStatus[]): string {
    const runs = inTreeOrder(this.books.values());
    const { last } = runs[0]!;
    const scenarios = [this.scenarios!];
    return [
      `Summary of ${this.closes} closes to ${dateOf(last)}, in ${last.currency}. ` +
        `VaR is ${last.headline}: ${horizonLabel(headlineOf(last))}.`,
      this.booksSection(runs),
      this.limitsSection(limits),
      scenariosSection(scenarios),
      notesSection(
        runs.map((run) => run.last),
        scenarios,
      ),
      this.rejected > 0 && `Rejected inputs: ${this.rejected}`,
    ]
      .filter(Boolean)
      .join('\n\n');
  }

  private addVar(event: VarEvent): void {
    const { book, closeDate, pnl } = event;
    const run = this.books.get(book) ?? { book, first: event, last: event, closedPnl: 0 };
    this.books.set(book, run);
    run.last = event;
    const risk = headlineOf(event).var;
    if (risk !== null && risk > (run.peakVar?.amount ?? -Infinity)) {
      run.peakVar = { amount: risk, date: dateOf(event) };
    }

    if (closeDate === undefined) return;
    if (book === 'total') this.closes += 1;
    run.closedPnl += pnl ?? 0;
    if (pnl !== null && pnl < (run.worstDay?.amount ?? Infinity))
      run.worstDay = { amount: pnl, date: closeDate };
  }

  private booksSection(runs: readonly BookRun[]): string {
    const rows = runs.map(({ book, first, last, peakVar, worstDay, closedPnl }) => [
      bookLabel(book),
      money(headlineOf(first).var),
      money(peakVar?.amount),
      peakVar?.date ?? '',
      money(headlineOf(last).var),
      money(last.pnl === null ? null : closedPnl + (last.closeDate ? 0 : last.pnl)),
      money(worstDay?.amount),
      worstDay?.date ?? '',
    ]);
    return table(
      ['Book', 'First VaR', 'Peak VaR', 'on', 'Last VaR', 'P&L', 'Worst day', 'on'],
      rows,
    );
  }

  private limitsSection(limits: readonly LimitStatus[]): string {
    if (limits.length === 0) return '';
    const rows = limits.map(({ id, limit: { book, max }, state, observed }) => {
      const { first, count = 0 } = this.breaches.get(id) ?? {};
      const firstBreach = first?.time.slice(0, 16).replace('T', ' ') ?? '';
      return [
        id,
        book,
        stateLabel(state),
        money(max),
        limitUse(observed, max),
        String(count),
        firstBreach,
      ];
    });
    return table(['Limit', 'Book', 'Now', 'Max', 'Use', 'Breaches', 'First (UTC)'], rows, 3);
  }
}

function dateOf({ closeDate, time }: VarEvent): string {
  return closeDate ?? time.slice(0, 10);
}
