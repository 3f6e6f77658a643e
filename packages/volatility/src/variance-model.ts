/**
 * One day's step of a variance, for every model we run:
 *
 *   σ²(t+1) = ω + (α + asymmetry·[r < 0])·(r + shift)² + β·σ²(t)
 *
 * GARCH(1,1) has neither asymmetry nor shift. GJR has the asymmetry, and AGARCH the shift; the
 * literature calls each of them γ. EWMA is GARCH with ω = 0 and α + β = 1.
 */
export interface VarianceModel {
  readonly omega: number;
  readonly alpha: number;
  readonly beta: number;
  readonly asymmetry: number;
  readonly shift: number;
}

/** RiskMetrics (1996) uses λ = 0.94 for daily returns. */
export function ewma(lambda: number): VarianceModel {
  return { omega: 0, alpha: 1 - lambda, beta: lambda, asymmetry: 0, shift: 0 };
}

/**
 * The daily variance now, from the forecast made at the last close, the return since then and the
 * part of the day that has passed. With `elapsed` at 1 it is the model's step from close to close,
 * so the result never depends on how many ticks the day has had.
 */
export function liveVariance(
  model: VarianceModel,
  forecast: number,
  dayReturn: number,
  elapsed: number,
): number {
  const alpha = dayReturn < 0 ? model.alpha + model.asymmetry : model.alpha;
  const shock = dayReturn + model.shift * Math.sqrt(elapsed);
  const decayed = (1 - elapsed) * forecast + elapsed * (model.omega + model.beta * forecast);
  return decayed + alpha * shock * shock;
}

/** Returns are taken as symmetric, so the asymmetry acts on half of the days. */
export function persistence({ alpha, asymmetry, beta }: VarianceModel): number {
  return alpha + asymmetry / 2 + beta;
}

/** The variance of the sum of the next days' returns, as the forecast reverts towards its mean. */
export function varianceOver(model: VarianceModel, forecast: number, days: number): number {
  const { omega, alpha, shift } = model;
  let total = 0;
  for (let day = 0, expected = forecast; day < days; day++) {
    total += expected;
    expected = omega + alpha * shift * shift + persistence(model) * expected;
  }
  return total;
}
