import type { Position } from '../state/holding.ts';
import type { Evaluation } from './evaluation.ts';
import { exposureOf } from './totals.ts';

/** Long or short alike. 0 with no price. */
export function sizeOf(
  { state, marks }: Evaluation,
  { symbol, quantity }: Pick<Position, 'symbol' | 'quantity'>,
  by: 'exposure' | 'notional' = 'exposure',
): number {
  const instrument = quantity === 0 ? undefined : state.holdable(symbol);
  if (!instrument || !marks.of(instrument)) return 0;
  const greeks = marks.greeks(instrument);
  return Math.abs(
    quantity * (by === 'notional' ? greeks.notional : exposureOf(instrument, greeks)),
  );
}
