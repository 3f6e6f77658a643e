import { success, type Result } from '@tailrace/basics';
import { z } from 'zod';
import { constant, product } from './combinators.ts';
import type { Currencies } from './currencies.ts';
import { cash, cashTerms } from './instruments/cash.ts';
import { equity, equityTerms } from './instruments/equity.ts';
import type { LocalInstrument, Pricer } from './pricer.ts';

export const instrumentSchema = z.discriminatedUnion('kind', [equityTerms, cashTerms]);
export type Instrument = z.output<typeof instrumentSchema>;
export const UNDECLARED_INSTRUMENT: Instrument = instrumentSchema.parse({});

/** An instrument in the desk's currency. */
export interface Holdable {
  readonly unit: Pricer;
  /** What one point of a trade's price costs, for one unit. */
  readonly pricePoint: Pricer;
}

export function holdable(symbol: string, terms: Instrument, fx: Currencies): Result<Holdable> {
  const { pricer, multiplier } = localInstrument(symbol, terms);
  const rate = terms.currency === undefined ? success(undefined) : fx.rate(terms.currency);
  if (!rate.ok) return rate;
  const convert = (local: Pricer): Pricer => (rate.value ? product(local, rate.value) : local);
  return success({ unit: convert(pricer), pricePoint: convert(constant(multiplier)) });
}

function localInstrument(symbol: string, terms: Instrument): LocalInstrument {
  switch (terms.kind) {
    case 'equity':
      return equity(symbol, terms);
    case 'cash':
      return cash();
  }
}
