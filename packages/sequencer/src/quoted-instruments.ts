// The index of instruments that have a market price of their own, and of the symbols that each rests on.
import type { IsoDate } from '@tailrace/basics';
import type { Holdable } from '@tailrace/pricing';
import { pricedBy, type Factor } from '@tailrace/state';
import { priceAt, type PricingMarket, type PriceDraft } from './implied-amounts.ts';

/** In `dependents`, the key of the instruments whose terms do not resolve. */
const UNRESOLVED = '';

export interface ClosingPrice {
  /** Undefined for a price that was given as an estimate. */
  readonly date?: IsoDate;
  readonly price: number;
}

/** Its sets may hold too many instruments, and never too few. */
export class QuotedInstruments {
  readonly symbols = new Set<string>();
  /** No instrument's own price is newer, so a later tick of a factor simply moves them all. */
  newestTime = -Infinity;
  /** By symbol, the quoted instruments that rest on it. */
  private readonly dependents = new Map<string, Set<string>>();

  constructor(private readonly draft: PriceDraft) {}

  /** Notes what the instrument rests on. False if it has no price of its own. */
  register(symbol: string): boolean {
    const { state } = this.draft;
    const terms = state.catalogue.defined.instrument.get(symbol);
    const quote = terms && this.draft.latestQuote(symbol);
    if (!quote) return false;
    const instrument = state.holdable(symbol);
    if (instrument && !instrument.local.quotation) return false;
    this.symbols.add(symbol);
    this.newestTime = Math.max(this.newestTime, quote.time);
    const named = 'underlying' in terms ? (terms.underlying ?? []) : [];
    for (const name of instrument ? inputsOf(instrument).concat(named) : [UNRESOLVED])
      this.dependents.set(name, (this.dependents.get(name) ?? new Set<string>()).add(symbol));
    return true;
  }

  /** The quoted instruments whose model price depends on the symbol. */
  dependentsOf(symbol: string): Iterable<string> {
    return this.dependents.get(symbol) ?? [];
  }

  /** The quoted instruments whose terms do not resolve. Any new definition may mend them. */
  get unresolved(): Iterable<string> {
    return this.dependentsOf(UNRESOLVED);
  }

  /** The options and futures on this factor that have a price of their own. */
  writtenOn(factor: string): Holdable[] {
    const { state } = this.draft;
    return this.inPricingOrder(this.dependentsOf(factor)).flatMap((symbol) => {
      const instrument = this.factor(symbol)?.quote && state.quotable(symbol);
      return instrument && pricedBy(instrument) === factor ? instrument : [];
    });
  }

  /** Factors come first, then futures, and then the options that may be written on those. */
  rankOf(symbol: string): number {
    const instrument = this.draft.state.quotable(symbol);
    return instrument ? (instrument.settlesDaily ? 1 : 2) : 0;
  }

  inPricingOrder(symbols: Iterable<string>): string[] {
    return [...symbols].sort((a, b) => this.rankOf(a) - this.rankOf(b) || (a < b ? -1 : 1));
  }

  /** The model's price of each instrument that has one, in pricing order. */
  pricesOf(
    symbols: readonly string[],
    market: PricingMarket,
  ): { instrument: Holdable; price: number }[] {
    return this.inPricingOrder(symbols).flatMap((symbol) => {
      const instrument = this.draft.state.quotable(symbol);
      const price = instrument ? priceAt(instrument, market) : NaN;
      return instrument && Number.isFinite(price) ? { instrument, price } : [];
    });
  }

  lastCloseOf(symbol: string): ClosingPrice | undefined {
    const { closes = [], lastClose: price } = this.factor(symbol)?.series ?? {};
    const day = closes.findLastIndex((close) => !Number.isNaN(close));
    return price === undefined ? undefined : { date: this.draft.state.market.dates[day], price };
  }

  /** The state keeps an instrument's own prices as it keeps a factor's. */
  factor(symbol: string): Factor | undefined {
    return this.draft.state.market.factors.get(symbol);
  }
}

/** The symbols whose prices explain the instrument's own price. */
export function inputsOf({ local: { factors, quotedUnderlying } }: Holdable): string[] {
  return factors.concat(quotedUnderlying ?? []);
}
