import { garchLikelihood, type DailyScores } from './garch-likelihood.ts';
import {
  constraintsOn,
  freeParameters,
  fromVector,
  toVector,
  type GarchParameters,
  type GarchSpec,
  type ParameterName,
} from './garch-parameters.ts';
import { maximise, type Likelihood } from './maximise.ts';
import type { Sample } from './sample.ts';

const STARTS = [
  { alpha: 0.08, beta: 0.9 },
  { alpha: 0.01, beta: 0.988 },
  { alpha: 0.2, beta: 0.3 },
];
const START_NU = 8;

export function searchGarch(
  sample: Sample,
  spec: GarchSpec,
): { parameters: GarchParameters; converged: boolean } {
  const names = freeParameters(spec);
  const likelihood = likelihoodOver(names, sample);
  const constraints = constraintsOn(names);
  const best = STARTS.map(({ alpha, beta }) =>
    maximise(
      likelihood,
      constraints,
      toVector(names, { omega: 1 - alpha - beta, alpha, beta, eta: 1 / START_NU }),
    ),
  ).reduce((a, b) => (b.value > a.value ? b : a));
  return { parameters: fromVector(names, best.point), converged: best.converged };
}

/** The information is the outer product of the daily scores (Berndt, Hall, Hall and Hausman). */
export function likelihoodOver(names: readonly ParameterName[], sample: Sample): Likelihood {
  const scores = emptyScores(sample.returns.length);
  return {
    at(point) {
      const { value, gradient } = garchLikelihood(sample, fromVector(names, point));
      return { value, gradient: toVector(names, gradient) };
    },
    information(point) {
      garchLikelihood(sample, fromVector(names, point), scores);
      const lower = names.map((a, i) =>
        names.slice(0, i + 1).map((b) => sumOfProducts(scores[a], scores[b])),
      );
      return names.map((_, i) => names.map((_, j) => lower[Math.max(i, j)]![Math.min(i, j)]!));
    },
  };
}

function emptyScores(days: number): DailyScores {
  const column = (): Float64Array => new Float64Array(days);
  return {
    omega: column(),
    alpha: column(),
    beta: column(),
    asymmetry: column(),
    shift: column(),
    mu: column(),
    eta: column(),
  };
}

function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let day = 0; day < a.length; day++) sum += a[day]! * b[day]!;
  return sum;
}
