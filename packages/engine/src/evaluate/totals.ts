import type { Greeks, Holdable } from '@tailrace/pricing';
import type { Position } from '../state/holding.ts';
import type { Evaluation } from './evaluation.ts';

/** Sums over the positions that have a price, whether or not they have a volatility. */
export interface Totals {
  /** False if there are positions and none has a price, so that the sums mean nothing. */
  readonly hasValue: boolean;
  readonly value: number;
  readonly gross: number;
  readonly net: number;
  readonly greeks: Greeks;
  /** Since the last close. */
  readonly pnl: number;
  readonly closingPnl: number;
  readonly unchangedPnl: number;
  readonly expired: readonly string[];
}

export function totalsOf({ state, marks }: Evaluation, positions: readonly Position[]): Totals {
  const greeks = { notional: 0, delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0, dv01: 0 };
  const expired: string[] = [];
  const totals = {
    hasValue: true,
    greeks,
    expired,
    value: 0,
    gross: 0,
    net: 0,
    pnl: 0,
    closingPnl: 0,
    unchangedPnl: 0,
  };
  let [open, valued] = [0, 0];

  for (const position of positions) {
    const { symbol, quantity } = position;
    const instrument = state.holdable(symbol);
    totals.pnl += marks.dayPnl(instrument, position) ?? 0;
    totals.closingPnl += position.closingPnl;
    totals.unchangedPnl += position.unchangedPnl;
    // A future is worth its unsettled P&L, which today's trades count from their own prices.
    totals.value -= marks.unsettled(instrument, position) || 0;
    if (quantity === 0) continue;
    open += 1;
    const mark = instrument && marks.of(instrument);
    if (!mark) continue;

    valued += 1;
    totals.value += quantity * mark.value;
    if (marks.isExpired(instrument)) expired.push(symbol);
    const unit = marks.greeks(instrument);
    greeks.notional += quantity * unit.notional;
    greeks.delta += quantity * unit.delta;
    greeks.gamma += quantity * unit.gamma;
    greeks.vega += quantity * unit.vega;
    greeks.theta += quantity * unit.theta;
    greeks.rho += quantity * unit.rho;
    greeks.dv01 += quantity * unit.dv01;
    const exposure = quantity * exposureOf(instrument, unit);
    totals.net += exposure;
    totals.gross += Math.abs(exposure);
  }
  totals.hasValue = valued > 0 || open === 0;
  return totals;
}

/** An option's delta, and anything else's notional, which for a share or cash is its value. */
export function exposureOf(instrument: Holdable, { delta, notional }: Greeks): number {
  return instrument.underlying === undefined ? notional : delta;
}

/** On a closing result, the day that has just closed. Nothing has accrued in the next one yet. */
export function dayPnlOf({ pnl, closingPnl }: Totals, isClosing: boolean): number {
  return isClosing ? closingPnl + pnl : pnl;
}
