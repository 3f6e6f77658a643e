import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import type { GarchParameters, ParameterName } from './garch-parameters.ts';
import type { Sample } from './sample.ts';

export interface LogLikelihood {
  readonly value: number;
  readonly gradient: GarchParameters;
  readonly nextVariance: number;
}

/** Room for each day's own term of the gradient. */
export type DailyScores = Readonly<Record<ParameterName, Float64Array>>;

/**
 * Logarithms are most of the cost, so one is taken of this many days' product. It cannot overflow.
 */
const DAYS_PER_LOG = 16;

/**
 * The log-likelihood and its gradient. With ε = r − μ, z² = ε²/h and η = 1/ν, a day adds
 *
 *   normal:     c − ½ ln h − ½ z²
 *   Student-t:  c(ν) − ½ ln h − ½ (ν + 1) ln(1 + z²/(ν − 2))
 *
 * and steps the variance: h ← ω + (α + asymmetry·[ε < 0])·(ε + shift)² + β·h. Each derivative of h
 * follows the same recursion. Before the sample, h and ε² are both the mean squared residual
 * (Fiorentini, Calzolari and Panattoni, 1996), and ε is as likely to be negative as positive.
 *
 * Most fits hold the mean and the shift at 0. Without `hasOffsets` their slopes are not worked out.
 */
export function garchLikelihood(
  { returns, mean, variance }: Sample,
  { omega, alpha, beta, asymmetry, shift, mu, eta }: GarchParameters,
  { scores, hasOffsets = true }: { scores?: DailyScores; hasOffsets?: boolean } = {},
): LogLikelihood {
  const days = returns.length;
  const constant = densityConstant(eta);
  const isStudent = eta > 0;
  const tailScale = eta / (1 - 2 * eta); // 1/(ν − 2)

  const before = variance + (mean - mu) ** 2;
  let h = omega + alpha * (before + shift * shift) + (asymmetry / 2 + beta) * before;
  let hByOmega = 1;
  let hByAlpha = before + shift * shift;
  let hByBeta = before;
  let hByAsymmetry = before / 2;
  let hByShift = 2 * alpha * shift;
  let hByMu = -2 * (mean - mu) * (alpha + asymmetry / 2 + beta);

  let sumByOmega = 0;
  let sumByAlpha = 0;
  let sumByBeta = 0;
  let sumByAsymmetry = 0;
  let sumByShift = 0;
  let sumByMu = 0;
  let sumWeightedZ2 = 0;
  let sumLogH = 0;
  let sumLogTail = 0;
  for (let first = 0; first < days; first += DAYS_PER_LOG) {
    const end = Math.min(first + DAYS_PER_LOG, days);
    let productH = 1;
    let productTail = 1;
    for (let day = first; day < end; day++) {
      const e = returns[day]! - mu;
      const precision = 1 / h;
      const z2 = e * e * precision;
      let tail = 1;
      let weight = 1;
      if (isStudent) {
        tail += z2 * tailScale;
        // (ν + 1)/(ν − 2 + z²): how far the Student-t discounts a large residual.
        weight = (1 + 3 * tailScale) / tail;
        productTail *= tail;
      }
      const byH = 0.5 * (weight * z2 - 1) * precision;

      productH *= h;
      sumWeightedZ2 += weight * z2;
      sumByOmega += byH * hByOmega;
      sumByAlpha += byH * hByAlpha;
      sumByBeta += byH * hByBeta;
      sumByAsymmetry += byH * hByAsymmetry;
      if (scores) {
        scores.omega[day] = byH * hByOmega;
        scores.alpha[day] = byH * hByAlpha;
        scores.beta[day] = byH * hByBeta;
        scores.asymmetry[day] = byH * hByAsymmetry;
        if (isStudent) scores.eta[day] = byEta(eta, constant.byNu, Math.log(tail), weight * z2);
      }

      // min(ε, 0) without a branch, which would be mispredicted every other day. No model has both
      // an asymmetry and a shift, so the asymmetry's term needs no shift.
      const fall = (e - Math.abs(e)) / 2;
      const shock = e + shift;
      hByOmega = 1 + beta * hByOmega;
      hByAlpha = shock * shock + beta * hByAlpha;
      hByBeta = h + beta * hByBeta;
      hByAsymmetry = fall * fall + beta * hByAsymmetry;
      if (hasOffsets) {
        const byShift = byH * hByShift;
        const byMu = byH * hByMu + weight * e * precision;
        sumByShift += byShift;
        sumByMu += byMu;
        if (scores) [scores.shift[day], scores.mu[day]] = [byShift, byMu];
        hByShift = 2 * alpha * shock + beta * hByShift;
        hByMu = -2 * (alpha * shock + asymmetry * fall) + beta * hByMu;
      }
      h = omega + alpha * shock * shock + asymmetry * fall * fall + beta * h;
    }
    sumLogH += Math.log(productH);
    if (isStudent) sumLogTail += Math.log(productTail);
  }

  const gradient = {
    omega: sumByOmega,
    alpha: sumByAlpha,
    beta: sumByBeta,
    asymmetry: sumByAsymmetry,
    shift: sumByShift,
    mu: sumByMu,
    eta: eta === 0 ? 0 : byEta(eta, days * constant.byNu, sumLogTail, sumWeightedZ2),
  };
  const misfit = eta === 0 ? sumWeightedZ2 : (1 / eta + 1) * sumLogTail;
  return { value: days * constant.value - (sumLogH + misfit) / 2, gradient, nextVariance: h };
}

/** c(ν) = ln Γ((ν + 1)/2) − ln Γ(ν/2) − ½ ln π(ν − 2), and its derivative. */
function densityConstant(eta: number): { value: number; byNu: number } {
  if (eta === 0) return { value: -Math.log(2 * Math.PI) / 2, byNu: 0 };
  const nu = 1 / eta;
  return {
    value: gammaln((nu + 1) / 2) - gammaln(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2,
    byNu: (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)) / 2,
  };
}

/** Linear in its last three arguments, so it serves for one day or for their sums. */
function byEta(eta: number, constantByNu: number, logTail: number, weightedZ2: number): number {
  const nu = 1 / eta;
  return -nu * nu * (constantByNu - logTail / 2 + weightedZ2 / (2 * (nu - 2)));
}
