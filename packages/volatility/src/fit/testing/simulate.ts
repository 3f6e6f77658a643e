import { liveVariance, type VarianceModel } from '../../variance-model.ts';

export interface Process extends VarianceModel {
  readonly seed: number;
  readonly days: number;
  readonly mu: number;
  /** A whole number. Without it the shocks are normal. */
  readonly nu?: number;
}

const TYPICAL: Process = {
  seed: 1,
  days: 1000,
  omega: 0.03,
  alpha: 0.08,
  beta: 0.89,
  asymmetry: 0,
  shift: 0,
  mu: 0,
};

/** Draws the same numbers as `simulate` in peer-fits.py, so no series has to be stored. */
export function simulate(changes: Partial<Process> = {}): number[] {
  const process = { ...TYPICAL, ...changes };
  const { seed, days, mu, nu } = process;
  let state = seed * 1_000_003;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

  let variance = 1;
  return Array.from({ length: days }, () => {
    let z = normal();
    if (nu) z *= Math.sqrt(nu - 2) / Math.hypot(...Array.from({ length: nu }, normal));
    const residual = Math.sqrt(variance) * z;
    variance = liveVariance(process, variance, residual, 1);
    return mu + residual;
  });
}
