// Where the positions and the prices do not agree.
import { describeOrigin, didYouMean } from '@tailrace/events';
import { isCurrency } from '../cells/currencies.ts';
import { someOf } from '../cells/words.ts';
import type { Needs } from '../desk/needs.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import { setting } from '../reading.ts';
import { baseOf } from './exchange-rates.ts';
import { shown, type Oddity, type Quotes } from './oddity.ts';

/** Prices drift between an export and the last close. Pence, percent of par and contract sizes do more. */
const VALUE_RATIO_MAX = 8;
const NAMES_SHOWN_MAX = 5;

/** Looking for a near name takes a pass over all of them, so only the first few get one. */
const SUGGESTIONS_MAX = 200;

export function unpriced(
  holdings: readonly StatedHolding[],
  needs: Needs,
  priced: ReadonlySet<string>,
): Oddity[] {
  const missing = [...new Set(holdings.map(({ symbol }) => needs.priceOf(symbol)))].filter(
    (symbol) => symbol !== undefined && !priced.has(symbol),
  ) as string[];
  const spare = [...priced].filter((symbol) => !needs.returns.has(symbol));
  return missing.map((symbol, i) => {
    const near =
      i < SUGGESTIONS_MAX ? (nearest(symbol, spare) ?? nearest(symbol, [...priced])) : undefined;
    const isSpare = near !== undefined && spare.includes(near);
    const advice = isSpare
      ? `; if they are the same, use ${setting('rename', `${near}=${symbol}`)}`
      : '';
    const message = `${symbol} has no price${near === undefined ? '' : `. The nearest symbol is ${near}${advice}`}`;
    return { kind: 'unpriced', symbol, message, isMinor: !isSpare };
  });
}

/** BRK.B for BRK-B, AAPL for AAPL.US or "AAPL US Equity", or else a near spelling. */
function nearest(symbol: string, known: readonly string[]): string | undefined {
  const partsOf = (name: string): string[] => name.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const own = partsOf(symbol);
  const contains = (a: string[], b: string[]): boolean =>
    b.length === 1 && a.length < 5 && a.includes(b[0]!);
  return (
    known.find((name) => partsOf(name).join('') === own.join('')) ??
    known.find((name) => contains(partsOf(name), own) || contains(own, partsOf(name))) ??
    /did you mean (.*)\?\)$/.exec(didYouMean(symbol, known))?.[1]
  );
}

/** What its price file says, or else its own row. */
export function statedCurrency(
  { symbol, currency }: StatedHolding,
  quotes: ReadonlyMap<string, Quotes>,
): string | undefined {
  const unit = quotes.get(symbol)?.unit;
  return unit === undefined || unit === '%' ? currency : unit;
}

/** An undeclared symbol is taken to be in the desk's currency, whatever its files say. */
export function foreignCurrencies(
  holdings: readonly StatedHolding[],
  quotes: ReadonlyMap<string, Quotes>,
  needs: Needs,
): Oddity[] {
  const byCurrency = new Map<string, Set<string>>();
  for (const holding of holdings) {
    const { symbol } = holding;
    const currency = statedCurrency(holding, quotes);
    if (currency === undefined || currency === needs.currency || needs.instruments.has(symbol))
      continue;
    byCurrency.set(currency, (byCurrency.get(currency) ?? new Set<string>()).add(symbol));
  }
  return [...byCurrency].map(([currency, [...symbols]]) => {
    const names = someOf(symbols, NAMES_SHOWN_MAX);
    const message =
      `the files put ${names} in ${currency}, which is counted here as ${needs.currency}; in a desk file, set ` +
      `\`currency: ${currency}\`, or declare instruments such as \`${symbols[0]!}: { currency: ${currency} }\``;
    return { kind: 'currency', message };
  });
}

/** A column headed JPY holds yen per something, which is not the price of a yen. */
export function ratesHeldAsPrices(
  holdings: readonly StatedHolding[],
  quotes: ReadonlyMap<string, Quotes>,
  needs: Needs,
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
  holdings: readonly StatedHolding[],
  quotes: ReadonlyMap<string, Quotes>,
  needs: Needs,
): Oddity[] {
  return holdings.flatMap(({ symbol, quantity, value, origin }): Oddity[] => {
    const price = quotes.get(symbol)?.prices.at(-1);
    if (!quantity || !value || !price || !origin || needs.instruments.has(symbol)) return [];
    const ratio = Math.abs(value / (quantity * price));
    if (ratio < VALUE_RATIO_MAX && ratio > 1 / VALUE_RATIO_MAX) return [];
    const message =
      `${describeOrigin(origin)}: ${symbol} is said to be worth ${value}, but ${quantity} at ${shown(price)} is ` +
      `${shown(quantity * price)}; if it has a multiplier or another currency, declare it under instruments in a desk file`;
    return [{ kind: 'value', symbol, message }];
  });
}
