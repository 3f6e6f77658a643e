import { closedObject, currency } from '@tailrace/basics/fields';
import { z } from 'zod';
import { constant } from '../combinators.ts';
import type { LocalInstrument } from '../pricer.ts';

export const cashTerms = closedObject({ kind: z.literal('cash'), currency: currency.optional() });

/** A balance. Its only risk is its currency's. */
export function cash(): LocalInstrument {
  return { pricer: constant(1), multiplier: 1 };
}
