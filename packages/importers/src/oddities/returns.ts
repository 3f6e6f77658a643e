import { isInPercent, mean } from '@tailrace/basics';
import { setting } from '../reading.ts';
import type { Oddity, Quotes } from './oddity.ts';

const VALUES_MIN = 20;
const EXTREME_SHARE = 0.05;

export const RETURNS_ADVICE = `looks like returns, not prices; if it is, say so with ${setting('contains', 'returns')}, or percent-returns or log-returns`;

export function returnsAsPrices({ symbol, prices, factor }: Quotes): Oddity[] {
  // A rate or a spread may well hover about 0.
  if (factor && (factor.kind === 'external' || isInPercent(factor.kind))) return [];
  if (!looksLikeReturns(prices)) return [];
  return [{ kind: 'returns', symbol, message: `${symbol} ${RETURNS_ADVICE}` }];
}

/** A price stays near the one before. Returns scatter about 0, or about 1, afresh each day. */
export function looksLikeReturns(all: readonly number[]): boolean {
  if (all.length < VALUES_MIN) return false;
  // The mean must be within half a standard deviation of 0 or 1, and that is at most a quarter of the
  // range. Most prices lie further above 1, and need no sorting.
  const least = all.reduce((a, b) => Math.min(a, b));
  const range = all.reduce((a, b) => Math.max(a, b)) - least;
  if (least - 1 > range / 4) return false;
  // One misprint of a hundred times the price would swamp the spread, and hide as a return.
  const sorted = Float64Array.from(all).sort();
  const extremes = Math.ceil(EXTREME_SHARE * all.length);
  const [low, high] = [sorted[extremes]!, sorted.at(-1 - extremes)!];
  const values = all.map((value) => Math.min(high, Math.max(low, value)));
  const centre = mean(values);
  const variance = mean(values.map((value) => (value - centre) ** 2));
  const lagged = mean(values.slice(1).map((value, i) => (value - centre) * (values[i]! - centre)));
  const spread = Math.sqrt(variance);
  // A peg scatters about 1 too, but by far less.
  const isCentred =
    Math.abs(centre) < spread / 2 || (spread > 0.002 && Math.abs(centre - 1) < spread / 2);
  return isCentred && lagged < 0.35 * variance;
}
