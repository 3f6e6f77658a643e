// A split of closes that were already adjusted divides them twice, and the next price then looks
// like a vast gain. Only a price from after the split can tell.
import { quote, type HistoryEvent } from '@tailrace/events';
import type { Adjustment, Factor, Print } from '@tailrace/state';
import type { Draft } from './draft.ts';

/** A day's move of fewer standard deviations may be the market's own. */
const DEVIATIONS_MIN = 5;
/** A day's, for a factor that has none yet. It is high, so that only a plain case counts. */
const UNKNOWN_VOLATILITY = 0.05;

/** Why a split that comes after prices of its own time, or later, cannot be right. */
export function faultInLateSplit(factor: Factor, ratio: number, time: number): string | undefined {
  const latest = factor.suspect ?? factor.quote!;
  const { lastClose } = factor.series;
  if (lastClose === undefined || latest.time < time) return undefined;
  if (!ignoresSplit(factor, ratio, lastClose / ratio, latest.price)) return undefined;
  return (
    `its price of ${latest.price} since then shows no such split from its close of ${lastClose}; ` +
    'if the closes are already adjusted, send only the positions as they now are, ' +
    "and otherwise give the split's exact time"
  );
}

/** Call before a price is taken. A split cannot be taken back, so the factor is in doubt until its closes are sent. */
export function checkPriceAfterSplit(draft: Draft, symbol: string, last: Print, next: Print): void {
  const factor = draft.state.market.factors.get(symbol);
  if (!factor?.adjustments) return;
  const isBetween = ({ time }: Adjustment): boolean => last.time <= time && time <= next.time;
  for (const { terms, date } of factor.adjustments.filter(isBetween)) {
    if (terms.type !== 'split' || !ignoresSplit(factor, terms.ratio, last.price, next.price))
      continue;
    const reason =
      `split of ${symbol}: it was applied, but the next price is ${next.price}, not near ` +
      `${last.price}. If the closes were already adjusted, P&L and volatility are now wrong, ` +
      'so its price counts as stale. Send the positions as they now are, and the right closes as a history event';
    const input = quote({ ...terms, symbol });
    draft.reject({ code: 'invalid-adjustment', reason, source: {}, input });
    draft.add({ kind: 'split-doubt', symbol, date });
  }
}

/** Closes from before a doubted split settle it, even unchanged, if their sender may overwrite closes. */
export function settleSplitDoubt(draft: Draft, { symbol, closes, addOnly }: HistoryEvent): void {
  const doubted = draft.state.market.factors.get(symbol)?.doubtedSplit;
  if (doubted !== undefined && !addOnly && closes.some(([date]) => date < doubted))
    draft.add({ kind: 'split-doubt', symbol });
}

/** The price is far from what the split makes of the last one, and nearer to that one as it was. */
function ignoresSplit({ series }: Factor, ratio: number, expected: number, price: number): boolean {
  const move = Math.log(price / expected);
  const volatility = Math.sqrt(series.variance) || UNKNOWN_VOLATILITY;
  const size = Math.abs(move);
  return size > DEVIATIONS_MIN * volatility && Math.abs(move - Math.log(ratio)) < size;
}
