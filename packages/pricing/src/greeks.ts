import type { Holdable } from './holdable.ts';
import { referenceDayOf } from './past-closes.ts';
import { varied, type LocalInstrument, type Pricer, type Valuation } from './pricer.ts';

/** Of one unit, in the desk's currency, so that they add up over a book. */
export interface Greeks {
  /** Negative if holding it is a short position in the underlying, or in bonds. */
  readonly notional: number;
  /** S·∂V/∂S over its own prices. On a currency pair, the value of the base leg, or if that is the desk's own, the other. */
  readonly delta: number;
  /** S²Γ/100: the delta that a 1% rise adds. */
  readonly gamma: number;
  /** For a point of implied volatility. */
  readonly vega: number;
  /** The P&L of the next calendar day or up to expiry, cash paid included. */
  readonly theta: number;
  /** For a percentage point on every zero rate. */
  readonly rho: number;
  /** The loss if every zero rate rises by a basis point. */
  readonly dv01: number;
}

type Mark = (pricer: Pricer) => number;

const NONE: Greeks = { notional: 0, delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0, dv01: 0 };
const BASIS_POINT = 1e-4;
const POINT = 0.01;

/** The Greeks of any kind of instrument, from its pricer and from bumped valuations. */
export function greeksOf(
  { local, conversion, lastDay = Infinity }: Holdable,
  at: Valuation,
  levelOf: (factor: string) => number,
): Greeks {
  if (at.day >= lastDay) return NONE;
  const levelsOf = ({ factors }: Pricer): number[] => factors.map((factor) => levelOf(factor));
  const fx = conversion ? conversion.value(levelsOf(conversion)) : 1;
  const mark: Mark = (pricer) => fx * pricer.value(levelsOf(pricer));

  const notional = mark(local.notional(at));
  if (local.isStatic) {
    return { notional, delta: notional, gamma: 0, vega: 0, theta: 0, rho: 0, dv01: 0 };
  }

  const unit = local.unit(at);
  const levels = levelsOf(unit);
  const { priceFactors = [] } = local;
  const overPrices = (derivatives: readonly number[] | undefined, order: number): number =>
    levels.reduce((sum, level, i) => {
      const counts = derivatives && priceFactors.includes(unit.factors[i]!);
      return counts ? sum + fx * level ** order * derivatives[i]! : sum;
    }, 0);

  const value = fx * unit.value(levels);
  const { rateShift = 0 } = at;
  const [ratesUp, ratesDown] = [BASIS_POINT, -BASIS_POINT].map((shift) =>
    mark(local.unit(varied(at, { rateShift: rateShift + shift }))),
  ) as [number, number];
  const inPrices = overPrices(priceFactors.length > 0 ? unit.deltas(levels) : undefined, 1);
  // The value is the sum of the pair's two legs, and S·∂V/∂S is the base currency's.
  const delta = local.isInverse ? value - inPrices : inPrices;
  return {
    notional: local.isInverse ? -notional : notional,
    delta: local.foreignAmounts ? mark(local.foreignAmounts(at)) : delta,
    gamma: POINT * overPrices(unit.gammas?.(levels), 2),
    vega: vega(local, at, mark, value),
    theta: local.lastDay === undefined ? 0 : worthTomorrow(local, at, mark) - value,
    rho: (POINT * (ratesUp - ratesDown)) / (2 * BASIS_POINT),
    dv01: value - ratesUp,
  };
}

function vega(local: LocalInstrument, at: Valuation, mark: Mark, value: number): number {
  const bumped = (bump: number): number => {
    const impliedVolatility = (underlying: string, volatility: number): number =>
      (at.impliedVolatility?.(underlying, volatility) ?? volatility) + bump;
    return mark(local.unit(varied(at, { impliedVolatility })));
  };
  const up = bumped(BASIS_POINT);
  return up === value ? 0 : (POINT * (up - bumped(-BASIS_POINT))) / (2 * BASIS_POINT);
}

function worthTomorrow(local: LocalInstrument, at: Valuation, mark: Mark): number {
  const { lastDay = Infinity } = local;
  const tomorrow = varied(at, {
    referenceDay: referenceDayOf(at),
    day: Math.min(at.day + 1, lastDay),
  });
  const paid = local.paidOut?.(at.day, tomorrow.day, tomorrow);
  return (tomorrow.day < lastDay ? mark(local.unit(tomorrow)) : 0) + (paid ? mark(paid) : 0);
}
