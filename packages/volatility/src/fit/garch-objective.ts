import { seriesDot } from '@tailrace/basics';
import { dailyScores, garchLikelihood } from './garch-likelihood.ts';
import { fromVector, toVector, type ParameterName } from './garch-parameters.ts';
import type { Likelihood } from './maximise.ts';
import type { ScaledSample } from './sample.ts';

/**
 * The likelihood as the optimiser sees it, over the named parameters alone. The information is the
 * outer product of the daily scores (Berndt, Hall, Hall and Hausman).
 */
export function likelihoodOver(names: readonly ParameterName[], sample: ScaledSample): Likelihood {
  const hasOffsets = names.includes('mu') || names.includes('shift');
  return {
    at(point) {
      const { value, gradient } = garchLikelihood(sample, fromVector(names, point), { hasOffsets });
      return { value, gradient: toVector(names, gradient) };
    },
    information(point) {
      const scores = dailyScores(sample, fromVector(names, point), { hasOffsets });
      const lower = names.map((a, i) =>
        names.slice(0, i + 1).map((b) => seriesDot(scores[a], scores[b])),
      );
      return names.map((_, i) => names.map((_, j) => lower[Math.max(i, j)]![Math.min(i, j)]!));
    },
  };
}
