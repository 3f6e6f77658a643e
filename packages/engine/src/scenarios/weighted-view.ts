import {
  memo,
  success,
  type CorrelationOutcome,
  type Result,
  type Scenario,
} from '@tailrace/events';
import { aroundLoss, type LossDistribution } from '@tailrace/measures';
import { blend, type Correlations, type Covariance } from '@tailrace/stress';
import type { LiveFactor } from '../evaluate/live-market.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import { NormalModel } from '../methods/normal/normal-model.ts';
import { plainVarianceUnder } from './plain-view.ts';
import type { ScenarioModel } from './scenario-model.ts';
import { StressedPoint } from './stressed-point.ts';

export type Weights = Pick<Scenario, 'weight' | 'covarianceWeight'>;

export const VIEW_PARTS = ['mean', 'volatility', 'correlation'] as const;
export type ViewPart = (typeof VIEW_PARTS)[number];

/** The distribution of one book's returns around the view's mean. */
export interface Dispersion {
  readonly covariance: Covariance<LiveFactor>;
  readonly normal: NormalModel;
  readonly outcomes?: CorrelationOutcome[];
}

/**
 * Zangari (1998), equation 2: returns have mean w·μ₀ and covariance v·Σ₀ + (1 − v)·Σ̂, where μ₀ and
 * Σ₀ are the view's, and v is w unless it has a weight of its own.
 */
export class WeightedView {
  readonly weight: number;
  readonly covarianceWeight: number;
  readonly mean: StressedPoint;

  /** A part of the view that is not among `parts` stays as it is live. */
  constructor(
    readonly model: ScenarioModel,
    { weight, covarianceWeight = weight }: Weights,
    private readonly parts: readonly ViewPart[] = VIEW_PARTS,
  ) {
    this.weight = weight;
    this.covarianceWeight = covarianceWeight;
    const share = parts.includes('mean') ? weight : 0;
    this.mean = share === 1 ? model.point : new StressedPoint(model, share);
  }

  /** The same parts of the view, with none of history blended in. */
  get whole(): WeightedView {
    return this.parts === VIEW_PARTS
      ? this.model.wholeView
      : new WeightedView(this.model, { weight: 1 }, this.parts);
  }

  dispersionOf(portfolio: Portfolio): Result<Dispersion> {
    const { at, covariance } = this.model;
    const stressed = this.parts.includes('correlation')
      ? covariance.correlationsAmong(portfolio)
      : success({ correlations: at.live, outcomes: undefined });
    if (!stressed.ok) return stressed;
    const { correlations, outcomes } = stressed.value;
    if (correlations === at.live && this.leavesRiskOf(portfolio)) {
      return success({ covariance: at.live.estimates, normal: at.normal });
    }
    const blended = this.blended(correlations);
    return success({ covariance: blended.covariance, normal: blended.normal, outcomes });
  }

  /** Over the horizon, which scales the dispersion and not the moves. */
  losses(portfolio: Portfolio, { normal }: Dispersion, horizon: number): LossDistribution {
    return aroundLoss(-this.mean.pnl(portfolio), Math.sqrt(horizon), normal.losses(portfolio));
  }

  /** Moves alone do not change a straight line's risk, which the parametric measure has already. */
  private leavesRiskOf(portfolio: Portfolio): boolean {
    const { covariancePeriod, impliedVolatility } = this.model.targets;
    if (covariancePeriod || impliedVolatility.size > 0) return false;
    const isLinear = portfolio.isPlain || portfolio.held.every(({ unit }) => unit.pricer.isLinear);
    return isLinear && !portfolio.someFactor(this.isRescaled);
  }

  private readonly isRescaled = ({ symbol }: LiveFactor): boolean =>
    this.model.targets.volatilityMultiples.has(symbol);

  private readonly blended = memo((correlations: Correlations<LiveFactor>) => {
    const { at, covariance: view, targets } = this.model;
    const live = at.live.estimates;
    const hasVolatilities =
      this.parts.includes('volatility') &&
      (targets.volatilityMultiples.size > 0 || targets.covariancePeriod !== undefined);
    const volatility = hasVolatilities ? view.volatility : live.volatility;
    const isLive = !hasVolatilities && correlations === live.correlations;
    const covariance = isLive
      ? live
      : blend({ volatility, correlations }, live, this.covarianceWeight);
    const underView = plainVarianceUnder(this.model, correlations, hasVolatilities);
    const v = this.covarianceWeight;
    const plainVariance =
      underView && v < 1
        ? (portfolio: Portfolio) => v * underView(portfolio) + (1 - v) * at.plain.live(portfolio)
        : underView;
    return { covariance, normal: new NormalModel(this.mean, covariance, plainVariance) };
  });
}
