import { normalTail, portfolioDeviation, quadraticTail, type TailRisk } from '@tailrace/measures';
import type { Correlation } from '@tailrace/stress';
import { levelPerReturn } from '@tailrace/volatility';
import type { LiveFactor } from '../evaluate/live-market.ts';
import type { Portfolio, Priced } from '../evaluate/portfolio.ts';
import { memo, weakMemo } from '../memo.ts';

/** P&L ≈ Σ risk·z + ½ Σ curvature·z², where z is each factor's standardised return. */
export interface Expansion {
  readonly factors: readonly LiveFactor[];
  readonly risks: readonly number[];
  readonly curvatures: readonly number[];
}

/** A day's returns as jointly normal around a point. Greeks are taken there. */
export class NormalModel {
  constructor(
    readonly levelOf: (factor: LiveFactor) => number,
    private readonly volatility: (factor: LiveFactor) => number,
    private readonly correlation: Correlation<LiveFactor>,
  ) {}

  /** Returns apply to today's levels, so a share's risk is the same around any point. */
  readonly ofUnit = memo(({ pricer, factors }: Priced): Expansion => {
    const levels = factors.map(this.levelOf);
    const steps = factors.map((f) => levelPerReturn(f.returns, f.level) * this.volatility(f));
    const gammas = pricer.gammas?.(levels);
    return {
      factors,
      risks: pricer.deltas(levels).map((delta, i) => delta * steps[i]!),
      curvatures: steps.map((step, i) => (gammas?.[i] ?? 0) * step * step),
    };
  });

  readonly expansion = weakMemo((portfolio: Portfolio): Expansion => {
    const factors = [...portfolio.factors];
    const places = new Map(factors.map((factor, place) => [factor, place]));
    const [risks, curvatures] = [factors.map(() => 0), factors.map(() => 0)];
    for (const { quantity, unit } of portfolio.held) {
      const own = this.ofUnit(unit);
      for (const [i, factor] of unit.factors.entries()) {
        risks[places.get(factor)!]! += quantity * own.risks[i]!;
        curvatures[places.get(factor)!]! += quantity * own.curvatures[i]!;
      }
    }
    return { factors, risks, curvatures };
  });

  /** The covariance of the portfolio's linear P&L with any factor's standardised return. */
  readonly covarianceWith = weakMemo((portfolio: Portfolio) => {
    const { factors, risks } = this.expansion(portfolio);
    return memo((other: LiveFactor) =>
      factors.reduce((sum, factor, i) => sum + risks[i]! * this.correlation(factor, other), 0),
    );
  });

  /** √(e′Σe): the standard deviation of the linear P&L. */
  readonly deviation: (portfolio: Portfolio) => number = weakMemo((portfolio: Portfolio) => {
    if (!portfolio.parts) {
      const { factors, risks } = this.expansion(portfolio);
      return portfolioDeviation(risks, this.byPlace(factors));
    }
    const { base, change } = portfolio.parts;
    const { factors, risks } = this.expansion(change);
    const withBase = this.covarianceWith(base);
    const shared = factors.reduce((sum, factor, i) => sum + risks[i]! * withBase(factor), 0);
    const variance = this.deviation(base) ** 2 + 2 * shared + this.deviation(change) ** 2;
    return Math.sqrt(Math.max(variance, 0));
  });

  readonly pnlAtMean: (portfolio: Portfolio) => number = weakMemo((portfolio: Portfolio) => {
    const { parts } = portfolio;
    return parts
      ? this.pnlAtMean(parts.base) + this.pnlAtMean(parts.change)
      : portfolio.pnlAt(this.levelOf);
  });

  deltaGammaTail(portfolio: Portfolio, confidence: number): TailRisk {
    return portfolio.hasGamma
      ? this.tailOf(this.expansion(portfolio), confidence)
      : normalTail(this.deviation(portfolio), confidence);
  }

  tailOf({ factors, risks, curvatures }: Expansion, confidence: number): TailRisk {
    return quadraticTail(risks, curvatures, this.byPlace(factors), confidence);
  }

  private byPlace(factors: readonly LiveFactor[]): (i: number, j: number) => number {
    return (i, j) => this.correlation(factors[i]!, factors[j]!);
  }
}
