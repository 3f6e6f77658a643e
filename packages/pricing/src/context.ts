import {
  didYouMean,
  failure,
  inMajorUnits,
  isInPercent,
  success,
  UNDECLARED_FACTOR,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { constant, levelOf } from './combinators.ts';
import { mapped } from './compose.ts';
import { Currencies } from './currencies.ts';
import type { ConstantOrName } from './fields.ts';
import { FuturesCurve } from './futures-curve.ts';
import { buildSurface, type Surface } from './options/surface.ts';
import type { Pricer, Valuation } from './pricer.ts';
import { buildCurve } from './rates/build-curve.ts';
import { flatCurve, type Curve } from './rates/curve.ts';
import { remembered } from './rates/remembered.ts';

/** What a derivative needs to know of the instrument that it is written on. */
export interface DeclaredInstrument {
  readonly kind: string;
  readonly currency?: string;
  readonly underlying?: string;
  readonly expiry?: number;
  readonly multiplier?: number;
  readonly basis?: number;
}

/** The desk's definitions, against which an instrument's terms are resolved. */
export class PricingContext {
  readonly currencies: Currencies;
  readonly futuresCurves = new Map<string, Result<FuturesCurve>>();
  readonly surfaces = new Map<string, Result<Surface>>();
  private readonly curves = new Map<string, Result<Curve>>();
  private readonly powers = new Map<string, Pricer>();

  /**
   * `instruments` tells an option that its underlying is a future, or in another currency.
   * `statedOn` gives the day of the last close before an instrument's terms took effect.
   */
  constructor(
    readonly deskCurrency: string,
    private readonly factors: ReadonlyMap<string, FactorDefinition>,
    readonly instruments: ReadonlyMap<string, DeclaredInstrument> = new Map(),
    readonly statedOn: (symbol: string) => number | undefined = () => undefined,
  ) {
    this.currencies = new Currencies(deskCurrency, factors);
    for (const [name, rates] of grouped(factors, ({ kind, curve }) =>
      kind === 'rate' ? curve : undefined,
    ))
      this.curves.set(name, buildCurve(name, rates));
    for (const [name, prices] of grouped(factors, futuresCurveOf)) {
      // With no tenor at all, `curve` is only a name for a scenario to select by.
      if (prices.some(([, { tenor }]) => tenor !== undefined))
        this.futuresCurves.set(name, FuturesCurve.of(name, prices));
    }
    for (const [name, points] of grouped(factors, ({ surface }) => surface))
      this.surfaces.set(name, buildSurface(name, points));
  }

  declares(factor: string): boolean {
    return this.factors.has(factor);
  }

  /** level ^ exponent, which the options that follow one index with one beta compute once. */
  powerOf(factor: string, exponent: number): Pricer {
    const key = `${exponent} ${factor}`;
    if (!this.powers.has(key)) {
      const raised = mapped(levelOf(factor), (level) => Math.max(0, level) ** exponent);
      this.powers.set(key, remembered(raised));
    }
    return this.powers.get(key)!;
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
  curve(
    key: string,
    source: ConstantOrName | undefined,
    currency = this.deskCurrency,
  ): Result<Curve> {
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
  fraction(key: string, source: ConstantOrName, kind: 'spread' | 'volatility'): Result<Pricer> {
    if (typeof source === 'number') return success(constant(source));
    const isOfKind = this.factor(source).kind === kind;
    return isOfKind ? success(levelOf(source, 0.01)) : failure(mustBeOfKind(key, source, kind));
  }
}

function grouped(
  factors: ReadonlyMap<string, FactorDefinition>,
  nameOf: (factor: FactorDefinition) => string | undefined,
): Map<string, [string, FactorDefinition][]> {
  const groups = new Map<string, [string, FactorDefinition][]>();
  for (const entry of factors) {
    const name = nameOf(entry[1]);
    if (name === undefined) continue;
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push(entry);
  }
  return groups;
}

function futuresCurveOf({ kind, curve }: FactorDefinition): string | undefined {
  return isInPercent(kind) || kind === 'fx' ? undefined : curve;
}

function mustBeOfKind(key: string, factor: string, kind: string): string {
  return `${key}: ${factor} must be declared as a factor of kind ${kind}, quoted in percent`;
}
