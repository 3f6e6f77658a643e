import { success, type Result } from '@tailrace/basics';
import type { Measure } from '@tailrace/events';
import { tailShares } from './tail-shares.ts';
import { tailOver, type SampleRisk } from './tail.ts';
import { intervalRanks } from './var-interval.ts';

/** How to read the figures off equally likely outcomes, of which only the worst few matter. */
export interface RankedTail {
  /** How many of the worst. */
  readonly count: number;
  /** From their P&L, worst first. */
  riskOf(worst: ArrayLike<number>): SampleRisk;
}

/** The figures that `sampleRisk` gives with no weights, for any sample of this size. */
export function rankedTail(
  size: number,
  confidence: number,
  quantile: Measure['quantile'],
  runDays = 1,
): Result<RankedTail> {
  const ranks = new Float64Array(size);
  for (let rank = 0; rank < size; rank++) ranks[rank] = rank;
  const shares = tailShares(ranks, confidence, quantile);
  if (!shares.ok) return shares;

  // The interval's mild end lies beyond every quantile rule's reach.
  const { low, high } = intervalRanks(size, confidence, runDays);
  const count = Math.min(low, size);
  return success({
    count,
    riskOf: (worst) => {
      const tail = tailOver(shares.value, worst);
      const interval = [0 - worst[count - 1]!, high === 0 ? null : 0 - worst[high - 1]!] as const;
      return { var: tail.var, es: tail.es, interval };
    },
  });
}
