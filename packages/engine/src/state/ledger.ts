import type { BookedTrade } from '../frame.ts';
import type { Print } from './factor.ts';
import { lotOf, type Lot } from './holding.ts';

/** A trade's id is remembered for this many closes. An older trade is rejected, not counted twice. */
export const TRADE_MEMORY_CLOSES = 10;

/** Past that, this many ids alone are kept, so that an amendment is not taken for a new trade. */
const RETIRED_IDS_MAX = 200_000;

export interface RememberedTrade {
  /** In today's shares, if there has been a split since. */
  trade: BookedTrade;
  /** False if a position statement already held it. */
  readonly isEntered: boolean;
  /** Rolled forward at each close, so that undoing it takes back all the P&L that it has made. */
  lot: Lot;
  /** Of a trade with no price, the mark that it entered at, and the time of the tick behind that. */
  readonly enteredAt?: Print;
}

/** A change that a position statement made in the open day. */
export interface StatedChange {
  readonly book: string;
  readonly symbol: string;
  readonly time: number;
  lot: Lot;
  readonly enteredAt?: Print;
}

/** What one book was told lately, so that positions and trades can arrive in either order. */
interface Statements {
  /** The time of the latest `positions` event. */
  wholeAt?: number;
  readonly setAt: Map<string, number>;
  /** Each trade's or amendment's change in quantity, by symbol. */
  readonly movements: Map<string, { time: number; quantity: number }[]>;
}

/** Recent trades and position statements: what it takes to recognise a repeat. */
export class Ledger {
  readonly trades = new Map<string, RememberedTrade>();
  readonly statements = new Map<string, Statements>();
  /** Kept so that a split, a dividend or a roll that arrives late can be put before them. */
  statedToday: StatedChange[] = [];
  /** Oldest first. */
  readonly retired = new Set<string>();
  closeTimes: number[] = [];
  /** Nothing dated up to this time is remembered. */
  forgottenUpTo?: number;

  /** When a position last set this holding. Trades dated up to then are already in it. */
  setAt(book: string, symbol?: string): number {
    const statements = this.statements.get(book);
    const own = symbol === undefined ? undefined : statements?.setAt.get(symbol);
    return Math.max(own ?? -Infinity, statements?.wholeAt ?? -Infinity);
  }

  tradedAfter(book: string, symbol: string, time: number): number {
    const movements = this.statements.get(book)?.movements.get(symbol) ?? [];
    return movements.reduce((sum, move) => (move.time > time ? sum + move.quantity : sum), 0);
  }

  /** Whether some trade or amendment has changed the holding by this much, at that time or later. */
  hasMoved(book: string, symbol: string, quantity: number, since: number): boolean {
    const movements = this.statements.get(book)?.movements.get(symbol) ?? [];
    return movements.some((move) => move.time >= since && move.quantity === quantity);
  }

  symbolsTraded(book: string): Iterable<string> {
    return this.statements.get(book)?.movements.keys() ?? [];
  }

  recordMovement(book: string, symbol: string, time: number, quantity: number): void {
    const { movements } = this.statementsOf(book);
    if (!movements.has(symbol)) movements.set(symbol, []);
    movements.get(symbol)!.push({ time, quantity });
  }

  statementsOf(book: string): Statements {
    if (!this.statements.has(book)) {
      this.statements.set(book, { setAt: new Map(), movements: new Map() });
    }
    return this.statements.get(book)!;
  }

  split(
    isAffected: (symbol: string) => boolean,
    ratio: number,
    isLater: (time: number) => boolean,
  ): void {
    for (const { movements } of this.statements.values()) {
      for (const [symbol, moves] of movements) {
        if (!isAffected(symbol)) continue;
        for (const move of moves) if (!isLater(move.time)) move.quantity *= ratio;
      }
    }
  }

  retire(id: string): void {
    this.trades.delete(id);
    this.retired.add(id);
    if (this.retired.size > RETIRED_IDS_MAX)
      this.retired.delete(this.retired.values().next().value!);
  }

  close(time: number, pnlOf: (symbol: string, lot: Lot) => number): void {
    for (const remembered of this.trades.values()) {
      const { symbol, quantity } = remembered.trade;
      remembered.lot = lotOf(quantity, {
        carried: quantity,
        cost: 0 - pnlOf(symbol, remembered.lot),
      });
    }

    this.statedToday = [];
    this.closeTimes.push(time);
    if (this.closeTimes.length <= TRADE_MEMORY_CLOSES) return;
    const horizon = this.closeTimes.shift()!;
    this.forgottenUpTo = horizon;

    for (const [id, { trade }] of this.trades) if (trade.time <= horizon) this.retire(id);
    for (const { setAt, movements } of this.statements.values()) {
      for (const [symbol, time] of setAt) if (time <= horizon) setAt.delete(symbol);
      for (const [symbol, moves] of movements) {
        const recent = moves.filter((move) => move.time > horizon);
        if (recent.length > 0) movements.set(symbol, recent);
        else movements.delete(symbol);
      }
    }
  }
}
