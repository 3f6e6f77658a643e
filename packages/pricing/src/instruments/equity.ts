import type { Instrument } from '@tailrace/events';
import { levelOf } from '../combinators.ts';
import type { LocalInstrument } from '../pricer.ts';

/** A share, an index or anything else worth a multiple of one price. */
export function equity(symbol: string, terms: Instrument & { kind: 'equity' }): LocalInstrument {
  const { underlying = symbol, multiplier } = terms;
  return { pricer: levelOf(underlying, multiplier), multiplier };
}
