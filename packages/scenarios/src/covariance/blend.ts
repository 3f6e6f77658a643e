import { memo } from '@tailrace/basics';
import type { Covariance } from './correlations.ts';

/** w·Σ₀ + (1 − w)·Σ̂, as volatilities around correlations. */
export function blend<F>(view: Covariance<F>, live: Covariance<F>, w: number): Covariance<F> {
  if (w === 1 || view === live) return view;
  if (w === 0) return live;
  const volatility = memo((factor: F) =>
    Math.sqrt(w * view.volatility(factor) ** 2 + (1 - w) * live.volatility(factor) ** 2),
  );
  const shareOf = (part: Covariance<F>, factor: F): number =>
    part.volatility(factor) / (volatility(factor) || 1);
  const weighted = (figureOf: (part: Covariance<F>) => number): number =>
    w * figureOf(view) + (1 - w) * figureOf(live);

  const correlation = (a: F, b: F): number =>
    a === b
      ? 1
      : weighted(
          (part) => shareOf(part, a) * shareOf(part, b) * part.correlations.correlation(a, b),
        );
  return { volatility, correlations: { correlation } };
}
