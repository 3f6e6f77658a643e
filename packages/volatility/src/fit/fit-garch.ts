import { success, type Result } from '@tailrace/basics';
import { persistence, type VarianceModel } from '../variance-model.ts';
import { doubtAbout } from './garch-doubt.ts';
import { garchLikelihood } from './garch-likelihood.ts';
import type { GarchSpec } from './garch-parameters.ts';
import { searchGarch } from './garch-search.ts';
import { standardise } from './sample.ts';

export type { GarchSpec } from './garch-parameters.ts';

export interface GarchFit {
  /** In the caller's units. GJR's γ is `asymmetry`, and AGARCH's is `shift`. */
  readonly model: VarianceModel;
  /** 0 under a zero mean. The model steps on the return less this. */
  readonly mu: number;
  /** Degrees of freedom of the Student-t, which is scaled to unit variance. */
  readonly nu?: number;
  /** In the caller's units, constants included. */
  readonly logLikelihood: number;
  /** α + asymmetry/2 + β, always below 1. */
  readonly persistence: number;
  /** The forecast for the day after the last return. */
  readonly nextVariance: number;
  /** A maximum on a constraint counts. */
  readonly converged: boolean;
  /** Why the fit should not be used, if it should not. */
  readonly doubt?: string;
}

/**
 * Fits a (1,1) variance model to daily returns, oldest first and in any units, by maximum
 * likelihood. Too few, constant or non-finite returns give a failure.
 *
 * @example
 * const fit = fitGarch(returns, { model: 'gjr', distribution: 'student-t', mean: 'zero' });
 * if (fit.ok && !fit.value.doubt) volatility = Math.sqrt(fit.value.nextVariance);
 */
export function fitGarch(returns: ArrayLike<number>, spec: GarchSpec): Result<GarchFit> {
  const standardised = standardise(returns, spec.mean);
  if (!standardised.ok) return standardised;
  const sample = standardised.value;

  const { parameters, converged } = searchGarch(sample, spec);
  const { value, nextVariance } = garchLikelihood(sample, parameters, { hasOffsets: false });
  const doubt = doubtAbout(sample, { parameters, converged, nextVariance });

  const { omega, alpha, beta, asymmetry, shift, mu, eta } = parameters;
  const { centre, scale } = sample;
  return success({
    model: { omega: omega * scale ** 2, alpha, beta, asymmetry, shift: shift * scale },
    mu: centre + mu * scale,
    ...(eta > 0 && { nu: 1 / eta }),
    logLikelihood: value - returns.length * Math.log(scale),
    persistence: persistence(parameters),
    nextVariance: nextVariance * scale ** 2,
    converged,
    ...(doubt !== undefined && { doubt }),
  });
}
