import { mean } from '@tailrace/basics';
import { optionOf, type Measure } from '@tailrace/events';
import { Vector } from '@tailrace/kernels';
import { varianceOver, type EwmaCovariance } from '@tailrace/volatility';
import type { LiveFactor } from '../market/live-factor.ts';
import { addNormals, drawsFor } from './draws.ts';
import { Outcomes } from './outcomes.ts';

/** Days so old that they make up no more than this share of a variance are left out. */
const VARIANCE_SHARE_DROPPED = 1e-6;

/**
 * The EWMA covariance is a weighted sum of past days' outer products, so giving each day one normal
 * draw yields returns with exactly its correlations. That needs no factorisation, works when the
 * matrix is singular, and gives a factor the same paths whichever books hold it.
 */
export function simulatedPaths(covariance: EwmaCovariance, measure: Measure): Outcomes {
  const paths = optionOf(measure, 'paths');
  const draws = drawsFor(optionOf(measure, 'seed'), paths);
  const mixing =
    measure.distribution === 'student-t'
      ? draws.studentScales(optionOf(measure, 'degreesOfFreedom'))
      : undefined;

  return new Outcomes(paths, (factor) => {
    const loadings = loadingsOf(covariance, factor);
    const variance = varianceOver(
      factor.source.series.model,
      factor.volatility ** 2,
      measure.horizon,
    );
    const scale = Math.sqrt(
      variance / loadings.reduce((sum, [, loading]) => sum + loading ** 2, 0),
    );
    const drift = measure.drift
      ? measure.horizon * meanReturn(factor, measure.window as number)
      : 0;

    const returns = new Float64Array(paths);
    addNormals(returns, draws, loadings);
    for (let k = 0; k < paths; k++) returns[k] = drift + scale * returns[k]! * (mixing?.[k] ?? 1);
    return { vector: new Vector(returns), scale: 1 };
  });
}

/** The factor's row of a square root of the live EWMA covariance, by source of randomness. */
function loadingsOf(
  covariance: EwmaCovariance,
  factor: LiveFactor,
): [source: string, loading: number][] {
  const { symbol, standIn } = factor;
  if (standIn)
    return [...loadingsOf(covariance, standIn), [`only ${symbol}`, standIn.ewmaDeviation]];
  const { series } = factor.source;
  const { given } = series;
  const weight = Math.sqrt(1 - covariance.lambda);
  const dayDecay = covariance.move(0, 1).decay;
  const loadings: [string, number][] = [];
  let missing = factor.ewmaDeviation ** 2;
  const enough = VARIANCE_SHARE_DROPPED * missing;
  const add = (source: string, loading: number): void => {
    if (loading !== 0) loadings.push([source, loading]);
    missing -= loading ** 2;
  };

  add('today', weight * factor.move.dayReturn);
  let { decay } = factor.move;
  const days = series.returns.length;
  for (let day = days - 1; day >= (given?.loadings ? given.day : 0) && missing > enough; day--) {
    if (!series.isObserved(day)) continue;
    add(`${days - day} days ago`, weight * decay * series.returns.at(day));
    decay *= dayDecay;
  }
  factor.filledLoadings?.forEach((loading, age) =>
    add(`${age + 1} days ago`, factor.move.decay * loading),
  );
  if (missing > enough)
    given?.loadings?.forEach((loading, k) => add(`given ${k}`, decay * loading));
  // A factor that has never moved is correlated with nothing.
  return loadings.length > 0 ? loadings : [[`only ${symbol}`, 1]];
}

function meanReturn({ source }: LiveFactor, window: number): number {
  const returns = source.series.returns
    .view()
    .slice(-window)
    .filter((value) => !Number.isNaN(value));
  return returns.length === 0 ? 0 : mean(returns);
}
