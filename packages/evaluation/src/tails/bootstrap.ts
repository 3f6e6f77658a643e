import { success, type Result } from '@tailrace/basics';
import { optionOf, type Measure } from '@tailrace/events';
import { bootstrapPaths, type Bootstrap } from '@tailrace/measures';
import { rangeOf, type DayRange } from '../basis/past-days.ts';
import { NOW, type Point } from '../instruments/point.ts';
import type { Stages } from '../stages.ts';
import { sumsOf, type Sums } from '../sums/sums.ts';
import type { Attribution, Method } from './estimate.ts';
import { filtered, windowNeeds } from './historical.ts';
import { sampleFigures } from './sample-estimate.ts';

const AT_LAST_CLOSE: Point = { ...NOW, level: ({ source, level }) => source.reference ?? level };

export const bootstrap: Method = {
  isSample: true,
  pastDays: 'plain',
  usesVolatility: false,
  simulatesPaths: true,

  needs: (at, measure) => ({ ...windowNeeds(at, measure, false), points: [AT_LAST_CLOSE] }),

  estimate(at, sums, measure) {
    const run = bootstrapRun(at, sums, measure);
    if (!run.ok) return run;
    const pnl = run.value.cumulative.at(-1)!;
    const figures = sampleFigures(pnl, measure);
    if (!figures.ok) return figures;

    // The paths are of the whole book, so its parts' shares come from the days that they draw on.
    const attribution = (): Result<Attribution> => {
      const plain = { ...measure, tail: undefined };
      const past = filtered.estimate(
        at,
        sumsOf(at, sums.portfolio, filtered.needs(at, plain)),
        plain,
      );
      const parts = past.ok ? past.value.attribution() : past;
      if (!parts.ok) return parts;
      const of: Attribution['of'] = (unit) =>
        parts.value.of(unit).map(({ es }) => ({ var: es, es }));
      return success({ ...parts.value, of, isApproximate: true });
    };
    const { count } = run.value.range;
    const details = { ...figures.value.details, ...(count !== measure.window && { days: count }) };
    return success({ ...figures.value, details, attribution, losses: { pnl } });
  },
};

/** Barone-Adesi's paths, from AGARCH fitted to today's book revalued over the window. */
export function bootstrapRun(
  at: Stages,
  sums: Sums,
  measure: Measure,
): Result<Bootstrap & { range: DayRange; pnl: Float64Array }> {
  const { horizon, window } = measure;
  const [paths, seed] = [optionOf(measure, 'paths'), optionOf(measure, 'seed')];
  const range = rangeOf(at.live.history, window);
  if (!range.ok) return range;
  const pnl = sums.pnlOver(at.basis.pastDays(range.value, false));

  // As for a factor, the forecast goes live on what these positions have made since the close.
  const today = {
    pnl: -sums.pnlAt(AT_LAST_CLOSE),
    elapsed: Math.max(...sums.portfolio.factors.map(({ source }) => source.today?.elapsed ?? 0)),
  };
  const run = bootstrapPaths(pnl, { horizon, paths, seed, today });
  if (!run.ok) return run;
  return success({ ...run.value, range: range.value, pnl });
}
