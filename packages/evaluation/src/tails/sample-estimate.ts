import { memo, success, weakMemo, type IsoDate, type Result } from '@tailrace/basics';
import { optionOf, runDays, type Measure } from '@tailrace/events';
import {
  ageWeights,
  paretoTail,
  rankedTail,
  sampleRisk,
  tailShares,
  worstFew,
  type SampleRisk,
  type Share,
} from '@tailrace/measures';
import type { Outcomes } from '../basis/outcomes.ts';
import type { Attribution, Estimate, TailFigures } from './estimate.ts';

const WORST_DAYS_SHOWN = 10;

/** The figures of a full revaluation. `dateOf` is given where the outcomes are past days. */
export function sampleEstimate(
  outcomes: Outcomes,
  pnl: Float64Array,
  measure: Measure,
  dateOf?: (outcome: number) => IsoDate,
): Result<Estimate> {
  const weights = measure.decay === undefined ? undefined : ageWeights(pnl.length, measure.decay);
  const figures = sampleFigures(pnl, measure, weights);
  if (!figures.ok) return figures;

  const attribution = (): Result<Attribution> => {
    const shares = tailShares(pnl, measure.confidence, measure.quantile, weights);
    if (!shares.ok) return shares;
    const lessMean = measure.relativeTo === 'mean' ? meanShares(pnl, weights) : [];
    const isApproximate = measure.tail !== undefined;
    // A fitted tail's VaR is no one outcome, so it takes the steadier shares of the ES.
    const ofVar = isApproximate ? shares.value.es : shares.value.var;
    return success({
      isApproximate,
      worstDays:
        dateOf && worstOf(pnl, WORST_DAYS_SHOWN).map((k) => ({ date: dateOf(k), pnl: pnl[k]! })),
      of: (unit, only) => {
        const byVar = outcomes.lossByFactor(unit, only === 'es' ? [] : ofVar);
        const byEs = outcomes.lossByFactor(unit, only === 'var' ? [] : shares.value.es);
        const byMean = outcomes.lossByFactor(unit, lessMean);
        return byMean.map((mean, i) => ({ var: byVar[i]! + mean, es: byEs[i]! + mean }));
      },
    });
  };
  const { var: valueAtRisk, es, details } = figures.value;
  const losses = { pnl, weights, outcomes, dateOf };
  return success({ var: valueAtRisk, es, details, attribution, losses });
}

/** VaR and ES of a sample, with the measure's tail model and point of reference. */
export function sampleFigures(
  pnl: Float64Array,
  measure: Measure,
  weights?: Float64Array,
): Result<TailFigures> {
  const { confidence, quantile } = measure;
  const isRelative = measure.relativeTo === 'mean';
  const mean = isRelative
    ? pnl.reduce((sum, x, k) => sum + x * (weights?.[k] ?? 1 / pnl.length), 0)
    : 0;
  const about = isRelative && { mean };

  if (measure.tail) {
    const tail = paretoTail(pnl, confidence, optionOf(measure, 'threshold'), weights);
    if (!tail.ok) return tail;
    const { var: valueAtRisk, es, ...pareto } = tail.value;
    const endless = es === null && { reason: 'the fitted tail is too heavy to have a finite ES' };
    const details = { pareto, ...about, ...endless };
    return success({ var: valueAtRisk + mean, es: es === null ? null : es + mean, details });
  }

  const risk = weights
    ? sampleRisk(pnl, confidence, quantile, weights, runDays(measure))
    : rankedRisk(pnl, measure);
  return withInterval(risk, isRelative ? mean : undefined);
}

/** Which ranks a measure reads depends only on the size of the sample, so every book shares them. */
export const ranksOf = weakMemo((measure: Measure) =>
  memo((size: number) => rankedTail(size, measure.confidence, measure.quantile, runDays(measure))),
);

/** Of equally likely outcomes. */
function rankedRisk(pnl: Float64Array, measure: Measure): Result<SampleRisk> {
  const ranks = ranksOf(measure)(pnl.length);
  if (!ranks.ok) return ranks;
  const worst = worstFew(pnl, ranks.value.count);
  return worst.ok ? success(ranks.value.riskOf(worst.value.map((k) => pnl[k]!))) : worst;
}

function withInterval(risk: Result<SampleRisk>, mean?: number): Result<TailFigures> {
  if (!risk.ok) return risk;
  const shift = mean ?? 0;
  const [low, high] = risk.value.interval;
  const interval: [number, number | null] = [low + shift, high === null ? null : high + shift];
  return success({
    var: risk.value.var + shift,
    es: risk.value.es + shift,
    details: { interval, mean },
  });
}

function meanShares(pnl: Float64Array, weights?: Float64Array): Share[] {
  return Array.from(pnl, (_, outcome) => ({
    outcome,
    weight: -(weights?.[outcome] ?? 1 / pnl.length),
  }));
}

export function worstOf(pnl: Float64Array, count: number): number[] {
  const worst = worstFew(pnl, count);
  return worst.ok ? worst.value : [];
}
