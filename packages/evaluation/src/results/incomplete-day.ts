// After days that the pipeline missed, yesterday's close is unknown. The day's P&L then runs from
// each factor's first price of the day, and leaves out the move overnight.
import { firstFew } from '@tailrace/basics';
import type { Factor, State } from '@tailrace/state';
import type { MarketHistory } from '../basis/past-days.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Portfolio } from '../sums/portfolio.ts';

/** For a closing result, the index of the day that closed. */
export function closingDayOf({ dates }: MarketHistory, isClosing: boolean): number | undefined {
  return isClosing ? dates.length - 1 : undefined;
}

export function isDayIncomplete(factor: Factor, closingDay: number | undefined): boolean {
  return factor.lacksLastClose || factor.series.lastResumedDay === closingDay;
}

/** The positions whose P&L leaves out the move overnight. */
export function withIncompleteDay(
  { state, isClosing }: { readonly state: State; readonly isClosing: boolean },
  portfolio: Portfolio,
): string[] {
  const closingDay = closingDayOf(state.market, isClosing);
  const isIncomplete = ({ source }: LiveFactor): boolean => isDayIncomplete(source, closingDay);
  if (state.market.missed.days.length === 0 || !portfolio.factors.some(isIncomplete)) return [];
  const held = portfolio.held.filter(({ unit }) => unit.factors.some(isIncomplete));
  return [...new Set(held.map(({ symbol }) => symbol))];
}

export function incompleteDayReason(symbols: readonly string[]): string {
  return (
    `the pipeline missed the last close of ${firstFew(symbols)}, so the day's P&L runs from the ` +
    "day's first price; send the missed closes as history"
  );
}
