import type { Result } from '@tailrace/basics';
import type * as z from 'zod';
import type { PricingContext } from './context.ts';
import type { LocalInstrument } from './pricer.ts';

/** A kind of instrument: the keys that describe one, and how to price it from them. */
export interface Kind<Schema extends z.ZodType> {
  readonly terms: Schema;
  resolve(
    terms: z.output<Schema>,
    context: PricingContext,
    symbol: string,
  ): Result<LocalInstrument>;
}

export function defineKind<Schema extends z.ZodType>(
  terms: Schema,
  resolve: Kind<Schema>['resolve'],
): Kind<Schema> {
  return { terms, resolve };
}
