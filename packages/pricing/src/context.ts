import {
  didYouMean,
  failure,
  success,
  UNDECLARED_FACTOR,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { constant, levelOf } from './combinators.ts';
import { Currencies, inMajorUnits } from './currencies.ts';
import type { Source } from './fields.ts';
import type { Pricer, Valuation } from './pricer.ts';
import { buildCurve } from './rates/build-curve.ts';
import { flatCurve, type Curve } from './rates/curve.ts';

/** What a derivative needs to know of the instrument that it is written on. */
export interface DeclaredInstrument {
  readonly kind: string;
  readonly currency?: string;
  readonly underlying?: string;
}

/** The desk's definitions, against which an instrument's terms are resolved. */
export class PricingContext {
  readonly currencies: Currencies;
  private readonly curves = new Map<string, Result<Curve>>();

  /** `instruments` tells an option that its underlying is a future, or in another currency. */
  constructor(
    readonly deskCurrency: string,
    private readonly factors: ReadonlyMap<string, FactorDefinition>,
    readonly instruments: ReadonlyMap<string, DeclaredInstrument> = new Map(),
  ) {
    this.currencies = new Currencies(deskCurrency, factors);
    const rates = [...factors].filter(([, { kind }]) => kind === 'rate');
    for (const name of new Set(rates.flatMap(([, { curve }]) => curve ?? []))) {
      const members = rates.filter(([, { curve }]) => curve === name);
      this.curves.set(name, buildCurve(name, members));
    }
  }

  factor(symbol: string): FactorDefinition {
    return this.factors.get(symbol) ?? UNDECLARED_FACTOR;
  }

  /** How far the valuation's shift of all rates, or of all spreads, moves this factor's level. */
  shiftOf(symbol: string, at: Valuation): number {
    const { kind } = this.factor(symbol);
    return 100 * ((kind === 'rate' ? at.rateShift : kind === 'spread' ? at.spreadShift : 0) ?? 0);
  }

  /** The curve that `key` names, else the currency's own. A constant or one factor is flat. */
  curve(key: string, source: Source | undefined, currency = this.deskCurrency): Result<Curve> {
    if (typeof source === 'number') return success(flatCurve(source));
    const name = source ?? inMajorUnits(currency).major;
    const [curve, factor] = [this.curves.get(name), this.factors.get(name)];
    if (source === undefined) {
      const example = `{ kind: rate, curve: ${name}, tenor: 10y }`;
      return (
        curve ?? failure(`there is no curve ${name}; set ${key}, or add factors like ${example}`)
      );
    }
    if (curve && factor) return failure(`${key}: ${name} is both a curve and a factor; rename one`);
    if (curve) return curve;
    if (!factor) {
      const hint = didYouMean(name, [...this.curves.keys(), ...this.factors.keys()]);
      return failure(`${key}: there is no curve or rate factor ${name}${hint}`);
    }
    if (factor.kind !== 'rate') return failure(mustBeOfKind(key, name, 'rate'));
    // A par yield with no tenor simply compounds twice a year.
    return buildCurve(name, [[name, { ...factor, tenor: factor.tenor ?? '6m' }]]);
  }

  /** A constant, or a factor quoted in percent, as a fraction. */
  fraction(key: string, source: Source, kind: 'spread' | 'volatility'): Result<Pricer> {
    if (typeof source === 'number') return success(constant(source));
    const isOfKind = this.factor(source).kind === kind;
    return isOfKind ? success(levelOf(source, 0.01)) : failure(mustBeOfKind(key, source, kind));
  }
}

function mustBeOfKind(key: string, factor: string, kind: string): string {
  return `${key}: ${factor} must be declared as a factor of kind ${kind}, quoted in percent`;
}
