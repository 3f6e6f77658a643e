// Where the positions and the prices do not agree.
import { describeOrigin } from '@tailrace/basics';
import { isCurrency } from '../cells/currencies.ts';
import { setting } from '../reading.ts';
import { baseOf } from './exchange-rates.ts';
import { shown, type Loaded, type Oddity, type Quotes } from './oddity.ts';

/** Prices drift between an export and the last close. Pence, percent of par and contract sizes do more. */
const VALUE_RATIO_MAX = 8;

/** A column headed JPY holds yen per something, which is not the price of a yen. */
export function ratesHeldAsPrices(
  { holdings, needs }: Loaded,
  quotes: ReadonlyMap<string, Quotes>,
): Oddity[] {
  const rates = [...quotes.values()].filter(({ symbol, factor }) => !factor && isCurrency(symbol));
  const base = baseOf(rates);
  if (base === undefined) return [];
  const held = new Set(holdings.map(({ symbol }) => symbol));
  const isMinor = !rates.some(({ symbol }) => held.has(symbol) && !needs.instruments.has(symbol));
  const { symbol } = rates[0]!;
  const message =
    `${symbol} and the other currencies look like units per ${base}, but are taken as prices; name them as pairs such as ` +
    `${base}${symbol} with ${setting('baseCurrency', base)}, and hold a currency as an instrument of kind cash`;
  return [{ kind: 'fx', message, isMinor }];
}

export function valuesAtOdds(
  { holdings, needs, hasDesk }: Loaded,
  quotes: ReadonlyMap<string, Quotes>,
): Oddity[] {
  return holdings.flatMap(({ symbol, quantity, value, valueCurrency, origin }): Oddity[] => {
    const price = quotes.get(symbol)?.prices.at(-1);
    if (!quantity || !value || !price || !origin) return [];
    if (hasDesk && needs.instruments.has(symbol)) return [];
    // Beside a price in pence, a value is as often in pounds.
    const counted = needs.currencyOf(symbol);
    if (counted === 'GBp' || (valueCurrency ?? counted) !== counted) return [];
    const ratio = Math.abs(value / (quantity * price));
    if (ratio < VALUE_RATIO_MAX && ratio > 1 / VALUE_RATIO_MAX) return [];
    const message =
      `${describeOrigin(origin)}: ${symbol} is said to be worth ${value}, but ${quantity} at ${shown(price)} is ` +
      `${shown(quantity * price)}; if it has a multiplier or another currency, declare it under instruments in a desk file`;
    return [{ kind: 'value', symbol, message }];
  });
}
