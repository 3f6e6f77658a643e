// What keeps a formula's figure sensible over a long horizon, where an option is far from a straight line.
import type { TailRisk } from '@tailrace/measures';
import type { Portfolio } from '../sums/portfolio.ts';
import type { Moments } from '../sums/variance.ts';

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
export function premiumAtRisk(portfolio: Portfolio): number | undefined {
  if (!portfolio.hasGamma || portfolio.weights.every((quantity) => quantity < 0)) return undefined;
  let premium = 0;
  for (const { quantity, unit } of portfolio.terms) {
    if (unit.factors.length === 0) continue;
    if (quantity < 0 || unit.instrument.underlying === undefined) return undefined;
    premium += quantity * unit.value;
  }
  return premium;
}

/** Greeks know nothing of an option's floor at zero. `otherLoss` is any loss beside the options'. */
export function withinPremium(risk: TailRisk, portfolio: Portfolio, otherLoss = 0): TailRisk {
  const premium = premiumAtRisk(portfolio);
  if (premium === undefined) return risk;
  const most = premium + otherLoss;
  return { var: Math.min(risk.var, most), es: Math.min(risk.es, most) };
}
