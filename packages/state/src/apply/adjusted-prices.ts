// What a split, a dividend or a roll does to a factor's prices, past and present.
import { adjustedPrice, type AdjustmentTerms } from '../adjustment-terms.ts';
import { splitDepth } from '../depth.ts';
import type { Factor } from '../factor.ts';
import type { Adjustment } from '../frame.ts';
import type { Market } from '../market.ts';
import type { Print } from '../quotes.ts';

/** Years of dividends. A resend of an older one is refused, as its day has closed. */
const ADJUSTMENTS_KEPT = 20;

export function adjustPrices(
  market: Market,
  adjustment: Adjustment,
  isLater: (time: number) => boolean,
): void {
  const { symbol, terms } = adjustment;
  const factor = market.ensure(symbol);
  const { adjustments: known = [], quote } = factor;
  for (const { terms: other, time } of known) {
    if (terms.type !== 'split' || other.type !== 'dividend' || !isLater(time)) continue;
    // That was paid on each new share, and was taken as paid on each old one.
    adjustFactor(market, factor, { ...other, amount: other.amount * (terms.ratio - 1) }, isLater);
  }
  adjustFactor(market, factor, terms, isLater);
  factor.adjustments = [...known, adjustment].slice(-ADJUSTMENTS_KEPT);

  // The new price came first, and its followers took the change for a move.
  if (!quote || !isLater(quote.time)) return;
  for (const follower of market.catalogue.followersOf(symbol))
    market.ensure(follower).implied = undefined;
  factor.implied = undefined;
}

/** Past closes are restated so that their returns stay as they were, and none spans the change. */
function adjustFactor(
  market: Market,
  factor: Factor,
  terms: AdjustmentTerms,
  isLater: (time: number) => boolean,
): void {
  const { series, quote, today, suspect, reference, implied } = factor;
  const adjusted = (price: number): number => adjustedPrice(terms, price);
  const ifEarlier = <T extends Print>(print: T): T =>
    isLater(print.time) ? print : { ...print, price: adjusted(print.price) };

  const base = terms.type === 'roll' ? terms.from : (series.lastClose ?? quote!.price);
  const restated = (close: number): number =>
    series.kind === 'absolute' || terms.type === 'split'
      ? adjusted(close)
      : close * (adjusted(base) / base);
  const { given } = series;
  const restatedGiven =
    given?.price === undefined ? given : { ...given, price: restated(given.price) };
  factor.series = market.seriesFor(
    factor.symbol,
    series.closes.map(restated),
    restatedGiven,
    factor.fit,
  );

  // The fall after a dividend is real, for options too. Shares are made whole by the cash.
  if (terms.type === 'dividend') factor.dividend = (factor.dividend ?? 0) + terms.amount;
  else if (factor.dividend !== undefined && terms.type === 'split') factor.dividend /= terms.ratio;
  const isFromFirstPrice = series.lastClose === undefined || factor.lacksLastClose;
  const isFirstPriceLater = today
    ? isFromFirstPrice && isLater(quote!.time)
    : factor.lacksLastClose;
  if (reference !== undefined && !isFirstPriceLater)
    factor.opening = terms.type === 'dividend' ? reference : adjusted(reference);

  if (implied && !isLater(quote!.time))
    factor.implied = {
      ...implied,
      price: adjusted(implied.price),
      before: adjusted(implied.before),
    };
  factor.quote = quote && ifEarlier(quote);
  if (suspect) {
    const before = suspect.before && { ...suspect.before, quote: ifEarlier(suspect.before.quote) };
    factor.suspect = { ...ifEarlier(suspect), before };
  }
  if (terms.type === 'split' && factor.depth)
    factor.depth = splitDepth(factor.depth, terms.ratio, isLater(quote!.time));
}
