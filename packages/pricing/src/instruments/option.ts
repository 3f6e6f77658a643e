import { failure, isInPercent, success, type Result } from '@tailrace/basics';
import { closedObject, currency, name, positive } from '@tailrace/basics/fields';
import * as z from 'zod';
import { constant, fixedCost, levelOf } from '../combinators.ts';
import { compose, mapped, sum } from '../compose.ts';
import type { PricingContext } from '../context.ts';
import { defineKind } from '../define-kind.ts';
import { day, rateSource, volatilitySource } from '../fields.ts';
import { American } from '../options/american.ts';
import { European } from '../options/european.ts';
import { OptionFormula } from '../options/formula.ts';
import { YEAR_DAYS, type Pricer, type Valuation } from '../pricer.ts';
import { factorsOf, zeroRate, type Curve } from '../rates/curve.ts';
import { discountCurve } from '../rates/discount-curve.ts';
import { quotedOtherwise, underlyingOf, type Underlying } from '../underlying.ts';

const terms = closedObject({
  kind: z.literal('option'),
  currency: currency.optional(),
  right: z.enum(['call', 'put']),
  underlying: name,
  strike: positive,
  expiry: day,
  impliedVolatility: volatilitySource,
  rate: rateSource.optional(),
  dividendYield: rateSource.optional(),
  foreignRate: rateSource.optional(),
  multiplier: positive.default(1),
  exercise: z.enum(['european', 'american']).default('european'),
  model: z.enum(['black-scholes', 'black-76', 'garman-kohlhagen']).optional(),
});

type Terms = z.output<typeof terms>;

/** What holding the underlying earns, which is all that the three models differ in. */
interface Yield {
  readonly curve: Curve;
  /** An interest rate moves with the others; a dividend yield does not. */
  readonly isInterest: boolean;
}

/** A call or a put, settled in cash at expiry. */
export const option = defineKind(terms, (terms, context, symbol) => {
  const underlying = underlyingOf(terms.underlying, context);
  if (!underlying.ok) return underlying;
  const { factor, currency: quotedIn } = underlying.value;
  if (isInPercent(context.factor(factor).kind)) {
    return failure(`underlying: ${factor} is a rate or a spread; options on those are not priced`);
  }
  const { strike, expiry, multiplier, currency = quotedIn } = terms;
  if (quotedIn !== undefined && currency !== quotedIn) {
    return failure(quotedOtherwise(underlying.value, currency!));
  }
  const volatility = context.fraction('impliedVolatility', terms.impliedVolatility, 'volatility');
  if (!volatility.ok) return volatility;
  const rates = discountCurve('rate', terms.rate, currency, context);
  if (!rates.ok) return rates;
  const earned = yieldOf(terms, underlying.value, rates.value, context);
  if (!earned.ok) return earned;

  const sign = terms.right === 'call' ? 1 : -1;
  const Model = terms.exercise === 'american' ? American : European;
  const isOnQuoted = underlying.value.isFuture && terms.underlying !== factor;
  const quotedUnderlying = isOnQuoted ? terms.underlying : undefined;
  const price = (at: Valuation, units = 1): Pricer =>
    levelOf(factor, units, isOnQuoted ? -(at.implied?.(terms.underlying) ?? 0) : 0);
  const inUse = (at: Valuation): Pricer => {
    const added = at.implied?.(symbol) ?? 0;
    return added === 0 ? volatility.value : sum(volatility.value, constant(added));
  };
  const { curve: yields, isInterest } = earned.value;
  const unit = (at: Valuation): Pricer => {
    const { day, rateShift, impliedVolatility } = at;
    const years = (expiry - day) / YEAR_DAYS;
    return compose(new OptionFormula(new Model(sign, strike, years), multiplier), [
      price(at),
      impliedVolatility
        ? mapped(inUse(at), (sigma) => impliedVolatility(factor, sigma))
        : inUse(at),
      zeroRate(rates.value, years, rateShift),
      zeroRate(yields, years, isInterest ? rateShift : 0),
    ]);
  };
  const payoff = (level: number): number => multiplier * Math.max(0, sign * (level - strike));
  return success({
    currency,
    factors: [factor, ...volatility.value.factors, ...factorsOf([...rates.value, ...yields])],
    priceFactors: [factor],
    lastDay: expiry,
    underlying: factor,
    isInverse: underlying.value.isInverse,
    quotation: { implies: 'volatility', inUse },
    quotedUnderlying,
    unit,
    notional: (at) => price(at, sign * multiplier),
    cost: () => fixedCost(multiplier),
    paidOut: (_, upTo, at) => (upTo === expiry ? mapped(price(at), payoff) : undefined),
  });
});

function yieldOf(
  terms: Terms,
  { isFuture, pair }: Underlying,
  rates: Curve,
  context: PricingContext,
): Result<Yield> {
  const natural = isFuture ? 'black-76' : pair ? 'garman-kohlhagen' : 'black-scholes';
  const { model = natural } = terms;
  if (model !== natural && model !== 'black-76') {
    return failure(`model: an option on ${terms.underlying} takes ${natural}, not ${model}`);
  }
  const key = YIELD_KEYS[model];
  for (const other of ['dividendYield', 'foreignRate'] as const) {
    if (other !== key && terms[other] !== undefined) return failure(`${model} takes no ${other}`);
  }

  // A future costs nothing to carry, as if it earned the interest rate.
  if (key === undefined) return success({ curve: rates, isInterest: true });
  const isInterest = key === 'foreignRate';
  const curve = context.curve(key, isInterest ? terms[key] : (terms[key] ?? 0), pair?.base);
  return curve.ok ? success({ curve: curve.value, isInterest }) : curve;
}

const YIELD_KEYS = {
  'black-scholes': 'dividendYield',
  'garman-kohlhagen': 'foreignRate',
  'black-76': undefined,
} as const;
