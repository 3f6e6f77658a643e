// The daily history that comes with Tailrace, for a desk whose own prices do not reach the period.
import { dayNumber, type Calendar, type IsoDate } from '@tailrace/basics';
import { marketMoves } from '@tailrace/scenarios';
import type { Step } from '@tailrace/sequencer';
import { BREAK_DAYS_MAX } from '@tailrace/volatility';

export class ShippedHistory {
  /** Those with any close, oldest first. */
  readonly dates: IsoDate[] = [];
  /** For each of the dates, every symbol's latest close and the date of that. */
  private readonly latest: Map<string, { price: number; date: IsoDate }>[] = [];

  /** `steps` are those of price files, as ticks at each close of `calendar`. */
  constructor(steps: Iterable<Step>, calendar: Calendar) {
    for (const { time, arrivals } of steps) {
      const { date } = calendar.dayAt(time);
      for (const { event } of arrivals) {
        if (event.type !== 'tick') continue;
        if (this.dates.at(-1) !== date) {
          this.dates.push(date);
          this.latest.push(new Map(this.latest.at(-1)));
        }
        this.latest.at(-1)!.set(event.symbol, { price: event.price, date });
      }
    }
  }

  /** By market, as the crisis library gives them. */
  movesBetween(from: IsoDate, to: IsoDate): Record<string, number> {
    return marketMoves(this.closesOn(from), this.closesOn(to));
  }

  private closesOn(date: IsoDate): Map<string, number> {
    const latest = this.latest[this.dates.findLastIndex((each) => each <= date)] ?? [];
    return new Map(
      [...latest]
        .filter(([, close]) => dayNumber(date) - dayNumber(close.date) <= BREAK_DAYS_MAX)
        .map(([symbol, { price }]) => [symbol, price]),
    );
  }
}
