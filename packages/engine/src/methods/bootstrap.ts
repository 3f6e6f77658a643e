import { optionOf, success, type Measure, type Result } from '@tailrace/events';
import { bootstrapPaths, type Bootstrap } from '@tailrace/measures';
import type { Evaluation } from '../evaluate/evaluation.ts';
import { NOW, revaluation } from '../evaluate/point.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import type { Attribution, Method } from './estimate.ts';
import { filtered } from './historical.ts';
import { rangeOf, type DayRange } from './simulation/past-days.ts';
import { sampleFigures } from './simulation/sample-estimate.ts';

export const bootstrap: Method = {
  isSample: true,
  pastDays: 'plain',
  usesVolatility: false,
  simulatesPaths: true,

  estimate(at, portfolio, measure) {
    const run = bootstrapRun(at, portfolio, measure);
    if (!run.ok) return run;
    const pnl = run.value.cumulative.at(-1)!;
    const figures = sampleFigures(pnl, measure);
    if (!figures.ok) return figures;

    // The paths are of the whole book, so its parts' shares come from the days that they draw on.
    const attribution = (): Result<Attribution> => {
      const past = filtered.estimate(at, portfolio, { ...measure, tail: undefined });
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
  at: Evaluation,
  portfolio: Portfolio,
  measure: Measure,
): Result<Bootstrap & { range: DayRange; pnl: Float64Array }> {
  const { horizon, window } = measure;
  const [paths, seed] = [optionOf(measure, 'paths'), optionOf(measure, 'seed')];
  const range = rangeOf(at.state.market, window);
  if (!range.ok) return range;
  const pnl = at.pastDays(range.value, false).pnl(portfolio);

  // As for a factor, the forecast goes live on what these positions have made since the close.
  const today = {
    pnl: -revaluation({ ...NOW, level: ({ source, level }) => source.reference ?? level })(
      portfolio,
    ),
    elapsed: Math.max(...[...portfolio.factors].map(({ source }) => source.today?.elapsed ?? 0)),
  };
  const run = bootstrapPaths(pnl, { horizon, paths, seed, today });
  if (!run.ok) return run;
  return success({ ...run.value, range: range.value, pnl });
}
