import { failure, memo, type Result } from '@tailrace/basics';
import type { Measure } from '@tailrace/events';
import { sampleTail, semiDefiniteRoot, type TailRisk } from '@tailrace/measures';
import { VIEW_FACTORS_MAX, VIEW_PATHS } from '@tailrace/state';
import { levelAfter, returnBetween } from '@tailrace/volatility';
import { addScaled, drawsFor } from '../basis/draws.ts';
import { inSymbolOrder, type LiveFactor } from '../market/live-factor.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import type { Moments } from '../sums/variance.ts';
import { tooFewPaths } from '../tails/too-few-paths.ts';
import type { WeightedView } from './view.ts';

const SEED = 1;

/** How Appendix A's prediction differs from a normal one. */
interface Widening {
  readonly nu?: number;
  /** Multiplies the covariance. */
  readonly inflation: number;
  /** The variance of a further draw along the view's moves. */
  readonly disagreement: number;
}

/** Full revaluation on paths drawn around the view's mean. */
export function simulatedTail(
  view: WeightedView,
  portfolio: Portfolio,
  { covariance }: Moments,
  { confidence, horizon, quantile }: Measure,
  { nu, inflation, disagreement }: Widening = { inflation: 1, disagreement: 0 },
): Result<TailRisk> {
  const { point: mean, whole, resolved } = view;
  const { paths = VIEW_PATHS } = resolved.scenario;
  const factors = inSymbolOrder(portfolio.factors);
  if (factors.length > VIEW_FACTORS_MAX) {
    return failure(
      `a view is simulated on up to ${VIEW_FACTORS_MAX} factors, not ${factors.length}`,
    );
  }
  const { correlation } = covariance.correlations;
  const root = semiDefiniteRoot(factors.length, (i, j) => correlation(factors[i]!, factors[j]!));
  const draws = drawsFor(SEED, paths);
  const mixing = nu ? draws.studentScales(nu) : undefined;

  const levelsOf = memo((factor: LiveFactor) => {
    const { returns: kind, level } = factor;
    const deviation = covariance.volatility(factor) * Math.sqrt(horizon * inflation);
    const returns = new Float64Array(paths);
    for (const [k, loading] of root[factors.indexOf(factor)]!.entries()) {
      addScaled(returns, draws.normals(`view ${k}`), deviation * loading);
    }
    const move = returnBetween(kind, level, whole.point.level(factor));
    addScaled(returns, draws.normals('view mean'), move * Math.sqrt(disagreement * inflation));

    // Returns apply to today's price, and are added to the mean's.
    const [shift, lowest] = [mean.level(factor) - level, levelAfter(kind, level, -Infinity)];
    return returns.map((value, k) =>
      Math.max(lowest, shift + levelAfter(kind, level, value * (mixing?.[k] ?? 1))),
    );
  });

  const pnl = new Float64Array(paths).fill(-mean.statedLoss(portfolio.book));
  for (const { quantity, unit } of portfolio.terms) {
    const values = mean.pricer(unit).values(unit.factors.map(levelsOf), paths);
    for (let k = 0; k < paths; k++) pnl[k]! += quantity * (values[k]! - unit.value);
  }
  return tooFewPaths(paths, confidence) ?? sampleTail(pnl, confidence, quantile);
}
