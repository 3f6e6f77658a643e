import { closedObject, currency, name, positive } from '@tailrace/basics/fields';
import { z } from 'zod';
import { levelOf } from '../combinators.ts';
import type { LocalInstrument } from '../pricer.ts';

export const equityTerms = closedObject({
  kind: z.literal('equity').default('equity'),
  currency: currency.optional(),
  underlying: name.optional(),
  multiplier: positive.default(1),
});

/** A share, an index or anything else worth a multiple of one price. */
export function equity(symbol: string, terms: z.output<typeof equityTerms>): LocalInstrument {
  const { underlying = symbol, multiplier } = terms;
  return { pricer: levelOf(underlying, multiplier), multiplier };
}
