// How much of a book rests on weak data.
import type { Quality } from '@tailrace/events';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { sizeOf } from '../sums/position-size.ts';
import { unidentifiedIn } from './doubtful-prices.ts';

/** A limit's usual `tolerance`. Stale prices that put a limit in doubt matter, however calm they were. */
const STALE_SHARE_MAX = 0.01;

/** Adds the shares of gross that are stale, proxied and unpriced, if any is. */
export function withShares(at: Stages, portfolio: Portfolio, quality: Quality): Quality {
  const { stale = [], proxied = [], unpriced = [] } = quality;
  if (stale.length + proxied.length + unpriced.length === 0) return quality;
  const shareOf = shareOfGross(at, portfolio);
  const shares = {
    stale: shareOf(restingOn(portfolio, stale)),
    proxied: shareOf(restingOn(portfolio, proxied)),
    unpriced: shareOf(new Set(unpriced)),
  };
  const isStale = quality.status === 'ok' && (shares.stale ?? 1) > STALE_SHARE_MAX;
  return { ...quality, status: isStale ? 'degraded' : quality.status, shares };
}

/**
 * Gives some of the positions' share of the portfolio's gross, or null if one has no known size.
 * A far-off option has little delta and can still carry a book's stress loss, so a limit counts a
 * doubtful one by its `notional`.
 */
export function shareOfGross(
  at: Stages,
  portfolio: Portfolio,
  countsBy: 'exposure' | 'notional' = 'exposure',
): (symbols: ReadonlySet<string>) => number | null {
  const { positions } = portfolio;
  let gross = 0;
  for (const position of positions) gross += sizeOf(at, position);

  return (symbols) => {
    if (unidentifiedIn(at, portfolio).some((symbol) => symbols.has(symbol))) return null;
    let sum = 0;
    for (const position of positions) {
      if (!symbols.has(position.symbol)) continue;
      const size = sizeOf(at, position, countsBy);
      // Another system's figures may come with no size, which must not pass for a small one.
      if (size === 0) return null;
      sum += size;
    }
    return sum === 0 ? 0 : Math.min(1, sum / gross);
  };
}

/** The positions that are valued by any of these factors or market prices. */
function restingOn({ held }: Portfolio, factors: readonly string[]): Set<string> {
  const weak = new Set(factors);
  const resting = held.filter(
    ({ unit }) =>
      unit.factors.some(({ symbol }) => weak.has(symbol)) ||
      unit.instrument.impliedFrom.some((symbol) => weak.has(symbol)),
  );
  return new Set(resting.map(({ symbol }) => symbol));
}
