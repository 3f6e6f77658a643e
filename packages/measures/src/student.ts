import density from '@stdlib/stats-base-dists-t-pdf';
import quantile from '@stdlib/stats-base-dists-t-quantile';
import type { TailRisk } from './tail.ts';

/**
 * VaR and ES of a Student-t P&L with zero mean and this standard deviation. Before scaling, the
 * mean beyond the quantile t is f(t)·(ν + t²)/((ν − 1)(1 − c)).
 */
export function studentTail(deviation: number, confidence: number, nu: number): TailRisk {
  const scale = deviation * toUnitVariance(nu);
  const t = quantile(confidence, nu);
  const meanBeyond = (density(t, nu) * (nu + t * t)) / ((nu - 1) * (1 - confidence));
  return { var: scale * t, es: scale * meanBeyond };
}

export function toUnitVariance(nu: number): number {
  if (!(nu > 2 && nu < Infinity)) throw new RangeError(`nu must be finite and above 2, got ${nu}`);
  return Math.sqrt((nu - 2) / nu);
}
