// Delta-gamma VaR: the tail of a P&L that is quadratic in normal factors. The distribution is
// inverted numerically and not matched by moments, so it holds for a book of gamma alone. The
// method is in packages/kernels/c/delta-gamma-terms.h and delta-gamma-tail.h.
import { DeltaGamma, type DeltaGammaPnl } from '@tailrace/kernels';
import { aroundLoss, normalLoss, type LossDistribution } from '../loss-distribution.ts';
import { normalTail } from '../normal.ts';
import type { TailRisk } from '../tail.ts';

export type { DeltaGammaPnl };

const kernel = /* @__PURE__ */ new DeltaGamma();

/**
 * VaR and ES. A book that is long gamma can have a negative VaR.
 *
 * @example
 * // For one underlying with price S and daily volatility σ:
 * const risk = delta * S * sigma;
 * const pnl = {
 *   curvatures: [gamma * (S * sigma) ** 2],
 *   correlations: [1],
 *   covariances: [risk],
 *   variance: risk ** 2,
 * };
 * deltaGammaTail(pnl, 0.99);
 */
export function deltaGammaTail(pnl: DeltaGammaPnl, confidence: number): TailRisk {
  return isLinear(pnl)
    ? normalTail(linearDeviation(pnl), confidence)
    : kernel.tail(pnl, confidence);
}

/** The whole distribution of the loss whose tail `deltaGammaTail` gives. */
export function deltaGammaLoss(pnl: DeltaGammaPnl): LossDistribution {
  if (isLinear(pnl)) return normalLoss(linearDeviation(pnl));
  const { terms, deviation } = kernel.terms(pnl);
  if (deviation === 0 || !Number.isFinite(deviation)) return normalLoss(deviation);
  return aroundLoss(0, deviation, { size: 1, beyond: (loss) => kernel.beyond(terms, loss) });
}

function isLinear({ curvatures }: DeltaGammaPnl): boolean {
  for (let i = curvatures.length - 1; i >= 0; i--) if (curvatures[i] !== 0) return false;
  return true;
}

/** A perfect hedge can round to a variance just below zero. */
function linearDeviation({ variance }: DeltaGammaPnl): number {
  return Math.sqrt(Math.max(variance, 0));
}
