// Delta-gamma VaR: the tail of a P&L that is quadratic in normal factors. The distribution is
// inverted numerically and not matched by moments, so it holds for a book of gamma alone. The
// method is in packages/kernels/c/delta-gamma-terms.h and delta-gamma-tail.h.
import { DeltaGamma, type DeltaGammaPnl } from '@tailrace/kernels';
import { aroundLoss, normalLoss, type LossDistribution } from '../loss-distribution.ts';
import { normalTail, portfolioDeviation } from '../normal.ts';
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
 *   curvatures: Float64Array.of(gamma * (S * sigma) ** 2),
 *   correlations: Float64Array.of(1),
 *   covariances: Float64Array.of(risk),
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
  return curvatures.every((curvature) => curvature === 0);
}

/** A perfect hedge can round to a variance just below zero. */
function linearDeviation({ variance }: DeltaGammaPnl): number {
  return Math.sqrt(Math.max(variance, 0));
}

/** The P&L Σ risks[i]·zᵢ + ½ Σ curvatures[i]·zᵢ², for standard normal z. */
export interface QuadraticPnl {
  readonly risks: readonly number[];
  readonly curvatures: readonly number[];
  /** Asked only for the entries below the diagonal. The matrix may be singular. */
  readonly correlation: (i: number, j: number) => number;
  /** x′Rx over the factors at these places, where there is a faster way than pair by pair. */
  readonly variance?: (places: readonly number[], weights: readonly number[]) => number;
}

/** `deltaGammaTail`, for a P&L given factor by factor. */
export function quadraticTail(pnl: QuadraticPnl, confidence: number): TailRisk {
  return deltaGammaTail(curvedPart(pnl), confidence);
}

/** `deltaGammaLoss`, for a P&L given factor by factor. */
export function quadraticLoss(pnl: QuadraticPnl): LossDistribution {
  return deltaGammaLoss(curvedPart(pnl));
}

function curvedPart({ risks, curvatures, correlation, variance }: QuadraticPnl): DeltaGammaPnl {
  if (curvatures.length !== risks.length) {
    throw new RangeError(`${risks.length} risks came with ${curvatures.length} curvatures`);
  }
  const between = (i: number, j: number): number =>
    i === j ? 1 : correlation(Math.max(i, j), Math.min(i, j));
  const places = [...risks.keys()];
  const curved = places.filter((i) => curvatures[i] !== 0);
  const correlations = new Float64Array(curved.length ** 2);
  for (const [a, i] of curved.entries()) {
    for (let b = 0; b < a; b++) correlations[a * curved.length + b] = correlation(i, curved[b]!);
  }
  return {
    curvatures: Float64Array.from(curved, (i) => curvatures[i]!),
    correlations,
    covariances: Float64Array.from(curved, (i) =>
      risks.reduce((sum, risk, j) => sum + risk * between(i, j), 0),
    ),
    variance: variance?.(places, risks) ?? portfolioDeviation(risks, correlation) ** 2,
  };
}
