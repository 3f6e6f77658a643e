import { currencyPair, success, YEAR_DAYS, type Result } from '@tailrace/basics';
import { positive } from '@tailrace/basics/fields';
import * as z from 'zod';
import { sum } from '../compose.ts';
import type { PricingContext } from '../context.ts';
import { converted } from '../currencies.ts';
import { defineKind, termsOf } from '../define-kind.ts';
import { day, rateSource, type ConstantOrName } from '../fields.ts';
import type { Pricer, Valuation } from '../pricer.ts';
import { factorsOf } from '../rates/curve.ts';
import { presentValue } from '../rates/present-value.ts';

const terms = termsOf({
  kind: z.literal('fx-forward'),
  pair: currencyPair,
  strike: positive,
  expiry: day,
  rate: rateSource.optional(),
  foreignRate: rateSource.optional(),
  unknownCarry: z
    .boolean()
    .optional()
    .describe('A rate is only a stand-in, so its possible error counts among the risks not in VaR'),
});

/** Amounts of one currency, valued in the desk's. */
interface Leg {
  readonly factors: readonly string[];
  readonly isForeign: boolean;
  spot(amount: number): Pricer;
  /** Due at expiry. */
  forward(amount: number, at: Valuation): Pricer;
}

/** Buys one unit of the pair's base currency for `strike` of its quote currency. */
export const fxForward = defineKind(terms, (terms, context, symbol) => {
  const { pair, strike, expiry } = terms;
  const bought = leg(pair[0], 'foreignRate', terms.foreignRate, expiry, context);
  if (!bought.ok) return bought;
  const sold = leg(pair[1], 'rate', terms.rate, expiry, context);
  if (!sold.ok) return sold;

  const [base, quote] = [bought.value, sold.value];
  return success({
    factors: [...base.factors, ...quote.factors],
    lastDay: expiry,
    quotation: { implies: 'basis', over: { kind: 'fx', returns: 'relative' } },
    unit: (at) => sum(base.forward(1, at), quote.forward((at.implied?.(symbol) ?? 0) - strike, at)),
    notional: () => base.spot(base.isForeign ? 1 : -1),
    foreignAmounts: (at) => (base.isForeign ? base.forward(1, at) : quote.forward(-strike, at)),
    // The price of a trade is the forward rate dealt, so one at the strike costs nothing.
    cost: (at) => ({ point: quote.forward(1, at), offset: quote.forward(-strike, at) }),
    paidOut: (_, upTo) => (upTo === expiry ? sum(base.spot(1), quote.spot(-strike)) : undefined),
  });
});

function leg(
  currency: string,
  key: string,
  source: ConstantOrName | undefined,
  expiry: number,
  context: PricingContext,
): Result<Leg> {
  const fx = context.currencies.rate(currency);
  if (!fx.ok) return fx;
  const curve = context.curve(key, source, currency);
  if (!curve.ok) return curve;

  const due = (amount: number, years: number, shift?: number): Pricer =>
    converted(presentValue([{ years, amount }], curve.value, shift), fx.value);
  return success({
    factors: [...(fx.value?.factors ?? []), ...factorsOf(curve.value)],
    isForeign: context.currencies.isForeign(currency),
    spot: (amount) => due(amount, 0),
    forward: (amount, at) => due(amount, Math.max(0, expiry - at.day) / YEAR_DAYS, at.rateShift),
  });
}
