import type { Entries } from '@tailrace/basics';
import { canHaveLevel } from '@tailrace/volatility';
import type { Draft, Refusal } from './draft.ts';
import { checkFactorRoom } from './room.ts';

/** Refuses a price that its factor's returns cannot have, or a symbol too many. */
export function checkPrices(
  draft: Draft,
  prices: Entries<number>,
  needingRoom = prices,
): Refusal | undefined {
  for (const [symbol, price] of prices) {
    const { returns } = draft.state.catalogue.factor(symbol);
    if (!canHaveLevel(returns, price)) {
      return { code: 'invalid-price', reason: impossiblePrice(symbol, price, returns) };
    }
  }
  return checkFactorRoom(
    draft,
    needingRoom.map(([symbol]) => symbol),
  );
}

export function impossiblePrice(symbol: string, price: number, returns: string): string {
  return (
    `${symbol} is priced at ${price}, but its ${returns} returns need prices above 0; ` +
    'if that is real, declare the factor with `returns: absolute`'
  );
}
