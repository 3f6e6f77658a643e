import type { FollowedFigures } from '@tailrace/monitor';
import type { BookSummary, Drawdown, Extreme, When } from './summary.ts';

/** One book's extremes so far. They count every result, so ticks find those between closes too. */
export class BookRecord {
  private last: FollowedFigures;
  /** Since the start. Null while the book has no P&L to give. */
  pnl: number | null = null;
  exceptions = 0;
  daysScored = 0;
  private closedPnl = 0;
  private high: Extreme;
  private peakVar: Extreme | null = null;
  private worstDay: Extreme | null = null;
  private drawdown: Drawdown | null = null;

  /** `since` is when it began with no P&L. */
  constructor(
    readonly first: FollowedFigures,
    since: When,
  ) {
    this.last = first;
    this.high = { amount: 0, on: since };
  }

  addRisk(event: FollowedFigures, on: When): void {
    this.last = event;
    const amount = headlineVar(event);
    if (amount !== null && amount > (this.peakVar?.amount ?? -Infinity)) {
      this.peakVar = { amount, on };
    }
  }

  addPnl({ pnl, closeDate }: FollowedFigures, on: When): void {
    this.pnl = pnl === null ? null : this.closedPnl + pnl;
    if (pnl === null || this.pnl === null) return;

    if (this.pnl > this.high.amount) this.high = { amount: this.pnl, on };
    const fall = this.high.amount - this.pnl;
    if (fall > (this.drawdown?.amount ?? -Infinity)) {
      this.drawdown = { amount: fall, from: this.high.on, to: on };
    }

    if (closeDate === undefined) return;
    this.closedPnl = this.pnl;
    if (pnl < (this.worstDay?.amount ?? Infinity)) this.worstDay = { amount: pnl, on };
  }

  summary(): BookSummary {
    const { first, last, peakVar, pnl, worstDay, drawdown, daysScored } = this;
    const [firstVar, lastVar] = [headlineVar(first), headlineVar(last)];
    const exceptions = daysScored > 0 ? this.exceptions : null;
    const risk = { firstVar, peakVar, lastVar };
    return { book: first.book, ...risk, pnl, worstDay, drawdown, exceptions, daysScored };
  }
}

function headlineVar({ measures, headline }: FollowedFigures): number | null {
  return measures[headline]!.var;
}
