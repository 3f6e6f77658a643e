import { failure, type Result } from '@tailrace/basics';
import type { PricingContext } from '../context.ts';
import type { ConstantOrName } from '../fields.ts';
import type { Curve } from './curve.ts';

/** The curve of an instrument in one currency: the one that `key` names, else the currency's. */
export function discountCurve(
  key: string,
  source: ConstantOrName | undefined,
  currency: string | undefined,
  context: PricingContext,
): Result<Curve> {
  // Euro rates on a dollar amount are far more likely a forgotten key than a wish.
  if (currency === undefined && typeof source === 'string') {
    if (context.currencies.links.has(source)) {
      return failure(`${key} is ${source}, so state the currency: ${source} or the desk's`);
    }
  }
  return context.curve(key, source, currency);
}
