import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import studentCdf from '@stdlib/stats-base-dists-t-cdf';
import studentDensity from '@stdlib/stats-base-dists-t-pdf';
import { normalDensity } from './normal.ts';
import { toUnitVariance } from './student.ts';

/** What lies at or beyond one loss. */
export interface Beyond {
  /** P(L ≥ loss) */
  readonly probability: number;
  /** E max(L − loss, 0) */
  readonly excess: number;
}

/** A distribution of losses, in the form that a mixture needs. A gain is a negative loss. */
export interface LossDistribution {
  /** A typical magnitude, from which a search can start. */
  readonly size: number;
  beyond(loss: number): Beyond;
}

export function pointLoss(certain: number): LossDistribution {
  return {
    size: Math.abs(certain),
    beyond: (loss) => ({
      probability: Number(certain >= loss),
      excess: Math.max(certain - loss, 0),
    }),
  };
}

/** With zero mean. */
export function normalLoss(deviation: number): LossDistribution {
  if (deviation === 0) return pointLoss(0);
  return {
    size: deviation,
    beyond: (loss) => {
      const z = loss / deviation;
      const probability = normalCdf(-z, 0, 1);
      return { probability, excess: deviation * normalDensity(z) - loss * probability };
    },
  };
}

/** With zero mean and this standard deviation. */
export function studentLoss(deviation: number, nu: number): LossDistribution {
  if (deviation === 0) return pointLoss(0);
  const scale = deviation * toUnitVariance(nu);
  return {
    size: deviation,
    beyond: (loss) => {
      const t = loss / scale;
      const probability = studentCdf(-t, nu);
      const partialMean = (studentDensity(t, nu) * (nu + t * t)) / (nu - 1);
      return { probability, excess: scale * partialMean - loss * probability };
    },
  };
}

/** Of P&L outcomes that are equally likely, or have these probabilities. */
export function sampleLoss(pnl: Float64Array, weights?: Float64Array): LossDistribution {
  return {
    size: pnl.reduce((most, outcome) => Math.max(most, Math.abs(outcome)), 0),
    beyond: (loss) => {
      let [probability, excess] = [0, 0];
      for (let k = 0; k < pnl.length; k++) {
        if (-pnl[k]! < loss) continue;
        const weight = weights?.[k] ?? 1 / pnl.length;
        probability += weight;
        excess += weight * (-pnl[k]! - loss);
      }
      return { probability, excess };
    },
  };
}

/** The distribution of mean + scale × L, for a scale above 0. */
export function aroundLoss(
  mean: number,
  scale: number,
  spread: LossDistribution,
): LossDistribution {
  return {
    size: Math.abs(mean) + scale * spread.size,
    beyond: (loss) => {
      const { probability, excess } = spread.beyond((loss - mean) / scale);
      return { probability, excess: scale * excess };
    },
  };
}

/** The distribution of min(L, most). */
export function cappedLoss(uncapped: LossDistribution, most: number): LossDistribution {
  const { excess: cutOff } = uncapped.beyond(most);
  return {
    size: uncapped.size,
    beyond: (loss) => {
      if (loss > most) return { probability: 0, excess: 0 };
      const { probability, excess } = uncapped.beyond(loss);
      return { probability, excess: excess - cutOff };
    },
  };
}
