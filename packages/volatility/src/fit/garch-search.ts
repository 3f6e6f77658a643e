import { persistence } from '../variance-model.ts';
import { garchLikelihood } from './garch-likelihood.ts';
import { likelihoodOver } from './garch-objective.ts';
import {
  constraintsOn,
  freeParameters,
  fromVector,
  ON_LIMIT,
  PERSISTENCE_MAX,
  toVector,
  withinLimits,
  type GarchParameters,
  type GarchSpec,
} from './garch-parameters.ts';
import { maximise } from './maximise.ts';
import type { ScaledSample } from './sample.ts';

export interface Peak {
  readonly parameters: GarchParameters;
  readonly value: number;
  readonly converged: boolean;
}

type Start = Pick<GarchParameters, 'alpha' | 'beta'>;

const USUAL_START: Start = { alpha: 0.08, beta: 0.9 };
/** In about 3% of real windows the highest peak is a slow drift, a short memory or in between. */
const OTHER_STARTS: readonly Start[] = [
  { alpha: 0.01, beta: 0.988 },
  { alpha: 0.2, beta: 0.3 },
  { alpha: 0.1, beta: 0.8 },
];
const START_NU = 8;

/** A peak this far above a constant variance, in log-likelihood, very seldom has a rival. */
const CLEAR_GAIN_MIN = 100;

/** Climbs from the usual start, and from the others too unless that peak is clearly the one. */
export function searchGarch(sample: ScaledSample, spec: GarchSpec): Peak {
  const names = freeParameters(spec);
  const likelihood = likelihoodOver(names, sample);
  const constraints = constraintsOn(names);

  function climb({ alpha, beta }: Start): Peak {
    const start = toVector(names, { omega: 1 - alpha - beta, alpha, beta, eta: 1 / START_NU });
    const { point, value, converged } = maximise(likelihood, constraints, start);
    return { parameters: withinLimits(fromVector(names, point)), value, converged };
  }

  const first = climb(USUAL_START);
  if (isClear(first, sample)) return first;
  return OTHER_STARTS.map(climb).reduce((best, peak) => (beats(peak, best) ? peak : best), first);
}

function isClear({ parameters, value, converged }: Peak, sample: ScaledSample): boolean {
  // A change of regime gains a great deal too, but it ends up integrated and has many peaks.
  if (!converged || persistence(parameters) > PERSISTENCE_MAX - ON_LIMIT) return false;
  const constant = { ...parameters, omega: 1, alpha: 0, beta: 0, asymmetry: 0 };
  return value - garchLikelihood(sample, constant, { hasOffsets: false }).value > CLEAR_GAIN_MIN;
}

/** Closer than this is a tie, which rounding, and so the returns' units, must not decide. */
const TIE = 1e-6;

function beats(peak: Peak, best: Peak): boolean {
  if (Math.abs(peak.value - best.value) < TIE) return peak.converged && !best.converged;
  return peak.value > best.value;
}
