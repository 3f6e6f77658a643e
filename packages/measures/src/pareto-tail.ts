import { failure, success, type Result } from '@tailrace/basics';
import { exactly, percent } from './counting.ts';
import { EXCESSES_MIN, fitPareto, type ParetoFit } from './fit-pareto.ts';
import { massesOf, massOf } from './weights.ts';
import { worstOutcomes } from './worst-outcomes.ts';

/** More than half of a sample is not its tail. */
const THRESHOLD_MAX = 0.5;

export interface ParetoRisk {
  readonly var: number;
  /** Null at a shape of 1 or more, where the tail has no finite mean. */
  readonly es: number | null;
}

export interface ParetoTail extends ParetoRisk, ParetoFit {
  /** The worst loss outside the tail, from which the excesses are measured. */
  readonly thresholdLoss: number;
}

/**
 * VaR and ES from a generalised Pareto fitted to the worst of some P&L outcomes, which are equally
 * likely unless `weights` gives their probabilities. A `threshold` of 0.1 fits the worst tenth.
 */
export function paretoTail(
  pnl: Float64Array,
  confidence: number,
  threshold: number,
  weights?: Float64Array,
): Result<ParetoTail> {
  if (!(threshold <= THRESHOLD_MAX && exactly(threshold + confidence) >= 1)) {
    return failure(
      `a Pareto tail at ${percent(confidence)} needs a threshold from ${percent(1 - confidence)} to ${percent(THRESHOLD_MAX)} of the outcomes, and has ${percent(threshold)}`,
    );
  }
  const need = paretoSampleMin(threshold);
  if (pnl.length < need) {
    return failure(
      `a Pareto tail of ${percent(threshold)} needs ${need} days of history, and there are ${pnl.length}`,
    );
  }
  const masses = massesOf(pnl.length, weights);
  const worst = worstOutcomes(pnl, masses, exactly(masses.total * threshold));
  if (!worst.ok) return worst;

  const thresholdLoss = 0 - pnl[worst.value.at(-1)!]!;
  // A loss that ties with the threshold does not exceed it.
  const beyond = worst.value.filter((outcome) => -pnl[outcome]! > thresholdLoss);
  const counts = beyond.map((outcome) => massOf(masses, outcome));
  const fit = fitPareto(
    beyond.map((outcome) => -pnl[outcome]! - thresholdLoss),
    counts,
  );
  if (!fit.ok) return fit;
  const tailMass = counts.reduce((sum, count) => sum + count, 0);
  if (tailMass < exactly(masses.total * (1 - confidence))) {
    return failure(
      `only ${beyond.length} of ${pnl.length} losses exceed the threshold, too few to reach ${percent(confidence)}; put a larger share in the tail`,
    );
  }

  const tail = { ...fit.value, thresholdLoss };
  const tailShare = tailMass / masses.total;
  return success({ ...paretoRisk({ ...tail, tailShare }, confidence), ...tail });
}

/** The fewest outcomes that put enough in the tail to fit it. */
export function paretoSampleMin(threshold: number): number {
  return Math.ceil(exactly(EXCESSES_MIN / threshold));
}

/**
 * McNeil's formulas, for a share of losses that exceed u with shape ξ and scale β:
 *
 *   VaR = u + (β/ξ)·[((1 − c)/share)^(−ξ) − 1]      ES = (VaR + β − ξu)/(1 − ξ)
 */
export function paretoRisk(
  tail: ParetoFit & { readonly thresholdLoss: number; readonly tailShare: number },
  confidence: number,
): ParetoRisk {
  const { shape, scale, thresholdLoss, tailShare } = tail;
  const depth = Math.log(tailShare / (1 - confidence));
  const excess = scale * (shape === 0 ? depth : Math.expm1(shape * depth) / shape);
  const valueAtRisk = thresholdLoss + excess;
  const es = shape < 1 ? valueAtRisk + (scale + shape * excess) / (1 - shape) : null;
  return { var: valueAtRisk, es };
}
