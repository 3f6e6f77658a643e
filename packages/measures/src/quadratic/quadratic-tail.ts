import { normalTail } from '../normal.ts';
import type { TailRisk } from '../tail.ts';
import { tailAtSaddle, type TailPoint } from './inversion.ts';
import { saddleBound, standardTerms, type QuadraticPnl, type Term } from './terms.ts';

/** How closely the probability beyond VaR meets 1 − c, as a part of it. */
const TOLERANCE = 1e-9;
/** Newton's method takes about five. This many halvings would exhaust the digits. */
const STEPS_MAX = 60;
/** The most that one step multiplies or divides the saddle by. */
const STRIDE_MAX = 100;
/** A normal with unit variance has its saddle near here at the usual confidences. */
const FIRST_SADDLE = 2.5;

/**
 * VaR and ES by inverting the distribution numerically. It is not matched by moments, so it holds
 * for a book of gamma alone. A book that is long gamma can have a negative VaR.
 *
 * @example
 * // For an underlying with price S and daily volatility σ:
 * const [risks, curvatures] = [[delta * S * sigma], [gamma * (S * sigma) ** 2]];
 * quadraticTail({ risks, curvatures, correlation: () => 1 }, 0.99);
 */
export function quadraticTail(pnl: QuadraticPnl, confidence: number): TailRisk {
  const { terms, deviation } = standardTerms(pnl);
  if (terms.length === 0) return normalTail(deviation, confidence);
  const { loss, excess } = tailWithProbability(terms, 1 - confidence);
  return { var: deviation * loss, es: deviation * (loss + excess / (1 - confidence)) };
}

/**
 * Searches over the saddle rather than the loss. Every saddle below the first singularity gives a
 * loss that can happen, so no step can pass the most that a long option can lose.
 */
function tailWithProbability(terms: readonly Term[], target: number): TailPoint {
  let low = 0;
  let high = saddleBound(terms);
  let saddle = Math.min(FIRST_SADDLE, high / 2);
  for (let steps = 1; ; steps++) {
    const point = tailAtSaddle(terms, saddle);
    const miss = Math.log(point.probability / target);
    if (Math.abs(miss) < TOLERANCE || steps === STEPS_MAX) return point;
    if (miss > 0) low = saddle;
    else high = saddle;

    // Newton's step in the logarithms of both, or else a halving.
    const next = saddle * Math.exp((miss * point.probability) / (point.fall * saddle));
    const from = Math.max(low, saddle / STRIDE_MAX);
    const to = Math.min(high, saddle * STRIDE_MAX);
    saddle = next > from && next < to ? next : Math.sqrt(from * to);
  }
}
