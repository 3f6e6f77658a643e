import { dot, failure, success, type Result } from '@tailrace/basics';
import {
  cappedResidual,
  fitGarch,
  liveVariance,
  type GarchFit,
  type VarianceModel,
} from '@tailrace/volatility';
import { simulatePaths, type Paths, type PathSettings } from './bootstrap-paths.ts';

/** Paths times days. Each is kept, and this many take 200 MB. */
const PATH_DAYS_MAX = 25_000_000;

export interface BootstrapSettings extends PathSettings {
  /** The move since the last close, in the series' units, and the part of the day gone by. */
  readonly today?: { readonly pnl: number; readonly elapsed: number };
}

export interface Bootstrap extends Paths {
  readonly fit: GarchFit;
  /** By day of the series: the forecast made before it. */
  readonly volatilities: Float64Array;
  /** By day of the series: its return over that forecast, capped. Their mean is left in. */
  readonly residuals: Float64Array;
}

/**
 * Barone-Adesi, Bourgoin and Giannopoulos (1997): fits AGARCH to a book's daily P&L, oldest first,
 * and simulates the days ahead from its standardised residuals.
 *
 * @example
 * const run = bootstrapPaths(pnl, { horizon: 10, paths: 10_000, seed: 1 });
 * if (run.ok) risk = sampleTail(run.value.cumulative[9]!, 0.99, 'ceiling');
 */
export function bootstrapPaths(
  returns: ArrayLike<number>,
  settings: BootstrapSettings,
): Result<Bootstrap> {
  const { horizon, paths, today = { pnl: 0, elapsed: 0 } } = settings;
  const tooLong = faultInPathDays(paths, horizon);
  if (tooLong !== undefined) return failure(tooLong);
  const fitted = fitGarch(returns, { model: 'agarch', distribution: 'normal', mean: 'zero' });
  if (!fitted.ok) return failure(`AGARCH cannot be fitted to the book's P&L: ${fitted.reason}`);
  const fit = fitted.value;
  if (fit.doubt !== undefined) return failure(`the AGARCH fit cannot be trusted: ${fit.doubt}`);

  const variance = liveVariance(fit.model, fit.nextVariance, today.pnl, today.elapsed);
  if (!Number.isFinite(variance)) {
    return failure("today's P&L is too large to compute; check the prices behind it");
  }
  const series = new Float64Array(returns);
  const volatilities = pastVolatilities(fit.model, series);
  const residuals = series.map((dayReturn, day) => cappedResidual(dayReturn / volatilities[day]!));
  const simulated = simulatePaths(fit.model, variance, residuals, settings);
  return success({ fit, volatilities, residuals, ...simulated });
}

/** Starts as the fit does: before the series, both h and ε² are its mean square. */
function pastVolatilities(model: VarianceModel, series: Float64Array): Float64Array {
  const { omega, alpha, beta, shift } = model;
  const meanSquare = dot(series, series) / series.length;
  let variance = omega + alpha * (meanSquare + shift * shift) + beta * meanSquare;
  return series.map((dayReturn) => {
    const volatility = Math.sqrt(variance);
    variance = liveVariance(model, variance, dayReturn, 1);
    return volatility;
  });
}

export function faultInPathDays(paths: number, horizon: number): string | undefined {
  if (paths * horizon <= PATH_DAYS_MAX) return undefined;
  return `${paths} paths of ${horizon} days are too many to keep, as the limit is ${PATH_DAYS_MAX / 1e6} million paths times days; ask for ${Math.floor(PATH_DAYS_MAX / horizon)} paths or fewer`;
}
