// VaR moves everything on one factor as one, so contracts of different expiries offset each other
// perfectly, as do options on different underlyings that take their volatility from one index. The
// amount left out is what their risk gains once they are allowed to move apart.
import { memo } from '@tailrace/basics';
import type { RiskNotInVar } from '@tailrace/events';
import type { Instrument } from '@tailrace/pricing';
import type { Priced } from '../../instruments/unit.ts';
import type { LiveFactor } from '../../market/live-factor.ts';
import type { Stages } from '../../stages.ts';
import type { Portfolio } from '../../sums/portfolio.ts';
import { CORRELATION_DECAY, VOLATILITY } from './calibration.ts';
import { Carriers, yearsToRun, type Holding, type Severity } from './estimate.ts';

/** A position's stake in a shared factor, for delivery in so many years. */
interface Leg extends Holding {
  readonly years: number;
  /** The option's underlying, if the factor is its volatility. */
  readonly name?: string;
  /** Its terms say that the factor is not its own volatility. */
  readonly isBorrowed?: boolean;
}

/** A leg's P&L for one standard deviation of the factor. */
type RiskOf = (leg: Leg) => number;

export function sharedFactorRisks(
  at: Stages,
  portfolio: Portfolio,
  derivatives: readonly Holding[],
  { deviations, days }: Severity,
): RiskNotInVar[] {
  const [prices, volatilities] = legsByFactor(at, derivatives);
  if (prices.size + volatilities.size === 0) return [];
  if (prices.size > 0) addSpotLegs(portfolio, prices);

  const estimate = (
    risk: RiskNotInVar['risk'],
    groups: ReadonlyMap<LiveFactor, readonly Leg[]>,
  ): RiskNotInVar[] => {
    const sizes = new Map<string, number>();
    let variance = 0;
    for (const [factor, legs] of groups) {
      const riskOf: RiskOf = ({ unit, quantity }) => quantity * unitRisk(at, unit, factor);
      const gained = deviationGained(factor, legs, riskOf);
      if (gained <= 0) continue;
      variance += gained ** 2;
      for (const leg of legs) sizes.set(leg.unit.symbol, riskOf(leg));
    }
    const carriers = new Carriers();
    for (const [symbol, size] of sizes) carriers.add(symbol, size);
    return carriers.entry(risk, deviations * Math.sqrt(days * variance));
  };
  return [
    ...estimate('shared-underlying', prices),
    ...estimate('borrowed-volatility', volatilities),
  ];
}

/** Dated contracts by the factor that prices them, and options by the factor of their volatility. */
function legsByFactor(
  { state, marks }: Stages,
  derivatives: readonly Holding[],
): [Map<LiveFactor, Leg[]>, Map<LiveFactor, Leg[]>] {
  const [prices, volatilities] = [new Map<LiveFactor, Leg[]>(), new Map<LiveFactor, Leg[]>()];
  const add = (groups: typeof prices, symbol: string, leg: Leg): void => {
    const factor = leg.unit.factors.find((each) => each.symbol === symbol);
    if (factor && !groups.get(factor)?.push(leg)) groups.set(factor, [leg]);
  };
  for (const holding of derivatives) {
    const { symbol, instrument } = holding.unit;
    const { terms, contract, volatility } = sharingOf(state.catalogue.defined.instrument, symbol);
    if (contract) {
      // A contract on a curve has several factors, and its own place among them.
      const { factors, priceFactors = [] } = instrument.local;
      const [factor, ...others] = contract === terms ? factors : priceFactors;
      const years = yearsToRun(contract, marks.valuation);
      if (factor && others.length === 0) add(prices, factor, { ...holding, years });
    }
    if (volatility) {
      const [years, name] = [yearsToRun(terms, marks.valuation), instrument.underlying];
      add(volatilities, volatility.factor, { ...holding, years, name, ...volatility });
    }
  }
  return [prices, volatilities];
}

interface Sharing {
  readonly terms: Instrument;
  /** The dated future that it is, or is an option on, unless that has a factor to itself. */
  readonly contract?: Instrument;
  readonly volatility?: { readonly factor: string; readonly isBorrowed: boolean };
}

function sharingOf(defined: ReadonlyMap<string, Instrument>, symbol: string): Sharing {
  const terms = defined.get(symbol)!;
  const name = terms.kind === 'option' ? terms.underlying : symbol;
  const written = defined.get(name);
  const isShared = written?.kind === 'future' && (written.underlying ?? name) !== name;
  const contract = isShared && written.expiry !== undefined ? written : undefined;
  const source = terms.kind === 'option' ? terms.impliedVolatility : undefined;
  const volatility = typeof source === 'string' ? { factor: source, isBorrowed: false } : undefined;
  return { terms, contract, volatility };
}

/** Whatever else rests on the factor is for delivery now. */
function addSpotLegs({ terms }: Portfolio, prices: ReadonlyMap<LiveFactor, Leg[]>): void {
  const dated = memo((legs: readonly Leg[]) => new Set(legs.map(({ unit }) => unit)));
  for (const { unit, quantity } of terms) {
    for (const factor of unit.factors) {
      const legs = prices.get(factor);
      if (!legs || dated(legs).has(unit)) continue;
      dated(legs).add(unit);
      legs.push({ unit, quantity, years: 0 });
    }
  }
}

function unitRisk({ basis }: Stages, unit: Priced, factor: LiveFactor): number {
  const { exposures } = basis.slopesNow(unit);
  const sum = exposures.reduce((all, one, i) => (unit.factors[i] === factor ? all + one : all), 0);
  return sum * factor.volatility;
}

/** The legs' standard deviation as they really move, less the one that VaR sees. */
function deviationGained(factor: LiveFactor, legs: readonly Leg[], riskOf: RiskOf): number {
  const [{ years, name }] = legs as [Leg];
  const isBorrowed = legs.some((leg) => leg.isBorrowed === true || leg.name !== name);
  if (!isBorrowed && legs.every((leg) => leg.years === years)) return 0;

  const isCarried = factor.kind === 'equity' || factor.kind === 'fx';
  const decay = isCarried ? CORRELATION_DECAY.carried : CORRELATION_DECAY.other;
  const { net, variance } = alongCurve(legs, riskOf, decay);
  let own = 0;
  for (const each of new Set(isBorrowed ? legs.map((leg) => leg.name) : [])) {
    const named = legs.filter((leg) => leg.name === each);
    own += alongCurve(named, riskOf, decay).variance;
  }
  return Math.sqrt(variance + (1 - VOLATILITY.shares.market) * own) - Math.abs(net);
}

/** Σᵢⱼ rᵢ·rⱼ·exp(−decay·|tᵢ − tⱼ|), in one pass from the nearest delivery to the furthest. */
function alongCurve(
  legs: readonly Leg[],
  riskOf: RiskOf,
  decay: number,
): { net: number; variance: number } {
  // Legs of one date are netted first, so that an exact hedge leaves no rounding.
  const byYears = new Map<number, number>();
  for (const leg of legs) byYears.set(leg.years, (byYears.get(leg.years) ?? 0) + riskOf(leg));
  let [net, variance, nearer, last] = [0, 0, 0, -Infinity];
  for (const [years, risk] of [...byYears].sort(([a], [b]) => a - b)) {
    nearer *= Math.exp(-decay * (years - last));
    variance += risk * (risk + 2 * nearer);
    [net, nearer, last] = [net + risk, nearer + risk, years];
  }
  return { net, variance: Math.max(0, variance) };
}
