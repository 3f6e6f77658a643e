import { check, dayNumber, describeProblem, factorSchema } from '@tailrace/basics';
import { expect } from 'vitest';
import {
  greeksOf,
  holdable,
  instrumentSchema,
  PricingContext,
  type Pricer,
  type Valuation,
} from '../index.ts';

type Levels = Record<string, number>;
type Definitions = Record<string, object>;

/** Resolves terms as a desk file would write them. */
export function desk(factors: Definitions = {}, instruments: Definitions = {}, currency = 'USD') {
  const context = new PricingContext(
    currency,
    new Map(Object.entries(factors).map(([id, terms]) => [id, factorSchema.parse(terms)])),
    new Map(Object.entries(instruments).map(([id, terms]) => [id, instrumentSchema.parse(terms)])),
  );
  return {
    hold: (terms: object) => {
      const held = holdable('X', instrumentSchema.parse(terms), context);
      if (!held.ok) throw new Error(held.reason);
      return held.value;
    },
    /** Why the schema or the desk's definitions refuse the terms. */
    refusal: (terms: object) => {
      const parsed = check(instrumentSchema, terms);
      if (!parsed.ok) return parsed.problems.map(describeProblem).join('; ');
      const held = holdable('X', parsed.value, context);
      return held.ok ? 'accepted' : held.reason;
    },
  };
}

/** The market on one date, or day number. Unless told otherwise, every past close is the reference. */
export function market(
  date: string | number,
  levels: Levels,
  references = levels,
  closeOn: Valuation['closeOn'] = (factor) => references[factor],
) {
  const day = typeof date === 'string' ? dayNumber(date) : date;
  const reference = (factor: string) => references[factor]!;
  const at: Valuation = { day, reference, closeOn };
  const levelsOf = (pricer: Pricer) => pricer.factors.map((factor) => levels[factor]!);
  const mark = (pricer?: Pricer) => (pricer ? pricer.value(levelsOf(pricer)) : 0);
  type Held = Parameters<typeof greeksOf>[0];
  return {
    at,
    levelsOf,
    mark,
    value: (held: Held) => mark(held.unit(at)),
    paid: (held: Held, after: number) => mark(held.paidOut(after, day, at)),
    cost: (held: Held, price: number) =>
      price * mark(held.cost(at).point) + mark(held.cost(at).offset),
    greeks: (held: Held) => greeksOf(held, at, (factor) => levels[factor]!),
  };
}

export function curveFactors(curve: string, quote: string, tenors: string[]) {
  return Object.fromEntries(
    tenors.map((tenor) => [`${curve}${tenor}`, { kind: 'rate', curve, tenor, quote }]),
  );
}

export function expectNear(actual: number, expected: number, tolerance: number, what = '') {
  expect(Math.abs(actual - expected), `${what} ${actual} for ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}
