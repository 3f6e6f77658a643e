import { dot, memo } from '@tailrace/events';
import {
  normalLoss,
  normalTail,
  quadraticLoss,
  quadraticTail,
  type LossDistribution,
  type QuadraticPnl,
  type TailRisk,
} from '@tailrace/measures';
import type { Covariance } from '@tailrace/stress';
import { levelPerReturn } from '@tailrace/volatility';
import type { LiveFactor } from '../../evaluate/live-market.ts';
import type { Point } from '../../evaluate/point.ts';
import { perPortfolio, type Portfolio } from '../../evaluate/portfolio.ts';
import type { Priced } from '../../evaluate/units.ts';
import { PlainVariance } from './plain-variance.ts';

/** P&L ≈ Σ risk·z + ½ Σ curvature·z², where z is each factor's standardised return. */
export interface Expansion {
  readonly factors: readonly LiveFactor[];
  readonly risks: readonly number[];
  readonly curvatures: readonly number[];
}

/** The portfolio's factors, and the place among them of each position's factors in turn. */
const layoutOf = perPortfolio((portfolio: Portfolio) => {
  const placeOf = new Map<LiveFactor, number>();
  for (const factor of portfolio.factors) placeOf.set(factor, placeOf.size);
  const places: number[] = [];
  for (const { unit } of portfolio.held)
    for (const factor of unit.factors) places.push(placeOf.get(factor)!);
  return { factors: [...portfolio.factors], places };
});

/** A day's returns as jointly normal around a point. Greeks are taken there. */
export class NormalModel {
  constructor(
    private readonly point: Point,
    private readonly covariance: Covariance<LiveFactor>,
    /** The same variance by a faster way, for the portfolios that `PlainVariance` covers. */
    private readonly plainVariance?: (portfolio: Portfolio) => number,
  ) {}

  /** Returns apply to today's levels, so a share's risk is the same around any point. */
  readonly ofUnit = memo((unit: Priced): Expansion => {
    const { factors } = unit;
    const pricer = this.point.pricer(unit);
    const levels = factors.map(this.point.level);
    const deltas = pricer.deltas(levels);
    const gammas = pricer.gammas?.(levels);
    const risks: number[] = [];
    const curvatures: number[] = [];
    for (let i = 0; i < factors.length; i++) {
      const factor = factors[i]!;
      const step =
        levelPerReturn(factor.returns, factor.level) * this.covariance.volatility(factor);
      risks.push(deltas[i]! * step);
      curvatures.push(gammas ? gammas[i]! * step * step : 0);
    }
    return { factors, risks, curvatures };
  });

  readonly expansion = perPortfolio((portfolio: Portfolio): Expansion => {
    const { factors, places } = layoutOf(portfolio);
    const risks = new Array<number>(factors.length).fill(0);
    const curvatures = new Array<number>(factors.length).fill(0);
    let next = 0;
    for (const { quantity, unit } of portfolio.held) {
      const own = this.ofUnit(unit);
      for (let i = 0; i < own.risks.length; i++) {
        const place = places[next++]!;
        risks[place]! += quantity * own.risks[i]!;
        if (portfolio.hasGamma) curvatures[place]! += quantity * own.curvatures[i]!;
      }
    }
    return { factors, risks, curvatures };
  });

  /** The covariance of the portfolio's linear P&L with any factor's standardised return. */
  readonly covarianceWith = perPortfolio((portfolio: Portfolio) => {
    const { factors, risks } = this.expansion(portfolio);
    const { correlation } = this.covariance.correlations;
    return memo((other: LiveFactor) =>
      factors.reduce((sum, factor, i) => sum + risks[i]! * correlation(factor, other), 0),
    );
  });

  /** Of two portfolios' linear P&L. The work on the first is remembered. */
  covarianceOf(a: Portfolio, b: Portfolio): number {
    const { factors, risks } = this.expansion(b);
    return dot(risks, factors.map(this.covarianceWith(a)));
  }

  /** √(e′Σe): the standard deviation of the linear P&L. */
  deviation(portfolio: Portfolio): number {
    return this.plainVariance && PlainVariance.covers(portfolio)
      ? Math.sqrt(Math.max(this.plainVariance(portfolio), 0))
      : this.deviationByFactor(portfolio);
  }

  private readonly deviationByFactor = perPortfolio((portfolio): number => {
    const { factors, risks } = this.expansion(portfolio);
    return Math.sqrt(Math.max(this.covariance.correlations.variance(factors, risks), 0));
  });

  deltaGammaTail(portfolio: Portfolio, confidence: number): TailRisk {
    return portfolio.hasGamma
      ? this.tailOf(this.expansion(portfolio), confidence)
      : normalTail(this.deviation(portfolio), confidence);
  }

  /** The whole distribution behind `deltaGammaTail`. */
  losses(portfolio: Portfolio): LossDistribution {
    if (!portfolio.hasGamma) return normalLoss(this.deviation(portfolio));
    return quadraticLoss(this.correlated(this.expansion(portfolio)));
  }

  tailOf(expansion: Expansion, confidence: number): TailRisk {
    return quadraticTail(this.correlated(expansion), confidence);
  }

  private correlated({ factors, risks, curvatures }: Expansion): QuadraticPnl {
    const { correlations } = this.covariance;
    return {
      risks,
      curvatures,
      correlation: (i, j) => correlations.correlation(factors[i]!, factors[j]!),
      variance: (places, weights) =>
        correlations.variance(
          places.map((place) => factors[place]!),
          weights,
        ),
    };
  }
}
