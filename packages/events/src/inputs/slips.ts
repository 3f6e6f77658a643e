import type { Problem } from '@tailrace/basics';

const SELLING = /^(s|sell|sold|short|sell[ _-]?short|short[ _-]?sell)$/i;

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

  const { side, quantity } = input;
  if (typeof side === 'string' && SELLING.test(side) && Number(quantity) > 0) {
    const message = `must be negative for a side of ${side}, as its sign alone gives the direction`;
    return { path: ['quantity'], message };
  }
  if (type === 'trade' && input.canceled === true && input.cancelled !== true) {
    return { path: ['canceled'], message: 'is spelt cancelled' };
  }
  return undefined;
}
