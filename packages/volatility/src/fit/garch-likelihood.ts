import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import { garchPass, type GarchTerms } from '@tailrace/kernels';
import type { GarchParameters, ParameterName } from './garch-parameters.ts';
import type { ScaledSample } from './sample.ts';

export interface LogLikelihood {
  readonly value: number;
  readonly gradient: GarchParameters;
  readonly nextVariance: number;
}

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
  sample: ScaledSample,
  parameters: GarchParameters,
  { hasOffsets = true } = {},
): LogLikelihood {
  const { eta } = parameters;
  const days = sample.returns.length;
  const constant = densityConstant(eta);
  const { sums, sumLogH, sumLogTail, nextVariance } = garchPass(
    sample.returns,
    termsOf(sample, parameters),
    { hasOffsets, isDaily: false },
  );
  const { omega, alpha, beta, asymmetry, shift, mu, weightedZ2 } = sums;
  const slopeInEta = eta === 0 ? 0 : byEta(eta, days * constant.byNu, sumLogTail, weightedZ2);
  const gradient = { omega, alpha, beta, asymmetry, shift, mu, eta: slopeInEta };
  const misfit = eta === 0 ? weightedZ2 : (1 / eta + 1) * sumLogTail;
  return { value: days * constant.value - (sumLogH + misfit) / 2, gradient, nextVariance };
}

/** Each day's own term of the gradient. They hold until the next kernel runs. */
export function dailyScores(
  sample: ScaledSample,
  parameters: GarchParameters,
  { hasOffsets }: { hasOffsets: boolean },
): Readonly<Record<ParameterName, Float64Array>> {
  const { eta } = parameters;
  const { byNu } = densityConstant(eta);
  const daily = garchPass(sample.returns, termsOf(sample, parameters), {
    hasOffsets,
    isDaily: true,
  }).daily!;
  const { tail, weightedZ2 } = daily;
  // The tails are not needed again, so their room takes the slopes in η.
  if (eta === 0) tail.fill(0);
  else
    for (let day = 0; day < tail.length; day++)
      tail[day] = byEta(eta, byNu, Math.log(tail[day]!), weightedZ2[day]!);
  return { ...daily, eta: tail };
}

function termsOf(
  { mean, variance }: ScaledSample,
  { omega, alpha, beta, asymmetry, shift, mu, eta }: GarchParameters,
): GarchTerms {
  const [tailScale, meanResidual] = [eta / (1 - 2 * eta), mean - mu];
  const before = variance + meanResidual ** 2;
  return { omega, alpha, beta, asymmetry, shift, mu, tailScale, before, meanResidual };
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
