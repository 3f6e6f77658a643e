import {
  failure,
  success,
  type Measure,
  type Result,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import {
  aroundLoss,
  mixtureTail,
  normalTail,
  overHorizon,
  studentTail,
  type TailRisk,
} from '@tailrace/measures';
import type { Portfolio } from '../evaluate/portfolio.ts';
import { OVERFLOW } from '../methods/estimate.ts';
import { simulatedTail } from './view-paths.ts';
import type { Dispersion, WeightedView } from './weighted-view.ts';

type Model = (
  view: WeightedView,
  portfolio: Portfolio,
  dispersion: Dispersion,
  headline: Measure,
) => Result<TailRisk>;

/** Scenario VaR and ES, at the headline measure's confidence and horizon. */
export function scenarioRisk(
  view: WeightedView,
  portfolio: Portfolio,
): Result<TailRisk & Pick<ScenarioResult, 'correlation'>> {
  const { at, scenario } = view.model;
  const { model = 'normal' } = scenario;
  const dispersion = (model === 'mixture' ? view.whole : view).dispersionOf(portfolio);
  if (!dispersion.ok) return dispersion;
  const tail = MODELS[model](view, portfolio, dispersion.value, at.state.catalogue.headline[1]);
  if (!tail.ok) return tail;
  const { var: valueAtRisk, es } = tail.value;
  if (!Number.isFinite(es)) return failure(OVERFLOW);
  return success({ var: valueAtRisk, es, correlation: dispersion.value.outcomes });
}

/** The loss on full revaluation at the mean, plus the delta-gamma VaR around that point. */
const normal: Model = (view, portfolio, dispersion, { confidence, horizon }) => {
  const around = overHorizon(dispersion.normal.deltaGammaTail(portfolio, confidence), horizon);
  return success(less(around, view.mean.pnl(portfolio)));
};

/** Zangari's equation 3: with the weight as its probability the view holds, and otherwise history. */
const mixture: Model = (
  { whole, weight, model },
  portfolio,
  dispersion,
  { confidence, horizon },
) => {
  const history = aroundLoss(0, Math.sqrt(horizon), model.at.normal.losses(portfolio));
  const parts = [
    { probability: 1 - weight, loss: history },
    { probability: weight, loss: whole.losses(portfolio, dispersion, horizon) },
  ];
  return success(mixtureTail(parts, confidence));
};

/**
 * Zangari's Appendix A, where the weights are w = τ/(τ + T) and v = ν/(ν + T) for T observations.
 * The prediction is a Student-t with n = ν + T degrees of freedom and covariance
 *
 *   n/(n − 2) · (1 + 1/(τ + T)) · [Σ + w(1 − v)·μ₀μ₀′]
 */
const student: Model = (view, portfolio, dispersion, headline) => {
  const { weight, covarianceWeight, whole, model } = view;
  const { confidence, horizon } = headline;
  // By default, the number of equal days that would tell as much as the EWMA's.
  const { lambda } = model.at.state.market.covariance;
  const { observations = Math.max(3, (1 + lambda) / (1 - lambda)) } = model.scenario;
  const nu = covarianceWeight < 1 ? observations / (1 - covarianceWeight) : undefined;
  const inflation = (nu ? nu / (nu - 2) : 1) * (1 + (1 - weight) / observations);
  const disagreement = weight * (1 - covarianceWeight);
  if (portfolio.hasGamma) {
    return simulatedTail(view, portfolio, dispersion, headline, { nu, inflation, disagreement });
  }

  const variance =
    horizon * dispersion.normal.deviation(portfolio) ** 2 +
    disagreement * whole.mean.pnl(portfolio) ** 2;
  const deviation = Math.sqrt(inflation * variance);
  const around = nu ? studentTail(deviation, confidence, nu) : normalTail(deviation, confidence);
  return success(less(around, view.mean.pnl(portfolio)));
};

const MODELS: Record<NonNullable<Scenario['model']>, Model> = {
  normal,
  mixture,
  'student-t': student,
  'monte-carlo': simulatedTail,
};

function less(tail: TailRisk, pnl: number): TailRisk {
  return { var: tail.var - pnl, es: tail.es - pnl };
}
