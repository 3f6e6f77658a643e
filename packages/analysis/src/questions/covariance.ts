import { didYouMean, failure, isoTime, success, type Result } from '@tailrace/basics';
import type { Evaluation, LiveFactor } from '@tailrace/evaluation';
import type { CovarianceAnswer } from '@tailrace/events';

/** Two matrices of this size are some 10 MB of JSON. The whole of a larger one is in Redis. */
export const COVARIANCE_FACTORS_MAX = 500;

export function covariance(
  { live, state }: Evaluation,
  asked?: string[],
): Result<CovarianceAnswer> {
  const known = [...state.market.factors.keys()].sort();
  const symbols = asked ?? known.filter((symbol) => live.factor(symbol).ok);
  if (symbols.length > COVARIANCE_FACTORS_MAX) {
    return failure(
      `${symbols.length} factors are too many: name up to ${COVARIANCE_FACTORS_MAX} of them`,
    );
  }
  const factors: LiveFactor[] = [];
  for (const symbol of symbols) {
    const factor = live.factor(symbol);
    if (factor.ok) factors.push(factor.value);
    else return failure(factor.reason + (known.includes(symbol) ? '' : didYouMean(symbol, known)));
  }
  return success({
    frame: state.frame,
    time: isoTime(state.time),
    factors: symbols,
    covariance: factors.map((a) => factors.map((b) => live.covariance(a, b))),
    correlation: factors.map((a) => factors.map((b) => live.correlation(a, b))),
  });
}
