import { success, type Result } from '@tailrace/basics';
import type { Measure } from '@tailrace/events';
import { tailShares, type Share, type TailShares } from './tail-shares.ts';
import { varInterval } from './var-interval.ts';

/** Both are positive for a loss. */
export interface TailRisk {
  readonly var: number;
  readonly es: number;
}

/**
 * VaR and ES of a sample of P&L outcomes. With k = n(1 − c), VaR is the ⌈k⌉-th worst
 * (`ceiling`), the (⌊k⌋ + 1)-th (`floor-plus-one`), or interpolated as Excel and numpy do
 * (`linear`). ES is the mean of the worst k, the last counting in part (Acerbi and Tasche, 2002).
 * `weights` gives each outcome a probability of its own, as `tailShares` describes.
 *
 * @example
 * const risk = sampleTail(pnl, 0.99, 'ceiling', ageWeights(pnl.length, 0.99));
 */
export function sampleTail(
  pnl: Float64Array,
  confidence: number,
  quantile: Measure['quantile'],
  weights?: Float64Array,
): Result<TailRisk> {
  const shares = tailShares(pnl, confidence, quantile, weights);
  return shares.ok ? success(tailOver(shares.value, pnl)) : shares;
}

export interface SampleRisk extends TailRisk {
  readonly interval: readonly [low: number, high: number | null];
}

/** `sampleTail` and `varInterval` together. */
export function sampleRisk(
  pnl: Float64Array,
  confidence: number,
  quantile: Measure['quantile'],
  weights?: Float64Array,
  runDays = 1,
): Result<SampleRisk> {
  const tail = sampleTail(pnl, confidence, quantile, weights);
  if (!tail.ok) return tail;
  const interval = varInterval(pnl, confidence, weights, runDays);
  return success({ var: tail.value.var, es: tail.value.es, interval });
}

export function tailOver(shares: TailShares, pnl: ArrayLike<number>): TailRisk {
  const valueAtRisk = lossOver(shares.var, pnl);
  // The mean of a tail of equal losses can round to just below them.
  return { var: valueAtRisk, es: Math.max(valueAtRisk, lossOver(shares.es, pnl)) };
}

/** −Σ weight·pnl[outcome]. On a part of the book's P&L, this is that part's component. */
export function lossOver(shares: readonly Share[], pnl: ArrayLike<number>): number {
  let loss = 0;
  for (const { outcome, weight } of shares) loss -= weight * pnl[outcome]!;
  return loss;
}
