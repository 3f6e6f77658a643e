import { failure, success, type Result } from '@tailrace/basics';
import type { Measure } from '@tailrace/events';
import { daysNeeded, exactly, percent } from './counting.ts';
import { massesOf, massOf, type Masses } from './weights.ts';
import { outcomeWhere, worstOutcomes } from './worst-outcomes.ts';

/** An outcome's index, and its part in a figure: the figure is −Σ weight·pnl[outcome]. */
export interface Share {
  readonly outcome: number;
  readonly weight: number;
}

/** Each list sums to 1, and has the worst outcome first and the earlier of a tie first. */
export interface TailShares {
  readonly var: Share[];
  readonly es: Share[];
}

/**
 * The outcomes that make up VaR and ES. Applied to the P&L of a book's parts, the same shares give
 * components that add up to the book's figure.
 *
 * Lay the outcomes end to end, worst first, each as long as its probability. ES is their mean from
 * 0 to 1 − c. VaR is the one at 1 − c: where two meet there, the worse (`ceiling`) or the milder
 * (`floor-plus-one`). `linear` is their mean over a band one effective outcome wide, which with
 * equal weights is the interpolation of Excel and numpy.
 */
export function tailShares(
  pnl: Float64Array,
  confidence: number,
  quantile: Measure['quantile'],
  weights?: Float64Array,
): Result<TailShares> {
  const masses = massesOf(pnl.length, weights);
  const need = daysNeeded(confidence);
  if (masses.count < need) {
    return failure(
      `a ${percent(confidence)} figure needs ${need} days of history, and there are ${masses.count}`,
    );
  }

  const tail = exactly(masses.total * (1 - confidence));
  const bandWidth = masses.total / masses.effectiveCount;
  const bandStart = exactly((masses.total - bandWidth) * (1 - confidence));
  const worst = worstOutcomes(pnl, masses, quantile === 'linear' ? bandStart + bandWidth : tail);
  if (!worst.ok) return worst;

  const es = sharesOfBand(worst.value, masses, 0, tail);
  if (quantile === 'linear') {
    return success({ var: sharesOfBand(worst.value, masses, bandStart, bandWidth), es });
  }
  const outcome = outcomeWhere(worst.value, masses, (mass) =>
    quantile === 'ceiling' ? exactly(mass - tail) >= 0 : exactly(mass - tail) > 0,
  );
  return success({ var: [{ outcome, weight: 1 }], es });
}

function sharesOfBand(
  worst: readonly number[],
  masses: Masses,
  start: number,
  width: number,
): Share[] {
  const shares: Share[] = [];
  const end = start + width;
  let from = 0;
  for (const outcome of worst) {
    const to = from + massOf(masses, outcome);
    const inside = Math.min(to, end) - Math.max(from, start);
    if (inside > 0) shares.push({ outcome, weight: inside / width });
    if (exactly(to - end) >= 0) break;
    from = to;
  }
  return shares;
}
