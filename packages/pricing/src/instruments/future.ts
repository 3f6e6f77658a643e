import { failure, isInPercent, success } from '@tailrace/basics';
import { closedObject, currency, name, positive } from '@tailrace/basics/fields';
import * as z from 'zod';
import { fixedCost, levelOf } from '../combinators.ts';
import { defineKind } from '../define-kind.ts';
import { day } from '../fields.ts';
import type { Pricer, Valuation } from '../pricer.ts';
import { quotedOtherwise, underlyingOf } from '../underlying.ts';

const terms = closedObject({
  kind: z.literal('future'),
  currency: currency.optional(),
  underlying: name.optional(),
  multiplier: positive.default(1),
  expiry: day.optional(),
});

/** Settled at each close, so it is worth only its move since: multiplier × (F − reference). */
export const future = defineKind(terms, (terms, context, symbol) => {
  const underlying = underlyingOf(terms.underlying ?? symbol, context);
  if (!underlying.ok) return underlying;
  const { factor, pair } = underlying.value;
  const { multiplier, expiry, currency = underlying.value.currency } = terms;
  if (pair && currency !== pair.quote) return failure(quotedOtherwise(underlying.value, currency!));

  const isQuoted = factor !== symbol;
  const basis = (of: Valuation['implied']): number => (isQuoted ? (of?.(symbol) ?? 0) : 0);
  const settled = (at: Valuation): number => at.reference(factor) + basis(at.impliedAtClose);
  const unit = (at: Valuation): Pricer =>
    levelOf(factor, multiplier, settled(at) - basis(at.implied) - context.shiftOf(factor, at));
  return success({
    currency,
    factors: [factor],
    priceFactors: isInPercent(context.factor(factor).kind) ? [] : [factor],
    lastDay: expiry,
    settlesDaily: true,
    isInverse: underlying.value.isInverse,
    quotation: isQuoted ? { implies: 'basis', over: context.factor(factor) } : undefined,
    unit,
    notional: (at) => levelOf(factor, multiplier, -basis(at.implied)),
    cost: (at) => fixedCost(multiplier, -multiplier * settled(at)),
    paidOut: (_, upTo, at) => (upTo === expiry ? unit(at) : undefined),
  });
});
