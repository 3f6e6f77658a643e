// How a split, a dividend or a roll converts a price or a trade from before it.
import type { Holdable } from '@tailrace/pricing';
import type { Adjustment } from './frame.ts';
import type { State } from './state.ts';

export type AdjustmentTerms = Adjustment['terms'];

/** A price from just before, as it is just after. */
export function adjustedPrice(terms: AdjustmentTerms, price: number): number {
  switch (terms.type) {
    case 'split':
      return price / terms.ratio;
    case 'dividend':
      return price - terms.amount;
    case 'roll':
      return price + (terms.to - terms.from);
  }
}

/** A trade from before, restated so that entering it now gives what it would have come to. */
export function adjustedTrade<T extends { readonly quantity: number; readonly price?: number }>(
  trade: T,
  terms: AdjustmentTerms,
  instrument: Holdable,
): T {
  const { quantity, price } = trade;
  const isSplit = terms.type === 'split';
  // A premium does not move with a dividend or a roll, and a future has no claim to a dividend.
  const follows =
    isSplit || instrument.isStatic || (instrument.settlesDaily && terms.type === 'roll');
  return {
    ...trade,
    quantity: isSplit ? quantity * terms.ratio : quantity,
    price: price !== undefined && follows ? adjustedPrice(terms, price) : price,
  };
}

/** The adjustments that an input dated at this time cannot have known of, oldest first. */
export function adjustmentsAfter(
  { market }: State,
  factor: string | undefined,
  time: number,
): AdjustmentTerms[] {
  const known = factor === undefined ? undefined : market.factors.get(factor)?.adjustments;
  return known?.filter((adjustment) => adjustment.time > time).map(({ terms }) => terms) ?? [];
}

/** The one price that a share, a future or an option is written on. A future on a curve has none. */
export function pricedBy(instrument: Holdable | undefined): string | undefined {
  if (!instrument) return undefined;
  const { factors } = instrument.local;
  const isOnOne = (instrument.isStatic || instrument.settlesDaily) && factors.length === 1;
  return instrument.underlying ?? (isOnOne ? factors[0] : undefined);
}
