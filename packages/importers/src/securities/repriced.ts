import { dayNumber } from '@tailrace/basics';
import type { Instrument } from '@tailrace/pricing';
import type { DatedClose, ClosingMarket } from './closing-market.ts';
import { quoteOf, rounded } from './entries.ts';
import { TRIAL_VOLATILITY, volatilityAt } from './options.ts';
import type { SecurityRow } from './securities.ts';

/**
 * A running pipeline's instruments, each with the volatility, spread or basis that today's row implies.
 * One on a surface, or whose price nothing explains, is left as it is for reconciliation to judge.
 */
export function repriced(
  rows: readonly SecurityRow[],
  defined: ReadonlyMap<string, Instrument>,
  market: ClosingMarket,
): Map<string, Instrument> {
  const changed = new Map<string, Instrument>();
  for (const row of rows) {
    const terms = defined.get(row.symbol);
    if (!terms || changed.has(row.symbol) || market.hasPrices(row.symbol)) continue;
    const quote = quoteOf(row, undefined, market);
    const next =
      terms.kind === 'option'
        ? withVolatilityOf(row, terms, quote?.ok ? quote.value : undefined, market)
        : quote?.ok && atPrice(quote.value, row.symbol, terms, market);
    if (next) changed.set(row.symbol, next);
  }
  return changed;
}

function withVolatilityOf(
  { symbol, terms, asOf }: SecurityRow,
  option: Extract<Instrument, { kind: 'option' }>,
  quote: DatedClose | undefined,
  market: ClosingMarket,
): Instrument | undefined {
  const source = option.impliedVolatility;
  const trial = { ...option, impliedVolatility: TRIAL_VOLATILITY };
  const implied = quote && volatilityAt(quote, symbol, trial, market);
  const stated = terms?.impliedVolatility?.endsWith('%')
    ? Number(`${parseFloat(terms.impliedVolatility)}e-2`)
    : 0;
  const level = implied?.ok ? rounded(implied.value) : stated;
  const date = market.closingDate(asOf ?? market.lastDate ?? '');
  if (typeof source === 'string' || !(level > 0) || date === undefined) return undefined;
  const impliedVolatility =
    typeof source === 'number' ? level : { ...source, level, asOf: dayNumber(date) };
  return { ...option, impliedVolatility };
}

function atPrice(
  quote: DatedClose,
  symbol: string,
  terms: Instrument,
  market: ClosingMarket,
): Instrument | undefined {
  const implied = market.impliedBy(symbol, terms, quote);
  const added = implied.ok ? rounded(implied.value) : 0;
  if (added === 0) return undefined;
  if (terms.kind === 'future') return { ...terms, basis: rounded((terms.basis ?? 0) + added) };
  if (!('spread' in terms)) return undefined;
  return typeof terms.spread === 'number'
    ? { ...terms, spread: rounded(terms.spread + added) }
    : { ...terms, extraSpread: rounded((terms.extraSpread ?? 0) + added) };
}
