import { missingRates } from './currencies.ts';
import { ratesHeldAsPrices } from './holdings.ts';
import { jumps } from './jumps.ts';
import type { Loaded, Oddity, Quotes } from './oddity.ts';
import { flatRuns, gaps, shortHistory, sparseRuns } from './spacing.ts';
import { unpriced } from './unpriced.ts';

const WARNINGS_MAX = 10;

/** All that looks wrong, in every symbol and over the whole history. */
export function odditiesOf(loaded: Loaded, quotes = quotesOf(loaded)): Oddity[] {
  const { history, needs, faults } = loaded;
  const lastDate = history.days.at(-1)?.date ?? '';
  return [
    ...faults,
    ...[missingRates, unpriced, ratesHeldAsPrices].flatMap((find) => find(loaded, quotes)),
    ...[...quotes.values()].flatMap((each) => [
      ...(each.isTrusted
        ? []
        : [...sparseRuns(each), ...gaps(each, lastDate), ...jumps(each), ...flatRuns(each)]),
      ...(needs.returns.size === 0 || needs.returns.has(each.symbol)
        ? shortHistory(each, needs.window)
        : []),
    ]),
  ];
}

/** Those that bear on the figures: in a series that a holding depends on, and in a window that is looked at. */
export function oddityWarnings(loaded: Loaded): string[] {
  const { history, needs } = loaded;
  const since = needs.looksFarBack ? '' : (history.days.at(-1 - needs.window)?.date ?? '');
  const isUsed = (symbol: string): boolean => needs.dependedOn.has(symbol);
  const quotes = quotesOf(loaded, (symbol) => isUsed(symbol) || /^[A-Z]{3}$/.test(symbol));
  const messages = odditiesOf(loaded, quotes)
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
  { files, history, needs }: Pick<Loaded, 'files' | 'history' | 'needs'>,
  includes: (symbol: string) => boolean = () => true,
): Map<string, Quotes> {
  const units = new Map(files.flatMap((file) => [...file.units]));
  const adjusted = new Set(files.flatMap((file) => [...file.adjustedSymbols]));
  const trusted = new Set(files.flatMap(({ reading }) => reading.settings.trust ?? []));
  const quotes = new Map<string, Quotes>();
  const allDates = history.days.map(({ date }) => date);
  for (const [symbol, closes] of history.closes.filter(([symbol]) => includes(symbol))) {
    const prices = closes.filter((close) => close !== null);
    if (prices.length === 0) continue;
    const dates =
      prices.length === allDates.length ? allDates : allDates.filter((_, i) => closes[i] !== null);
    quotes.set(symbol, {
      symbol,
      dates,
      prices,
      factor: needs.factors.get(symbol),
      unit: units.get(symbol),
      isAdjusted: adjusted.has(symbol),
      isTrusted: trusted.has(symbol),
    });
  }
  return quotes;
}
