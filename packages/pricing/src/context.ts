import { UNDECLARED_FACTOR, type FactorDefinition } from '@tailrace/basics';
import { Currencies } from './currencies.ts';
import type { Valuation } from './pricer.ts';

/** What a derivative needs to know of the instrument that it is written on. */
export interface DeclaredInstrument {
  readonly kind: string;
  readonly currency?: string;
  readonly underlying?: string;
}

/** The desk's definitions, against which an instrument's terms are resolved. */
export class PricingContext {
  readonly currencies: Currencies;

  constructor(
    readonly deskCurrency: string,
    private readonly factors: ReadonlyMap<string, FactorDefinition>,
    readonly instruments: ReadonlyMap<string, DeclaredInstrument> = new Map(),
  ) {
    this.currencies = new Currencies(deskCurrency, factors);
  }

  factor(symbol: string): FactorDefinition {
    return this.factors.get(symbol) ?? UNDECLARED_FACTOR;
  }

  /** How far the valuation's shift of all rates moves this factor's level. */
  shiftOf(symbol: string, at: Valuation): number {
    return this.factor(symbol).kind === 'rate' ? 100 * (at.rateShift ?? 0) : 0;
  }
}
