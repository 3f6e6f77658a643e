// The size of one unit, where only a row's arithmetic tells it.
import { majorOf } from '../cells/currencies.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { StatementMarket } from './past-market.ts';
import type { Clues } from './quote-currency.ts';
import {
  currenciesOf,
  multipliersFitting,
  notionalIn,
  PER_HUNDRED,
  sizeBeside,
  statedPrice,
  valueIn,
  whenOf,
} from './row-figures.ts';
import { converted, isAtClose, isWithin, scaled, type Span } from './span.ts';

export interface Size {
  readonly multiplier: number;
  /** The row's value is far less than its notional, so it is only a profit. */
  readonly isFuture: boolean;
  /** An exchange rate explains the row as well as the multiplier does. */
  readonly isInDoubt?: boolean;
}

/** A future's profit or margin is less than this share of its notional. */
const PROFIT_SHARE_MAX = 0.5;

/**
 * Undefined unless exactly one multiplier fits. It rests on the row's own price where it can, so
 * that the market's later moves cannot change it. `quoted` is the currency of the closes.
 */
export function sizeShown(clues: Clues, quoted: string, past: StatementMarket): Size | undefined {
  const { row, series, home, isContract } = clues;
  if (row.isPricePercent && !isContract) return { multiplier: PER_HUNDRED, isFuture: false };
  const [value, notional] = [valueIn(row), notionalIn(row)];
  const isFuture = notional !== undefined && isProfit(row);
  const amount = isFuture ? notional : (value ?? notional);
  if (!amount) return undefined;
  const closes = past.span(series, whenOf(row));
  const price = row.price ? inUnitOf(closes, statedPrice(row.price)) : closes;
  if (!price) return undefined;

  const pointsIn = (currencies: readonly string[]): Span[] =>
    currencies.flatMap((currency) => {
      const rate = past.roughRate(quoted, currency, whenOf(row));
      return rate ? converted(price, rate) : [];
    });
  const isOne = (point: Span): boolean => isWithin(amount.each, point, amount.slack);
  const label = amount.currency ?? quoted;
  const points = pointsIn([label, majorOf(label)]);
  if (points.some(isOne)) return { multiplier: 1, isFuture };

  const fitting = [...new Set(points.flatMap((point) => multipliersFitting(amount, point)))];
  const exact = fitting.filter((each) =>
    points.some((point) => isAtClose(amount.each, scaled(point, each))),
  );
  // The amount may be in the account's currency after all, with no multiplier.
  if (pointsIn(currenciesOf(amount.currency, row, quoted, home)).some(isOne))
    return exact.length > 0
      ? { multiplier: exact[0]!, isFuture, isInDoubt: true }
      : { multiplier: 1, isFuture };
  const [multiplier, other] = exact.length > 0 ? exact : fitting;
  if (multiplier === undefined || other !== undefined) return undefined;
  const isProven =
    Boolean(row.price) || isSizeWithoutPrice(clues, amount === notional, multiplier, exact);
  return isProven ? { multiplier, isFuture } : undefined;
}

function isProfit({ value, notional = 0 }: StatedHolding): boolean {
  return value !== undefined && Math.abs(value) < PROFIT_SHARE_MAX * Math.abs(notional);
}

/** With no price to divide by, a split or another currency would fit too, unless the row says what it holds. */
function isSizeWithoutPrice(
  { row, isContract }: Clues,
  isNotional: boolean,
  multiplier: number,
  exact: readonly number[],
): boolean {
  if (isNotional) return isContract || isProfit(row);
  const isExact = exact.length > 0;
  return multiplier === PER_HUNDRED ? isExact || row.sizedAs !== undefined : isContract && isExact;
}

/** A row's price in pounds beside closes in pence, or the reverse. */
function inUnitOf(closes: Span | undefined, price: Span): Span {
  const size = sizeBeside(price.closes[0]!, closes?.closes[0] ?? NaN);
  return scaled(price, size === 'smaller' ? 100 : size === 'larger' ? 0.01 : 1);
}
