import { failure, success, type Result } from '@tailrace/basics';
import type { PricingContext } from './context.ts';
import type { Pair } from './currencies.ts';

/** The price that a derivative is written on. */
export interface Underlying {
  readonly factor: string;
  /** What the price is quoted in, where the desk says. */
  readonly currency: string | undefined;
  readonly isFuture: boolean;
  readonly pair: Pair | undefined;
  /** A pair whose base is the desk's own currency. */
  readonly isInverse: boolean;
}

/** A name is a factor's, unless the desk declares an equity or a future by it. */
export function underlyingOf(name: string, context: PricingContext): Result<Underlying> {
  const declared = context.instruments.get(name);
  if (declared && declared.kind !== 'equity' && declared.kind !== 'future') {
    return failure(`underlying: ${name} is of kind ${declared.kind}, which has no quoted price`);
  }
  const factor = declared?.underlying ?? name;
  const pair = context.currencies.pairs.get(factor);
  if (!pair && context.factor(factor).kind === 'fx') {
    return failure(`underlying: the factor ${factor} needs a pair, such as EUR/USD`);
  }
  const currency = pair?.quote ?? declared?.currency ?? context.instruments.get(factor)?.currency;
  const isInverse = pair !== undefined && !context.currencies.isForeign(pair.base);
  return success({ factor, currency, isFuture: declared?.kind === 'future', pair, isInverse });
}

export function quotedOtherwise({ factor, currency }: Underlying, stated: string): string {
  return `currency: ${factor} is quoted in ${currency!}, not ${stated}; quantos are not priced`;
}
