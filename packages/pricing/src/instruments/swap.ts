import { success } from '@tailrace/basics';
import { closedObject, currency } from '@tailrace/basics/fields';
import * as z from 'zod';
import { constant, fixedCost } from '../combinators.ts';
import { defineKind } from '../define-kind.ts';
import { day, fixedRate, frequency, maturity, rateSource } from '../fields.ts';
import { YEAR_DAYS, type Pricer } from '../pricer.ts';
import { factorsOf } from '../rates/curve.ts';
import { discountCurve } from '../rates/discount-curve.ts';
import { presentValue } from '../rates/present-value.ts';
import { schedule } from '../rates/schedule.ts';

const terms = closedObject({
  kind: z.literal('swap'),
  currency: currency.optional(),
  side: z.enum(['pay-fixed', 'receive-fixed']),
  fixedRate,
  frequency,
  start: day.optional(),
  maturity,
  curve: rateSource.optional(),
}).refine(({ start, maturity }) => start === undefined || start < (maturity.day ?? -Infinity), {
  path: ['start'],
  error: 'needs a maturity that is a later date',
});

/**
 * One unit of notional, as a fixed-coupon bond against a floating one. No fixings are kept, so the
 * floating leg resets and pays at each day's close, when it is worth par.
 */
export const swap = defineKind(terms, (terms, context) => {
  const { currency, maturity, start = -Infinity } = terms;
  const curve = discountCurve('curve', terms.curve, currency, context);
  if (!curve.ok) return curve;

  const sign = terms.side === 'receive-fixed' ? 1 : -1;
  const coupon = sign * terms.fixedRate;
  const dates = schedule(maturity, terms.frequency, start);
  const worth = (day: number, shift?: number): Pricer => {
    const reset = maturity.day === undefined ? day : Math.max(start, Math.floor(day));
    const floating = { years: (reset - day) / YEAR_DAYS, amount: -sign };
    return presentValue([floating, ...dates.cashFlows(day, coupon, sign)], curve.value, shift);
  };
  return success({
    currency,
    factors: maturity.day === undefined ? worth(0).factors : factorsOf(curve.value),
    lastDay: maturity.day,
    unit: ({ day, rateShift }) => worth(day, rateShift),
    notional: () => constant(sign),
    cost: ({ day }) => fixedCost(0.01, coupon * dates.accrued(day)),
    paidOut: (after, upTo, { rateShift }) => {
      const nights = Math.floor(upTo) - Math.max(start, Math.floor(after));
      if (maturity.day === undefined || nights <= 0) return undefined;
      // A night's interest is what one unit has grown to since yesterday, less that unit.
      const grown = { years: -1 / YEAR_DAYS, amount: -sign * nights };
      const rest = { years: 0, amount: sign * nights + coupon * dates.paid(after, upTo) };
      return presentValue([grown, rest], curve.value, rateShift);
    },
  });
});
