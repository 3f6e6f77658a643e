import gammainc from '@stdlib/math-base-special-gammainc';
import { overlapOf, tailCount } from '../overlap.ts';
import type { TestResult } from '../significance.ts';
import type { Tally } from './tally.ts';
import { zoneAt, type Zone } from './traffic-light.ts';

/** Counts of exceptions above the expected one are summed until they are this unlikely. */
const CHANCE_MIN = 1e-18;
/** At 0.5 a Pareto has no variance, and no loss could count against the model. */
const SHAPE_MAX = 0.4;

export interface EsTest extends TestResult {
  /** The days that had a positive ES. The others cannot be scored, and are left out. */
  readonly days: number;
  /** Yellow at a p-value of 5% and red at 0.01%, as for the traffic light. */
  readonly zone: Zone;
}

/**
 * Acerbi and Székely's (2014) Z₂ = 1 − Σ (loss/ES on exceptions)/(n(1 − c)). It is 0 on average for
 * a correct model, and negative where ES is too low. Undefined if no day has an ES.
 *
 * Their bounds of −0.7 and −1.8 hold only for 250 days at 97.5%. The one-sided p-value here is
 * close for any: exceptions are as `tailCount` has them, and each loss passes VaR by an amount with the mean and
 * variance of the Pareto tail that has the model's own ratio of ES to VaR.
 */
export function esTest({ shortfall, confidence, horizon = 1 }: Tally): EsTest | undefined {
  const { days, losses, vars } = shortfall;
  if (days === 0) return undefined;
  const statistic = 1 - losses / (days * (1 - confidence));
  const pValue = chanceOfLosses(losses, days, 1 - confidence, vars / days, horizon);
  return { days, statistic, pValue, zone: zoneAt(1 - pValue) };
}

/**
 * In units of ES, the mean excess over VaR is 1 − VaR, and so is the Pareto's shape ξ. The excess's
 * variance is its squared mean over 1 − 2ξ, and a gamma stands in for the sum of several.
 * The exceptions of one cluster pass VaR by much the same amount.
 */
function chanceOfLosses(
  losses: number,
  days: number,
  rate: number,
  varInEs: number,
  horizon: number,
): number {
  if (losses <= 0) return 1;
  const meanExcess = 1 - varInEs;
  const gammaShape = 1 - 2 * Math.min(meanExcess, SHAPE_MAX);
  const gammaScale = meanExcess / gammaShape;
  const exceptions = tailCount(days, rate, horizon);
  let total = 0;
  for (let count = 1; count <= days; count++) {
    const chance = exceptions.chanceOf(count);
    if (count > days * rate && chance < CHANCE_MIN) break;
    const beyondVar = losses - count * varInEs;
    const cluster = Math.min(count, overlapOf(horizon));
    const [shape, scale] = [(count / cluster) * gammaShape, cluster * gammaScale];
    total += chance * (beyondVar <= 0 ? 1 : gammaSurvival(beyondVar / scale, shape));
  }
  return Math.min(total, 1);
}

function gammaSurvival(x: number, shape: number): number {
  const [regularised, upper] = [true, true];
  return x === Infinity ? 0 : gammainc(x, shape, regularised, upper);
}
