import { constant } from '../combinators.ts';
import type { LocalInstrument } from '../pricer.ts';

/** A balance. Its only risk is its currency's. */
export function cash(): LocalInstrument {
  return { pricer: constant(1), multiplier: 1 };
}
