import type { IsoDate } from '@tailrace/basics';
import { hasConstantRate, hasConstantVolatility } from '@tailrace/evaluation';
import type { AlertEvent, LimitStatus } from '@tailrace/events';
import { limitKey, shownUse } from '@tailrace/limits';
import type { Pipeline } from '@tailrace/monitor';
import type { Extreme, When } from '../summary.ts';

/** What events do not carry, read from the pipeline while it stands at a close. */
export class CloseWatch {
  /** Each book's factors. They change as bonds and contracts age along a curve. */
  readonly held = new Map<string, Set<string>>();
  readonly use = new Map<string, (number | null)[]>();
  readonly peakUse = new Map<string, Extreme>();
  /** By book, the positions whose rate, spread or implied volatility is a constant. */
  readonly constants: ReadonlyMap<string, readonly string[]>;
  /** The limits whose breach has lasted since the start, each as it stood then. */
  private readonly openingBreaches = new Map<string, AlertEvent | LimitStatus>();
  private closeCount = 0;

  constructor(private readonly pipeline: Pipeline) {
    const { evaluation, state } = pipeline;
    this.constants = new Map(
      state.books.paths().map((book) => {
        const fixed = evaluation
          .book(book)
          .portfolio.held.filter(
            (held) => hasConstantRate(evaluation, held) || hasConstantVolatility(evaluation, held),
          );
        return [book, fixed.map(({ symbol }) => symbol)];
      }),
    );
    this.noteHoldings();
    for (const status of pipeline.limits()) this.noteState(status, 'start');
  }

  alert(alert: AlertEvent, on: When): void {
    this.noteState(alert, on);
    if (on !== 'start') this.noteUse(alert, on);
  }

  close(on: IsoDate): void {
    this.noteHoldings();
    // A breach lasts until the figure is down to `clear`, so its only use over 100% may be the start's.
    for (const opening of this.openingBreaches.values()) this.noteUse(opening, 'start');
    this.openingBreaches.clear();
    for (const status of this.pipeline.limits()) {
      const key = limitKey(status.limit, status);
      // A slice may first appear when a contract is rolled.
      const uses = this.use.get(key) ?? new Array<number | null>(this.closeCount).fill(null);
      this.use.set(key, uses);
      uses.push(this.noteUse(status, on));
    }
    this.closeCount += 1;
  }

  private noteState(status: AlertEvent | LimitStatus, on: When): void {
    const key = limitKey(status.limit, status);
    if (on === 'start' && status.state === 'breach') this.openingBreaches.set(key, status);
    else this.openingBreaches.delete(key);
  }

  /** A figure that leaves something out says nothing of how much room there is. */
  private noteUse(reading: AlertEvent | LimitStatus, on: When): number | null {
    const { limit, state, observed, max } = reading;
    if (observed === null || state === 'unknown') return null;
    const [key, amount] = [limitKey(limit, reading), shownUse(observed, max)!];
    if (amount > (this.peakUse.get(key)?.amount ?? -Infinity))
      this.peakUse.set(key, { amount, on });
    return amount;
  }

  private noteHoldings(): void {
    const { state, evaluation } = this.pipeline;
    for (const book of state.books.paths()) {
      const symbols = this.held.get(book) ?? new Set();
      for (const { symbol } of evaluation.book(book).portfolio.factors) symbols.add(symbol);
      this.held.set(book, symbols);
    }
  }
}
