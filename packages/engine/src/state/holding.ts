import type { Holdable, Pricer } from '@tailrace/pricing';

/**
 * A quantity, and what it cost as far as the day's P&L is concerned. Every field is additive, so
 * the same type serves for a trade, a holding and a parent book's net position.
 */
export interface Lot {
  quantity: number;
  /** Paid today, in the desk's currency. */
  cost: number;
  /** Units that enter at the reference levels: held at the last close, or bought while unpriced. */
  carried: number;
  /** Quantity times price of the trades made before their FX rate was known. */
  unconverted: number;
}

export interface Holding extends Lot {
  /** The whole P&L of the last closed day. */
  closingPnl: number;
}

/** Values a pricer at some set of levels. Undefined while one of its factors has none. */
export type Marks = (pricer: Pricer) => number | undefined;

/** Closing 0.1 + 0.2 with −0.3 leaves this kind of dust, which would keep a position alive. */
const DUST_SHARE = 1e-12;

export function emptyHolding(): Holding {
  return { quantity: 0, cost: 0, carried: 0, unconverted: 0, closingPnl: 0 };
}

export function addLot(into: Lot, lot: Lot, sign: 1 | -1 = 1): void {
  const quantity = into.quantity + sign * lot.quantity;
  into.quantity = Math.abs(quantity) < DUST_SHARE * Math.abs(lot.quantity) ? 0 : quantity;
  into.cost += sign * lot.cost;
  into.carried += sign * lot.carried;
  into.unconverted += sign * lot.unconverted;
}

/** A trade with no price enters at the current mark. */
export function lotFor(
  instrument: Holdable | undefined,
  now: Marks,
  quantity: number,
  price?: number,
): Lot {
  const lot = { quantity, cost: 0, carried: 0, unconverted: 0 };
  if (price === undefined) {
    const mark = instrument && now(instrument.unit);
    return mark === undefined ? { ...lot, carried: quantity } : { ...lot, cost: quantity * mark };
  }
  const point = instrument && now(instrument.pricePoint);
  const paid = quantity * price;
  return point === undefined ? { ...lot, unconverted: paid } : { ...lot, cost: paid * point };
}

/** Value now, less value at the last close, less the cost of today's trades. */
export function dayPnl(
  { quantity, cost, carried, unconverted }: Lot,
  instrument: Holdable | undefined,
  now: Marks,
  reference: Marks,
): number | undefined {
  if (quantity === 0 && carried === 0 && unconverted === 0) return 0 - cost;
  if (!instrument) return undefined;
  const [unit, opening] = [now(instrument.unit), reference(instrument.unit)];
  const point = reference(instrument.pricePoint);
  if (unit === undefined || opening === undefined || point === undefined) return undefined;
  return quantity * unit - carried * opening - cost - unconverted * point;
}
