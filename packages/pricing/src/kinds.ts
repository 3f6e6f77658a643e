// The registry of instruments. A new kind is one file in instruments/ and one entry here.
// The compiler then asks how it is dealt, in the engine's liquidity/dealing.ts.
import { memo, type Result } from '@tailrace/basics';
import * as z from 'zod';
import type { PricingContext } from './context.ts';
import type { Kind } from './define-kind.ts';
import { bond } from './instruments/bond.ts';
import { cash } from './instruments/cash.ts';
import { equity } from './instruments/equity.ts';
import { future } from './instruments/future.ts';
import { fxForward } from './instruments/fx-forward.ts';
import { option } from './instruments/option.ts';
import { pnlVector } from './instruments/pnl-vector.ts';
import { sensitivities } from './instruments/sensitivities.ts';
import { swap } from './instruments/swap.ts';
import { unpriced } from './instruments/unpriced.ts';
import { zeroBond } from './instruments/zero-bond.ts';
import type { LocalInstrument } from './pricer.ts';

const KINDS = [
  equity,
  cash,
  future,
  fxForward,
  zeroBond,
  bond,
  swap,
  option,
  sensitivities,
  pnlVector,
  unpriced,
] as const;

type Schema = (typeof KINDS)[number]['terms'];

export const instrumentSchema = z.discriminatedUnion(
  'kind',
  KINDS.map(({ terms }) => terms) as [Schema, ...Schema[]],
);
export type Instrument = z.output<typeof instrumentSchema>;
export const UNDECLARED_INSTRUMENT: Instrument = instrumentSchema.parse({});

const kindCalled = memo(
  (name: Instrument['kind']) =>
    KINDS.find(({ terms }) => terms.shape.kind.safeParse(name).success) as Kind<Schema>,
);

export function localInstrument(
  symbol: string,
  terms: Instrument,
  context: PricingContext,
): Result<LocalInstrument> {
  return kindCalled(terms.kind).resolve(terms, context, symbol);
}
