import type { Problem } from '@tailrace/basics';
import { isUnsignedSale, SIGN_THE_SALE } from '../desk/holding-row.ts';

/** Unknown fields are ignored, but for those which show that doing so would book the wrong thing. */
export function slipIn(input: Record<string, unknown>, type: unknown): Problem | undefined {
  if (type === 'tick') {
    const isHolding =
      input.type === undefined && input.book !== undefined && input.quantity !== undefined;
    const message =
      'is missing, and with a book and a quantity this is no tick; say trade or position';
    return isHolding ? { path: ['type'], message } : undefined;
  }
  if (type !== 'trade' && type !== 'position') return undefined;

  if (isUnsignedSale(input)) return { path: ['quantity'], message: SIGN_THE_SALE };
  if (type === 'trade' && input.canceled === true && input.cancelled !== true) {
    return { path: ['canceled'], message: 'is spelt cancelled' };
  }
  return undefined;
}
