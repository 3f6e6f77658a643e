import { DAYS_KEPT, type DepthChange } from '../depth.ts';
import type { Market } from '../market.ts';
import type { State } from '../state.ts';

export function applyDepth(state: State, symbol: string, today: DepthChange): void {
  const factor = state.market.ensure(symbol);
  factor.depth = { today, past: factor.depth?.past ?? [] };
}

/** Call before the market closes, while it still knows what ticked today. */
export function closeDepths({ factors }: Market): void {
  for (const factor of factors.values()) {
    if (!factor.depth || !factor.today) continue;
    const past = [...factor.depth.past, factor.depth.today].slice(-DAYS_KEPT);
    const isEmpty = past.every(({ spread, volume }) => !spread && volume === undefined);
    factor.depth = isEmpty ? undefined : { today: {}, past };
  }
}
