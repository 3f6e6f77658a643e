// Scenario VaR and ES, at the headline measure's confidence and horizon.
import { failure, success, type Result } from '@tailrace/basics';
import type { Measure, Scenario, ScenarioResult } from '@tailrace/events';
import {
  aroundLoss,
  mixtureTail,
  normalTail,
  studentTail,
  type LossDistribution,
  type TailRisk,
} from '@tailrace/measures';
import type { Stages } from '../stages.ts';
import { liveMoments } from '../sums/linear-risk.ts';
import type { Needs, Sums } from '../sums/sums.ts';
import type { Moments } from '../sums/variance.ts';
import { OVERFLOW } from '../tails/estimate.ts';
import { momentsOver, withinPremium } from '../tails/horizon.ts';
import { lossOf, tailOf } from '../tails/quadratic.ts';
import type { StressedPoint } from './stressed-point.ts';
import { simulatedTail } from './view-paths.ts';
import type { WeightedView } from './view.ts';

/** `moments` are the portfolio's under the view or, for a mixture, under the whole of it. */
type Model = (
  inputs: { at: Stages; sums: Sums; view: WeightedView; moments: Moments },
  headline: Measure,
) => Result<TailRisk>;

export function tailNeeds(at: Stages, view: WeightedView): Required<Omit<Needs, 'outcomes'>> {
  const { whole } = view;
  const isMixture = view.resolved.scenario.model === 'mixture';
  return { points: [view.point, whole.point], views: isMixture ? [at.liveView, whole] : [view] };
}

export function scenarioTail(
  at: Stages,
  sums: Sums,
  view: WeightedView,
): Result<TailRisk & Pick<ScenarioResult, 'correlation'>> {
  const { model = 'normal' } = view.resolved.scenario;
  const summed = model === 'mixture' ? view.whole : view;
  const found = sums.momentsUnder(summed);
  if (!found.ok) return found;
  const moments = found.value;
  const tail = MODELS[model]({ at, sums, view, moments }, at.state.catalogue.headline[1]);
  if (!tail.ok) return tail;
  if (!Number.isFinite(tail.value.es)) return failure(OVERFLOW);
  const statedLoss = Math.max(0, summed.point.statedLoss(sums.portfolio.book));
  const { var: valueAtRisk, es } = withinPremium(at, sums.portfolio, tail.value, statedLoss);
  return success({
    var: valueAtRisk,
    es,
    correlation: summed.outcomesFor(sums.portfolio, moments.stated),
  });
}

/** On full revaluation, with any loss that the scenario states for the book. */
export function stressedPnl(sums: Sums, point: StressedPoint): number {
  return sums.pnlAt(point) - point.statedLoss(sums.portfolio.book);
}

/** Over the horizon, which scales the dispersion and not the moves. */
export function lossUnder(
  sums: Sums,
  view: WeightedView,
  moments: Moments,
  horizon: number,
): LossDistribution {
  return aroundLoss(-stressedPnl(sums, view.point), 1, lossOf(momentsOver(moments, horizon)));
}

/** The loss on full revaluation at the mean, plus the delta-gamma VaR around that point. */
const normal: Model = ({ sums, view, moments }, { confidence, horizon }) => {
  const around = tailOf(momentsOver(moments, horizon), confidence);
  return success(less(around, stressedPnl(sums, view.point)));
};

/** Zangari's equation 3: with the weight as its probability the view holds, and otherwise history. */
const mixture: Model = ({ at, sums, view, moments }, { confidence, horizon }) => {
  const history = lossOf(momentsOver(liveMoments(at, sums), horizon));
  const parts = [
    { probability: 1 - view.weight, loss: history },
    { probability: view.weight, loss: lossUnder(sums, view.whole, moments, horizon) },
  ];
  return success(mixtureTail(parts, confidence));
};

/**
 * Zangari's Appendix A, where the weights are w = τ/(τ + T) and v = ν/(ν + T) for T observations.
 * The prediction is a Student-t with n = ν + T degrees of freedom and covariance
 *
 *   n/(n − 2) · (1 + 1/(τ + T)) · [Σ + w(1 − v)·μ₀μ₀′]
 */
const student: Model = ({ at, sums, view, moments }, headline) => {
  const { weight, covarianceWeight, whole, resolved } = view;
  const { confidence, horizon } = headline;
  // By default, the number of equal days that would tell as much as the EWMA's.
  const { lambda } = at.live;
  const { observations = Math.max(3, (1 + lambda) / (1 - lambda)) } = resolved.scenario;
  const nu = covarianceWeight < 1 ? observations / (1 - covarianceWeight) : undefined;
  const inflation = (nu ? nu / (nu - 2) : 1) * (1 + (1 - weight) / observations);
  const disagreement = weight * (1 - covarianceWeight);
  if (sums.portfolio.hasGamma) {
    return simulatedTail(view, sums.portfolio, moments, headline, { nu, inflation, disagreement });
  }

  const variance = horizon * moments.variance + disagreement * stressedPnl(sums, whole.point) ** 2;
  const deviation = Math.sqrt(inflation * variance);
  const around = nu ? studentTail(deviation, confidence, nu) : normalTail(deviation, confidence);
  return success(less(around, stressedPnl(sums, view.point)));
};

const MODELS: Record<NonNullable<Scenario['model']>, Model> = {
  normal,
  mixture,
  'student-t': student,
  'monte-carlo': ({ sums, view, moments }, headline) =>
    simulatedTail(view, sums.portfolio, moments, headline),
};

function less(tail: TailRisk, pnl: number): TailRisk {
  return { var: tail.var - pnl, es: tail.es - pnl };
}
