// Tests state a second-order P&L factor by factor.
import type { LossDistribution } from '../loss-distribution.ts';
import { portfolioDeviation } from '../normal.ts';
import { deltaGammaLoss, deltaGammaTail, type DeltaGammaPnl } from '../quadratic/quadratic-tail.ts';
import type { TailRisk } from '../tail.ts';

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
