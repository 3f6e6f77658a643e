import type { Position } from '@tailrace/state';
import type { Stages } from '../stages.ts';

/** Long or short alike. 0 with no price. */
export function sizeOf(
  { instruments }: Stages,
  { symbol, quantity }: Pick<Position, 'symbol' | 'quantity'>,
  by: 'exposure' | 'notional' = 'exposure',
): number {
  const valued = quantity === 0 ? undefined : instruments.valued(instruments.bySymbol(symbol).id);
  return valued ? Math.abs(quantity * valued[by]) : 0;
}
