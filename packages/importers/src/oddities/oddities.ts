import type { History } from '@tailrace/engine';
import type { Needs } from '../desk/needs.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { PriceFile } from '../prices/price-file.ts';
import { invertedRate } from './exchange-rates.ts';
import { foreignCurrencies, ratesHeldAsPrices, unpriced, valuesAtOdds } from './holdings.ts';
import { jumps } from './jumps.ts';
import type { Oddity, Quotes } from './oddity.ts';
import { returnsAsPrices } from './returns.ts';
import { flatRuns, shortHistory, spacingOddities } from './spacing.ts';
import { yieldOddities } from './yields.ts';

export interface Loaded {
  readonly files: readonly PriceFile[];
  readonly history: History;
  readonly holdings: readonly StatedHolding[];
  readonly needs: Needs;
}

const WARNINGS_MAX = 10;

/** All that looks wrong, in every symbol and over the whole history. */
export function odditiesOf(loaded: Loaded, quotes = quotesOf(loaded)): Oddity[] {
  const { history, holdings, needs } = loaded;
  const lastDate = history.days.at(-1)?.date ?? '';
  const priced = history.closes.flatMap(([symbol, closes]) =>
    closes.some((close) => close !== null) ? symbol : [],
  );
  return [
    ...(history.days.length > 0
      ? unpriced(holdings, needs, new Set([...priced, ...needs.estimated]))
      : []),
    ...[foreignCurrencies, ratesHeldAsPrices, valuesAtOdds].flatMap((find) =>
      find(holdings, quotes, needs),
    ),
    ...[...quotes.values()].flatMap((each) => {
      const asReturns = returnsAsPrices(each);
      return [
        ...asReturns,
        ...yieldOddities(each),
        ...invertedRate(each),
        ...spacingOddities(each, lastDate),
        ...(asReturns.length > 0 ? [] : jumps(each)),
        ...flatRuns(each),
        ...(needs.returns.size === 0 || needs.returns.has(each.symbol)
          ? shortHistory(each, needs.window)
          : []),
      ];
    }),
  ];
}

/** Those that bear on the figures: in a symbol that the desk uses, and in a window that it looks at. */
export function oddityWarnings(loaded: Loaded): string[] {
  const { history, needs } = loaded;
  const since = needs.looksFarBack ? '' : (history.days.at(-1 - needs.window)?.date ?? '');
  const isUsed = (symbol: string): boolean => needs.returns.has(symbol);
  const messages = odditiesOf(
    loaded,
    quotesOf(loaded, (symbol) => isUsed(symbol) || /^[A-Z]{3}$/.test(symbol)),
  )
    .filter(
      ({ isMinor, symbol, date }) =>
        !isMinor && (symbol === undefined || isUsed(symbol)) && (date ?? since) >= since,
    )
    .sort((a, b) => Number(a.date !== undefined) - Number(b.date !== undefined))
    .map(({ message }) => message);
  const unlisted = messages.length - WARNINGS_MAX;
  if (unlisted <= 0) return messages;
  return [
    ...messages.slice(0, WARNINGS_MAX),
    `${unlisted} more things look wrong; \`tailrace check\` lists them`,
  ];
}

/** Each symbol that has a close. */
export function quotesOf(
  { files, history, needs }: Loaded,
  includes: (symbol: string) => boolean = () => true,
): Map<string, Quotes> {
  const units = new Map(files.flatMap((file) => [...file.units]));
  const quotes = new Map<string, Quotes>();
  for (const [symbol, closes] of history.closes.filter(([symbol]) => includes(symbol))) {
    const prices = closes.filter((close) => close !== null);
    if (prices.length === 0) continue;
    const dates = history.days.filter((_, i) => closes[i] !== null).map(({ date }) => date);
    quotes.set(symbol, {
      symbol,
      dates,
      prices,
      factor: needs.factors.get(symbol),
      unit: units.get(symbol),
    });
  }
  return quotes;
}
