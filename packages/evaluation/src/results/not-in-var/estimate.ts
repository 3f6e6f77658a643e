// What the estimates of risks not in VaR have in common.
import type { RiskNotInVar } from '@tailrace/events';
import type { Instrument, Valuation } from '@tailrace/pricing';
import type { Priced } from '../../instruments/unit.ts';

/** An adverse move of so many standard deviations, over so many days. */
export interface Severity {
  readonly deviations: number;
  readonly days: number;
}

export interface Holding {
  readonly unit: Priced;
  readonly quantity: number;
}

export const YEAR_DAYS = 365;

/** 0 for an instrument with no end. */
export function yearsToRun(terms: Instrument, { day }: Valuation): number {
  if ('maturity' in terms) return terms.maturity.years ?? (terms.maturity.day - day) / YEAR_DAYS;
  return 'expiry' in terms && terms.expiry !== undefined ? (terms.expiry - day) / YEAR_DAYS : 0;
}

/** A firm's total would otherwise name thousands of options in every event. */
const SYMBOLS_MAX = 20;

/** The symbols that carry one risk, each with a size that says which matter most. */
export class Carriers {
  private readonly symbols: string[] = [];
  private readonly sizes: number[] = [];

  add(symbol: string, size: number): void {
    const last = this.symbols.length - 1;
    if (this.symbols[last] === symbol) {
      this.sizes[last]! += Math.abs(size);
    } else {
      this.symbols.push(symbol);
      this.sizes.push(Math.abs(size));
    }
  }

  /** Nothing if there is nothing to lose. An overflow must not pass for that. */
  entry(risk: RiskNotInVar['risk'], amount: number): RiskNotInVar[] {
    if (amount <= 0) return [];
    const symbols = this.largest().sort();
    return [{ risk, symbols, amount: Number.isFinite(amount) ? amount : Number.MAX_VALUE }];
  }

  private largest(): string[] {
    const { symbols, sizes } = this;
    if (symbols.length <= SYMBOLS_MAX) return symbols;
    const least = Float64Array.from(sizes).sort().at(-SYMBOLS_MAX)!;
    const above = symbols.filter((_, k) => sizes[k]! > least);
    return [...above, ...symbols.filter((_, k) => sizes[k] === least)].slice(0, SYMBOLS_MAX);
  }
}
