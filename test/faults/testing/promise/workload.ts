import { DAY_MS } from '@tailrace/basics';
import { SUBMISSIONS } from '@tailrace/runtime';
import { FIRST_DAY, OPENING_PRICE, SYMBOLS, type FaultDesk } from './desk.ts';
import type { Dice } from './dice.ts';
import type { Input } from './ledger.ts';

const OPENING_BELL_MS = 9 * 3_600_000;

/**
 * Seeded days of ticks, trades, amendments and limit edits. Some ticks and trades are bound to be
 * rejected. They are tracers: a good event read twice is dropped unseen, but these would show.
 */
export class Workload {
  /** Every event so far is dated before this. */
  time = FIRST_DAY + OPENING_BELL_MS;
  private readonly prices = SYMBOLS.map(() => OPENING_PRICE);
  private readonly books: string[];
  private tradeCount = 0;
  private amendable?: any;

  constructor(
    desk: FaultDesk,
    private readonly dice: Dice,
  ) {
    this.books = [...desk.leaves];
  }

  get date() {
    return new Date(this.time).toISOString().slice(0, 10);
  }

  /** The next stretch of the day, as a record for each symbol's partition and one of trades. */
  next(spanMs: number, ticksPerSymbol: number): Input[] {
    const spread = (count: number) =>
      Array.from({ length: count }, (_, i) => this.time + Math.floor((i * spanMs) / count));
    const ticks = SYMBOLS.map((_, partition) => {
      const events = spread(ticksPerSymbol).map((time) => this.tick(partition, time));
      return inputOf({ topic: 'ticks', partition }, events);
    });
    const bookings = spread(3).map((time) => this.booking(time));
    this.time += spanMs;
    return [...ticks, inputOf(SUBMISSIONS, bookings)];
  }

  /** Moves on to the next morning, and returns the event that closes the day. */
  endDay(): Input {
    const close = inputOf(SUBMISSIONS, [{ type: 'close', date: this.date }]);
    this.time += DAY_MS - (this.time % DAY_MS) + OPENING_BELL_MS;
    this.amendable = undefined;
    return close;
  }

  private tick(index: number, time: number) {
    const { dice, prices } = this;
    const symbol = SYMBOLS[index];
    if (dice.chance(0.02)) return { type: 'tick', symbol: 'UNPRICED', price: -1, time };
    // Drawn back towards where it began, so that a long run goes on crossing the limits.
    const step = dice.between(-15, 15) / 100 + (OPENING_PRICE - prices[index]!) / 100;
    prices[index] = Number((prices[index]! + step).toFixed(2));
    return { type: 'tick', symbol, price: prices[index], time };
  }

  private booking(time: number) {
    const { dice, amendable } = this;
    if (dice.chance(0.03)) {
      const max = dice.between(20, 60);
      return { type: 'limit', id: 'firm-loss', book: 'total', figure: 'loss', max, time };
    }
    if (amendable && dice.chance(0.15)) {
      this.amendable = undefined;
      const change = dice.chance(0.5) ? { cancelled: true } : { quantity: dice.between(1, 9) };
      return { ...amendable, ...change, version: 2, time };
    }
    if (dice.chance(0.01)) this.books.push(`desk1/new${this.books.length % 3}`);
    const index = dice.between(0, SYMBOLS.length - 1);
    const trade = {
      type: 'trade',
      id: `T${this.tradeCount++}`,
      version: 1,
      book: dice.pick(this.books),
      symbol: SYMBOLS[index],
      quantity: dice.pick([-1, 1]) * dice.between(1, 9),
      price: this.prices[index],
      time,
    };
    return dice.chance(0.35) ? { ...trade, price: -1 } : (this.amendable = trade);
  }
}

export const isTracer = (event: any) => event.price < 0;

export function inputOf(place: Pick<Input, 'topic' | 'partition'>, events: any[]): Input {
  const value = Buffer.from(JSON.stringify(events));
  return { ...place, events, value, faults: events.filter(isTracer).length };
}
