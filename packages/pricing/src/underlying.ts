import {
  dateOfDay,
  extended,
  failure,
  success,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { levelOf } from './combinators.ts';
import type { PricingContext } from './context.ts';
import type { Pair } from './currencies.ts';
import { referenceDayOf } from './past-closes.ts';
import type { Pricer, Valuation } from './pricer.ts';

/** The price that a derivative is written on. */
export interface Underlying extends Prices {
  /** Of its factor, or of its futures curve. */
  readonly name: string;
  readonly definition: FactorDefinition;
  /** What the price is quoted in, where the desk says. */
  readonly currency: string | undefined;
  readonly isFuture: boolean;
  /** A declared future's. */
  readonly multiplier: number | undefined;
  readonly pair: Pair | undefined;
  /** A pair whose base is the desk's own currency. */
  readonly isInverse: boolean;
}

interface Prices {
  readonly factors: readonly string[];
  /** multiplier × (its price on that day − origin) */
  price(day: number, multiplier: number, origin: number): Pricer;
  readonly lacks?: (at: Valuation) => string | undefined;
}

/**
 * A name is a factor's or a futures curve's, unless the desk declares an equity or a future by it.
 * `expiry` is the derivative's own.
 */
export function underlyingOf(
  stated: string,
  expiry: number | undefined,
  context: PricingContext,
): Result<Underlying> {
  const declared = context.instruments.get(stated);
  if (declared && declared.kind !== 'equity' && declared.kind !== 'future') {
    return failure(`underlying: ${stated} is of kind ${declared.kind}, which has no quoted price`);
  }
  const name = declared?.underlying ?? stated;
  const pair = context.currencies.pairs.get(name);
  if (!pair && context.factor(name).kind === 'fx') {
    return failure(`underlying: the factor ${name} needs a pair, such as EUR/USD`);
  }
  const prices = pricesOf(name, declared?.expiry ?? expiry, expiry, context);
  if (!prices.ok) return prices;

  const isFuture = declared?.kind === 'future';
  return success(
    extended(prices.value, {
      name,
      definition: context.factor(prices.value.factors[0]!),
      currency: pair?.quote ?? declared?.currency ?? context.instruments.get(name)?.currency,
      isFuture: isFuture || context.futuresCurves.has(name),
      multiplier: isFuture ? declared.multiplier : undefined,
      pair,
      isInverse: pair !== undefined && !context.currencies.isForeign(pair.base),
    }),
  );
}

/** On a curve, of the contract that expires on `delivery`, which is needed until `expiry`. */
function pricesOf(
  name: string,
  delivery: number | undefined,
  expiry: number | undefined,
  context: PricingContext,
): Result<Prices> {
  const found = context.futuresCurves.get(name);
  if (!found) {
    const level = levelOf(name);
    const price: Prices['price'] = (_, multiplier, origin) =>
      multiplier === 1 && origin === 0 ? level : levelOf(name, multiplier, origin);
    return success({ factors: [name], price });
  }
  if (context.declares(name))
    return failure(`underlying: ${name} is both a curve and a factor; rename one`);
  if (!found.ok) return found;
  if (delivery === undefined) return failure(`expiry: a contract on the curve ${name} needs one`);
  if (expiry !== undefined && expiry > delivery)
    return failure(`expiry: its underlying expires before it, on ${dateOfDay(delivery)}`);

  const curve = found.value;
  return success({
    factors: curve.factors,
    price: (day, multiplier, origin) => curve.price(delivery - day, multiplier, origin),
    // Judged at the last close, so that the answer holds all day and over any horizon.
    lacks: (at) => curve.shortOf(delivery - referenceDayOf(at)),
  });
}

export function quotedOtherwise({ name, currency }: Underlying, stated: string): string {
  return `currency: ${name} is quoted in ${currency!}, not ${stated}; quantos are not priced`;
}
