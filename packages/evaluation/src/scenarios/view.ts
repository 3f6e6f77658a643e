import { success, weakMemo, type Result } from '@tailrace/basics';
import type { CorrelationOutcome, Scenario } from '@tailrace/events';
import type { Correlations, Covariance } from '@tailrace/scenarios';
import { NOW } from '../instruments/point.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { LiveMarket } from '../market/live-market.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import type { View } from '../sums/view.ts';
import { StressedPoint, type ResolvedScenario } from './stressed-point.ts';

export type Weights = Pick<Scenario, 'weight' | 'covarianceWeight'>;

export const VIEW_PARTS = ['mean', 'volatility', 'correlation'] as const;
export type ViewPart = (typeof VIEW_PARTS)[number];

export function liveView(live: LiveMarket): View {
  const covariance = success(live.estimates);
  return { point: NOW, covarianceWeight: 1, covarianceFor: () => covariance };
}

/**
 * Zangari (1998), equation 2: returns have mean w·μ₀ and covariance v·Σ₀ + (1 − v)·Σ̂, where μ₀ and
 * Σ₀ are the view's, and v is w unless it has a weight of its own.
 */
export class WeightedView implements View {
  readonly weight: number;
  readonly covarianceWeight: number;
  /** The mean. */
  readonly point: StressedPoint;
  private readonly hasCorrelations: boolean;
  private wholeView?: WeightedView;

  /** A part of the view that is not among `parts` stays as it is live. */
  constructor(
    readonly resolved: ResolvedScenario,
    { weight, covarianceWeight = weight }: Weights,
    private readonly parts: readonly ViewPart[] = VIEW_PARTS,
  ) {
    this.weight = weight;
    this.hasCorrelations = parts.includes('correlation');
    this.covarianceWeight = covarianceWeight;
    this.point = new StressedPoint(resolved, parts.includes('mean') ? weight : 0);
  }

  /** The same parts of the view, with none of history blended in. */
  get whole(): WeightedView {
    if (this.weight === 1 && this.covarianceWeight === 1) return this;
    return (this.wholeView ??= new WeightedView(this.resolved, { weight: 1 }, this.parts));
  }

  covarianceFor(portfolio: Portfolio): Result<Covariance<LiveFactor>> {
    const { live, covariance } = this.resolved;
    if (!this.hasCorrelations) return this.around(live);
    const stressed = covariance.correlationsAmong(portfolio);
    return stressed.ok ? this.around(stressed.value) : stressed;
  }

  /** What the view did to the correlations that `covarianceFor` gave. */
  outcomesFor(
    portfolio: Portfolio,
    { correlations }: Covariance<LiveFactor>,
  ): CorrelationOutcome[] | undefined {
    if (!this.hasCorrelations) return undefined;
    return this.resolved.covariance.outcomesFor(portfolio, correlations);
  }

  /** Portfolios with the same correlations get the same object, and so share its lane's table. */
  private readonly around = weakMemo(
    (correlations: Correlations<LiveFactor>): Result<Covariance<LiveFactor>> => {
      const { live, covariance, targets } = this.resolved;
      const hasVolatilities =
        this.parts.includes('volatility') &&
        (targets.volatilityMultiples.size > 0 || targets.covariancePeriod !== undefined);
      if (!hasVolatilities && correlations === live) return success(live.estimates);
      const { volatility } = hasVolatilities ? covariance : live.estimates;
      return success({ volatility, correlations });
    },
  );
}
