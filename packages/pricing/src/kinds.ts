// The registry of instruments. A new kind is one file in instruments/ and one entry here.
import type { Result } from '@tailrace/basics';
import { z } from 'zod';
import type { PricingContext } from './context.ts';
import { cash } from './instruments/cash.ts';
import { equity } from './instruments/equity.ts';
import type { Kind } from './kind.ts';
import type { LocalInstrument } from './pricer.ts';

const KINDS = [equity, cash] as const;

type Schema = (typeof KINDS)[number]['terms'];

export const instrumentSchema = z.discriminatedUnion(
  'kind',
  KINDS.map(({ terms }) => terms) as [Schema, ...Schema[]],
);
export type Instrument = z.output<typeof instrumentSchema>;
export const UNDECLARED_INSTRUMENT: Instrument = instrumentSchema.parse({});

export function localInstrument(
  symbol: string,
  terms: Instrument,
  context: PricingContext,
): Result<LocalInstrument> {
  const kind = KINDS.find((each) => each.terms.shape.kind.safeParse(terms.kind).success);
  return (kind as Kind<Schema>).resolve(terms, context, symbol);
}
