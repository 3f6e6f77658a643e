// Lists of positions as sparse rows of instrument ids and quantities.
import { weakMemo } from '@tailrace/basics';
import type { Position, State } from '@tailrace/state';
import type { InstrumentId } from '../ids.ts';

/** The definitions and the holdings: all that a figure may take from the state, besides the market. */
export type DeskState = Pick<
  State,
  'catalogue' | 'books' | 'instrument' | 'holdable' | 'targetsOf' | 'size' | 'outgrown'
>;

/** One unit of an instrument. A foreign future traded today comes with cash, in its own currency. */
export interface UnitName {
  readonly symbol: string;
  readonly cash: number;
  /** The future has been closed, and the cash is all that is left until it settles. */
  readonly isCashOnly: boolean;
}

/**
 * The open positions in the order of their symbols, and after them in `ids` and `quantities` any
 * units that are only cash. Every sum over a row runs in that order.
 */
export interface PortfolioRow {
  readonly ids: readonly InstrumentId[];
  readonly quantities: readonly number[];
  readonly carried: readonly number[];
  /** NaN for a position that is also among the `irregular`. */
  readonly costs: readonly number[];
  /** The positions whose day's P&L needs more than these columns, closed ones included. */
  readonly irregular: readonly Position[];
  readonly closingPnl: number;
  readonly unchangedPnl: number;
}

/** Numbers the instruments, and writes positions in those numbers. */
export class Rows {
  /** By id. */
  readonly names: UnitName[] = [];
  private readonly ids = new Map<string, InstrumentId>();

  constructor(private readonly desk: DeskState) {}

  idOf(symbol: string, cash = 0, isCashOnly = false): InstrumentId {
    const key = cash === 0 ? symbol : `${symbol}\0${cash}\0${isCashOnly}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      id = (this.names.push({ symbol, cash, isCashOnly }) - 1) as InstrumentId;
      this.ids.set(key, id);
    }
    return id;
  }

  /** A book's list of positions is replaced whenever one of them changes. */
  readonly ofBook = weakMemo((positions: readonly Position[]) => this.of(positions));

  of(positions: readonly Position[]): PortfolioRow {
    const ids: InstrumentId[] = [];
    const quantities: number[] = [];
    const carried: number[] = [];
    const costs: number[] = [];
    const irregular: Position[] = [];
    let closingPnl = 0;
    let unchangedPnl = 0;
    for (const position of positions) {
      const { symbol, quantity, unsettled, uncosted, uncostedAmount } = position;
      closingPnl += position.closingPnl;
      unchangedPnl += position.unchangedPnl;
      const isRegular = quantity !== 0 && unsettled === 0 && uncosted === 0 && uncostedAmount === 0;
      if (!isRegular) irregular.push(position);
      if (quantity === 0) continue;
      // A future traded today has currency risk on its move since the trade, not since the close.
      const hasCash = unsettled !== 0 && this.desk.holdable(symbol)?.conversion !== undefined;
      ids.push(this.idOf(symbol, hasCash ? -unsettled / quantity : 0));
      quantities.push(quantity);
      carried.push(position.carried);
      costs.push(isRegular ? position.cost : NaN);
    }
    for (const { symbol, quantity, unsettled } of irregular) {
      if (quantity !== 0 || unsettled === 0 || !this.desk.holdable(symbol)?.conversion) continue;
      ids.push(this.idOf(symbol, -unsettled, true));
      quantities.push(1);
    }
    return { ids, quantities, carried, costs, irregular, closingPnl, unchangedPnl };
  }
}
