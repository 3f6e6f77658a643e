// The distribution of a second-order P&L under normal returns, from a portfolio's moments.
import type { DeltaGammaPnl } from '@tailrace/kernels';
import {
  deltaGammaLoss,
  deltaGammaTail,
  type LossDistribution,
  type TailRisk,
} from '@tailrace/measures';
import type { Moments } from '../sums/variance.ts';

export function tailOf(moments: Moments, confidence: number): TailRisk {
  return deltaGammaTail(pnlOf(moments), confidence);
}

/** The whole distribution behind `tailOf`. */
export function lossOf(moments: Moments): LossDistribution {
  return deltaGammaLoss(pnlOf(moments));
}

function pnlOf({ curved, curvatures, covariances, covariance, variance }: Moments): DeltaGammaPnl {
  if (curved.length === 0) return { curvatures, correlations: curvatures, covariances, variance };
  // A factor may be curved only under another view of the batch, which must not change these bits.
  const isCurved = (_: unknown, i: number): boolean => curvatures[i] !== 0;
  const factors = curved.filter(isCurved);
  const size = factors.length;
  const { correlation } = covariance.correlations;
  const correlations = new Array<number>(size * size).fill(0);
  for (let i = 1; i < size; i++)
    for (let j = 0; j < i; j++) correlations[i * size + j] = correlation(factors[i]!, factors[j]!);
  return {
    curvatures: curvatures.filter(isCurved),
    correlations,
    covariances: covariances.filter(isCurved),
    variance,
  };
}
