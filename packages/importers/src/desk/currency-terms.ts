// What a desk must declare, so that each holding counts in the currency that its files state.
import { describeOrigin, InputError, UNDECLARED_FACTOR } from '@tailrace/basics';
import { Currencies, pairIn, type Pair } from '@tailrace/pricing';
import { isCurrency, majorOf } from '../cells/currencies.ts';
import { baseOf } from '../oddities/exchange-rates.ts';
import { quotesOf } from '../oddities/oddities.ts';
import type { Loaded, Quotes } from '../oddities/oddity.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import { accountCurrency, statedCurrency } from '../positions/stated-currency.ts';

interface CurrencyTerms {
  readonly currency: string;
  readonly instruments: Map<string, { kind: 'cash' | 'equity'; currency: string }>;
}

/** The keys of a desk for files that come with none. Only the rates that a holding needs are declared. */
export function termsForFiles(loaded: Loaded): object {
  const quotes = quotesOf(loaded);
  const pairs = new Map<string, Pair>();
  for (const { units } of loaded.files) {
    const own = [...units.keys()].flatMap((symbol) => quotes.get(symbol) ?? []);
    const base = baseOf(own.filter(({ symbol }) => isCurrency(symbol)));
    for (const each of own) {
      const isRate = base !== undefined && isCurrency(each.symbol);
      const pair = isRate ? { base, quote: each.symbol } : pairIn(each);
      if (pair) pairs.set(each.symbol, pair);
    }
  }
  const rates = new Set([...pairs.keys()].filter(isCurrency));
  const { currency, instruments } = currencyTerms(loaded.holdings, quotes, rates);

  const { links } = new Currencies(
    currency,
    new Map(
      [...pairs].map(([symbol, { base, quote }]) => [
        symbol,
        { ...UNDECLARED_FACTOR, kind: 'fx', pair: [base, quote] },
      ]),
    ),
  );
  const needed = [
    ...[...instruments.values()].map((terms) => terms.currency),
    ...loaded.holdings.flatMap(({ quantity, valueCurrency }) =>
      quantity === undefined ? (valueCurrency ?? []) : [],
    ),
  ];
  const factors = new Map<string, object>();
  for (const each of new Set(needed)) {
    for (let link = links.get(majorOf(each)); link; link = links.get(link.toward)) {
      const { base, quote } = pairs.get(link.factor)!;
      factors.set(link.factor, { kind: 'fx', pair: `${base}/${quote}` });
    }
  }
  return {
    currency,
    factors: Object.fromEntries(factors),
    instruments: Object.fromEntries(instruments),
  };
}

/**
 * The desk is in its holdings' currency if they share one, or else in the account's, or else in
 * dollars. `rates` are the series that are headed by a currency's code alone.
 */
export function currencyTerms(
  holdings: readonly StatedHolding[],
  quotes: ReadonlyMap<string, Quotes>,
  rates: ReadonlySet<string>,
): CurrencyTerms {
  const stated = new Map<string, { own?: string; holding: StatedHolding }>();
  for (const holding of holdings) {
    const { symbol, origin } = holding;
    const own = statedCurrency(holding, quotes);
    const earlier = stated.get(symbol);
    if (earlier?.own === undefined) stated.set(symbol, { own, holding });
    else if (own !== undefined && own !== earlier.own) {
      const cause = `${symbol} is in ${own} here, but in ${earlier.own} at ${describeOrigin(earlier.holding.origin!)}; give each listing a symbol of its own, or each row the currency of its prices`;
      throw new InputError(cause, origin);
    }
  }
  const account = accountCurrency(holdings);
  const [first, ...others] = new Set(
    [...stated.values()].map(({ own }) => (own === undefined ? account : majorOf(own))),
  );
  const currency = (others.length === 0 ? first : account) ?? 'USD';

  const instruments: CurrencyTerms['instruments'] = new Map();
  for (const [symbol, { own }] of stated) {
    const isMoney = isCurrency(symbol) && !quotes.has(symbol) && (rates.size > 0 || own === symbol);
    if (rates.has(symbol) || isMoney) instruments.set(symbol, { kind: 'cash', currency: symbol });
    else if (own !== undefined && own !== currency)
      instruments.set(symbol, { kind: 'equity', currency: own });
  }
  return { currency, instruments };
}
