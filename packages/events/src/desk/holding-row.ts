import { amount, book, isRecord, name } from '@tailrace/basics/fields';
import * as z from 'zod';

const SELLING = /^(s|sell|sold|short|sell[ _-]?short|short[ _-]?sell)$/i;

export const SIGN_THE_SALE =
  'must be negative for a sale or a short, as its sign alone gives the direction, and side is not read';

export function isUnsignedSale({ side, quantity }: Record<string, unknown>): boolean {
  return typeof side === 'string' && SELLING.test(side.trim()) && Number(quantity) > 0;
}

/** For a schema that ignores unknown fields, and so would take a sale for a purchase. */
export function signed<Out, In>(row: z.ZodType<Out, In>): z.ZodType<Out, In> {
  return z.preprocess((input: In, context) => {
    if (isRecord(input) && isUnsignedSale(input))
      context.addIssue({ code: 'custom', path: ['quantity'], message: SIGN_THE_SALE });
    return input;
  }, row);
}

export const holdingRow = signed(z.object({ book, symbol: name, quantity: amount }));

export type HoldingRow = z.output<typeof holdingRow>;
