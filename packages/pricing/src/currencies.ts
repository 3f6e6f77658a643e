import {
  failure,
  inMajorUnits,
  success,
  UNDECLARED_FACTOR,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { constant, inverseOf, levelOf, product } from './combinators.ts';
import type { Pricer } from './pricer.ts';

/** An FX factor's level is the price of one unit of `base`, in `quote`. */
export interface Pair {
  readonly base: string;
  readonly quote: string;
}

/** One step from a currency towards the desk's. */
export interface CurrencyLink {
  readonly factor: string;
  readonly toward: string;
  /** The factor prices `toward` in this currency, as USDJPY does for a dollar desk's yen. */
  readonly inverted: boolean;
}

/** The stated pair, or the one in a symbol such as EURUSD or EUR/USD. */
export function pairOf(symbol: string, definition: FactorDefinition): Pair | undefined {
  const [base, quote] =
    definition.pair ?? /^([A-Z]{3})[/._-]?([A-Z]{3})$/.exec(symbol)?.slice(1) ?? [];
  return base === undefined || quote === undefined ? undefined : { base, quote };
}

/** The currencies of a declared FX factor, or of a symbol that spells two. */
export function pairIn({
  symbol,
  factor,
}: {
  symbol: string;
  factor?: FactorDefinition;
}): Pair | undefined {
  if (factor && factor.kind !== 'fx') return undefined;
  // Yahoo's JPY=X is USDJPY.
  const spelled = symbol
    .toUpperCase()
    .replace(/^(?=[A-Z]{3}=X$)/, 'USD')
    .replace(/=X$/, '');
  const pair = pairOf(spelled, factor ?? UNDECLARED_FACTOR);
  return pair && (factor || (isCurrency(pair.base) && isCurrency(pair.quote))) ? pair : undefined;
}

let codes: ReadonlySet<string> | undefined;

/** By ISO 4217, past currencies included. */
export function isCurrency(code: string): boolean {
  if (!/^[A-Z]{3}$/.test(code)) return false;
  return (codes ??= new Set(Intl.supportedValuesOf('currency'))).has(code);
}

/** The shortest chain of FX factors from each currency to the desk's. */
export class Currencies {
  readonly pairs = new Map<string, Pair>();
  /** By currency, nearest to the desk's first. */
  readonly links = new Map<string, CurrencyLink>();
  /** The desk's currency, or the major unit of it. */
  readonly home: string;

  constructor(
    private readonly deskCurrency: string,
    factors: ReadonlyMap<string, FactorDefinition>,
  ) {
    // Sorting makes the choice between two equal routes independent of the order of definition.
    for (const symbol of [...factors.keys()].sort()) {
      const definition = factors.get(symbol)!;
      const pair = definition.kind === 'fx' ? pairOf(symbol, definition) : undefined;
      if (pair) this.pairs.set(symbol, pair);
    }

    this.home = inMajorUnits(deskCurrency).major;
    const reached = new Set([this.home]);
    for (const toward of reached) {
      for (const [factor, { base, quote }] of this.pairs) {
        const other = base === toward ? quote : quote === toward ? base : undefined;
        if (other === undefined || reached.has(other)) continue;
        reached.add(other);
        this.links.set(other, { factor, toward, inverted: base === toward });
      }
    }
  }

  isForeign(currency: string): boolean {
    return inMajorUnits(currency).major !== this.home;
  }

  /** The value of one unit of the currency, in the desk's. Undefined if it is the desk's. */
  rate(currency: string): Result<Pricer | undefined> {
    if (currency === this.deskCurrency) return success(undefined);
    const { major, share } = inMajorUnits(currency);
    const scale = share / inMajorUnits(this.deskCurrency).share;
    const steps = scale === 1 ? [] : [constant(scale)];
    for (let at = major; at !== this.home;) {
      const link = this.links.get(at);
      if (!link) {
        const example = `${major}${this.home}: { kind: fx }`;
        return failure(`no factor links ${major} to ${this.home}; declare one, such as ${example}`);
      }
      steps.push(link.inverted ? inverseOf(link.factor) : levelOf(link.factor));
      at = link.toward;
    }
    return success(steps.reduce(product));
  }
}

/** A value times a `Currencies.rate`, keeping its gammas. */
export function converted(local: Pricer, rate: Pricer | undefined): Pricer {
  if (!rate) return local;
  const pricer = product(local, rate);
  if (!local.gammas) return pricer;

  const split = local.factors.length;
  pricer.gammas = (levels) => {
    const [own, fx] = [levels.slice(0, split), levels.slice(split)];
    const x = rate.value(fx);
    const ownGammas = local.gammas!(own).map((gamma, i) => {
      const link = rate.factors.indexOf(local.factors[i]!);
      if (link < 0) return gamma * x;
      // The premium of a USDJPY option is converted by USDJPY itself: (VX)″ = V″X + 2V′X′ + VX″.
      const slope = rate.deltas(fx)[link]!;
      const curvature = slope ** 2 / x - slope / fx[link]!;
      return gamma * x + 2 * local.deltas(own)[i]! * slope + local.value(own) * curvature;
    });
    return [...ownGammas, ...fx.map(() => 0)];
  };
  return pricer;
}
