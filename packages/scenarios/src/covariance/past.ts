import { memo, seriesDot } from '@tailrace/basics';
import type { Covariance } from './correlations.ts';

/** The covariance of some days' returns, about a mean of zero. `weights` add up to 1. */
export function pastCovariance<F>(
  returnsOf: (factor: F) => Float64Array,
  weights?: Float64Array,
): Covariance<F> {
  const scaled = memo((factor: F) => {
    const returns = returnsOf(factor);
    const weighted = returns.map(
      (value, k) => value * Math.sqrt(weights?.[k] ?? 1 / returns.length),
    );
    const volatility = Math.sqrt(seriesDot(weighted, weighted));
    // A factor that never moved is correlated with nothing.
    return { volatility, direction: weighted.map((value) => value / (volatility || 1)) };
  });

  const variance = (factors: readonly F[], risks: readonly number[]): number => {
    let pnl: Float64Array | undefined;
    let unshared = 0;
    for (const [i, factor] of factors.entries()) {
      const { volatility, direction } = scaled(factor);
      pnl ??= new Float64Array(direction.length);
      for (let k = 0; k < pnl.length; k++) pnl[k]! += risks[i]! * direction[k]!;
      if (volatility === 0) unshared += risks[i]! ** 2;
    }
    return unshared + (pnl ? seriesDot(pnl, pnl) : 0);
  };
  return {
    volatility: (factor) => scaled(factor).volatility,
    correlations: {
      correlation: (a, b) => (a === b ? 1 : seriesDot(scaled(a).direction, scaled(b).direction)),
      variance,
    },
  };
}
