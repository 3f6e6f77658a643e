import { liveVariance, type VarianceModel } from '@tailrace/volatility';
import { seededDraws } from './draws.ts';

export interface PathSettings {
  /** In days. */
  readonly horizon: number;
  readonly paths: number;
  readonly seed: number;
}

export interface Paths {
  /** The total so far, by day ahead and then by path. Index 0 is after one day. */
  readonly cumulative: Float64Array[];
  /** By path: the forecast for the day after the horizon. */
  readonly finalVolatility: Float64Array;
}

/**
 * Each day of each path draws a residual, scales it by the path's volatility, and feeds the return
 * back into the variance. A longer horizon leaves the earlier days as they were.
 */
export function simulatePaths(
  model: VarianceModel,
  firstVariance: number,
  residuals: Float64Array,
  { horizon, paths, seed }: PathSettings,
): Paths {
  const { uniform } = seededDraws(seed, 'bootstrap');
  const variances = new Float64Array(paths).fill(firstVariance);
  const totals = new Float64Array(paths);
  const cumulative: Float64Array[] = [];
  for (let day = 0; day < horizon; day++) {
    for (let path = 0; path < paths; path++) {
      const residual = residuals[Math.floor(uniform() * residuals.length)]!;
      const dayReturn = residual * Math.sqrt(variances[path]!);
      variances[path] = liveVariance(model, variances[path]!, dayReturn, 1);
      totals[path]! += dayReturn;
    }
    cumulative.push(totals.slice());
  }
  return { cumulative, finalVolatility: variances.map(Math.sqrt) };
}
