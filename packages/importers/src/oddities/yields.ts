import { isInPercent, mean } from '@tailrace/basics';
import { setting } from '../reading.ts';
import { median, shown, type Oddity, type Quotes } from './oddity.ts';

const TENOR =
  /(?<![\d.])(\d{1,2}(?:\.\d)?)[ _-]?(w|wks?|weeks?|m|mos?|months?|y|yrs?|years?|j|jahre?|ans?)(?![a-z])/i;
const RATE_NAME =
  /yield|rendite|\bzins|\btaux|ibor|sofr|sonia|\bestr\b|eonia|fed ?funds|^(dff|dgs\d+|dtb\d+|\^(tnx|irx|fvx|tyx))$/i;

/** Yields in percent lie within this, give or take a hyperinflation. */
const PERCENT_MAX = 30;

/** Whether its name or its cells say that it is a yield, and its level agrees. */
export function looksLikeYield({ symbol, prices, unit }: Quotes): boolean {
  // In a file's name, 1m is more often the length of a bar. 3M is a company, priced beyond any yield.
  const hasTenor = TENOR.test(symbol) && !/[_-]\d+[mw]$/.test(symbol);
  const isNamed = unit === '%' || RATE_NAME.test(symbol) || hasTenor;
  return isNamed && Math.abs(median(prices)) < PERCENT_MAX;
}

/** Such as `3m`, for DGS3MO. */
export function tenorIn(symbol: string): string | undefined {
  const [, count, unit] = TENOR.exec(symbol) ?? /^dgs(\d+)()$/i.exec(symbol) ?? [];
  return count && count + (/^[wm]/i.exec(unit!)?.[0].toLowerCase() ?? 'y');
}

export function yieldOddities(quotes: Quotes): Oddity[] {
  const { symbol, prices, factor } = quotes;
  const say = (text: string): Oddity[] => [{ kind: 'yield', symbol, message: `${symbol} ${text}` }];
  if (!factor) {
    if (!looksLikeYield(quotes)) return [];
    return say(
      'looks like a yield, but is taken as a price; in a desk file, declare it under factors with `kind: rate`, and hold a bond on its curve',
    );
  }
  if (!isInPercent(factor.kind) || prices.length < 20) return [];
  const level = median(prices.map(Math.abs));
  const rescale = (by: number): string =>
    `rates are in percent, so convert it with ${setting('multiplyBy', String(by))}`;
  if (level > 2 * PERCENT_MAX)
    return say(`is about ${shown(level)}, which looks like basis points; ${rescale(0.01)}`);
  // A rate near zero is as small as a fraction, but moves by whole basis points when it moves.
  const moves = prices
    .slice(1)
    .map((price, i) => Math.abs(price - prices[i]!))
    .filter((move) => move > 0);
  const isFraction =
    prices.every((price) => Math.abs(price) < PERCENT_MAX / 100) && mean(moves) < 0.002;
  return isFraction
    ? say(`is about ${shown(level)}, which looks like a fraction; ${rescale(100)}`)
    : [];
}
