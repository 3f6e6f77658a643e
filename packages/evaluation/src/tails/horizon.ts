// What keeps a formula's figure sensible over a long horizon, where an option is far from a straight line.
import { success } from '@tailrace/basics';
import { cappedLoss, type LossDistribution, type TailRisk } from '@tailrace/measures';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import type { Moments } from '../sums/variance.ts';
import { distributionOf, type Estimate } from './estimate.ts';

/**
 * One day's moments over several. Each return's deviation grows with the square root of time, so
 * the P&L from gamma grows in step with time itself.
 */
export function momentsOver(daily: Moments, days: number): Moments {
  if (days === 1) return daily;
  return {
    ...daily,
    variance: days * daily.variance,
    curvatures: daily.curvatures.map((curvature) => days * curvature),
    covariances: daily.covariances.map((covariance) => Math.sqrt(days) * covariance),
  };
}

/** If a portfolio's only risk is options that it has bought, their value: all that it can lose. */
function premiumAtRisk(
  { instruments }: Stages,
  { ids, weights, hasGamma }: Portfolio,
): number | undefined {
  if (!hasGamma) return undefined;
  let premium = 0;
  for (let k = 0; k < ids.length; k++) {
    const [unit, quantity] = [instruments.priced(ids[k]!), weights[k]!];
    if (unit.factors.length === 0) continue;
    if (quantity < 0 || unit.instrument.underlying === undefined) return undefined;
    premium += quantity * unit.value;
  }
  return premium;
}

/** Greeks know nothing of an option's floor at zero. `otherLoss` is any loss beside the options'. */
export function withinPremium(
  at: Stages,
  portfolio: Portfolio,
  risk: TailRisk,
  otherLoss: number,
): TailRisk {
  const premium = premiumAtRisk(at, portfolio);
  if (premium === undefined) return risk;
  const most = premium + otherLoss;
  return { var: Math.min(risk.var, most), es: Math.min(risk.es, most) };
}

/** `withinPremium` for a measure's estimate, with its distribution and its components. */
export function cappedAtPremium(at: Stages, portfolio: Portfolio, estimate: Estimate): Estimate {
  const premium = premiumAtRisk(at, portfolio);
  if (premium === undefined) return estimate;
  const most = premium + (estimate.details?.mean ?? 0);
  const losses = (): LossDistribution => cappedLoss(distributionOf(estimate), premium);
  const es = estimate.es ?? Infinity;
  if (es <= most) return { ...estimate, losses };
  return {
    ...estimate,
    var: Math.min(estimate.var, most),
    es: most,
    losses,
    attribution: () => {
      const parts = estimate.attribution();
      return parts.ok ? success({ ...parts.value, isApproximate: true }) : parts;
    },
  };
}
