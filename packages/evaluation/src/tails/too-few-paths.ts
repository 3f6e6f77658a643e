import { failure, type Failure } from '@tailrace/basics';
import { daysNeeded, paretoSampleMin, percent } from '@tailrace/measures';

/** A sample that is too small blames the history, and no more of that would help a simulation. */
export function tooFewPaths(
  paths: number,
  confidence: number,
  paretoThreshold?: number,
): Failure | undefined {
  const [need, figure] =
    paretoThreshold === undefined
      ? [daysNeeded(confidence), `a ${percent(confidence)} figure`]
      : [paretoSampleMin(paretoThreshold), `a Pareto tail of ${percent(paretoThreshold)}`];
  if (paths >= need) return undefined;
  return failure(`${paths} paths are too few for ${figure}; set paths to ${need} or more`);
}
