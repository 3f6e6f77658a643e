import { optionOf, success, type IsoDate, type Measure, type Result } from '@tailrace/events';
import {
  ageWeights,
  paretoTail,
  sampleRisk,
  tailShares,
  type SampleRisk,
  type Share,
} from '@tailrace/measures';
import type { Portfolio } from '../../evaluate/portfolio.ts';
import type { Attribution, Estimate, Sample, TailFigures } from '../estimate.ts';
import type { Simulation } from './simulation.ts';

const WORST_DAYS_SHOWN = 10;

/** The figures of a full revaluation. `dateOf` is given where the outcomes are past days. */
export function simulatedEstimate(
  simulation: Simulation,
  portfolio: Portfolio,
  measure: Measure,
  dateOf?: (outcome: number) => IsoDate,
): Result<Estimate> {
  const { decay, tail, relativeTo } = measure;
  const weights = decay === undefined ? undefined : ageWeights(simulation.size, decay);
  const needsEveryOutcome = weights !== undefined || tail !== undefined || relativeTo === 'mean';
  const figures = needsEveryOutcome
    ? sampleFigures(simulation.pnl(portfolio), measure, weights)
    : withInterval(simulation.risk(portfolio, measure));
  if (!figures.ok) return figures;

  const attribution = (): Result<Attribution> => {
    const pnl = simulation.pnl(portfolio);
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
      of: (unit) => {
        const [byVar, byEs, byMean] = [ofVar, shares.value.es, lessMean].map((some) =>
          simulation.lossByFactor(unit, some),
        ) as [number[], number[], number[]];
        return byMean.map((mean, i) => ({ var: byVar[i]! + mean, es: byEs[i]! + mean }));
      },
    });
  };
  const { var: valueAtRisk, es, details } = figures.value;
  const losses = new SimulatedSample(simulation, portfolio, weights, dateOf);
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

  return withInterval(
    sampleRisk(pnl, confidence, quantile, weights),
    isRelative ? mean : undefined,
  );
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

/** Few figures need every outcome, so they are added up only when asked for. */
class SimulatedSample implements Sample {
  constructor(
    readonly simulation: Simulation,
    private readonly portfolio: Portfolio,
    readonly weights?: Float64Array,
    readonly dateOf?: (outcome: number) => IsoDate,
  ) {}

  get pnl(): Float64Array {
    return this.simulation.pnl(this.portfolio);
  }
}

function meanShares(pnl: Float64Array, weights?: Float64Array): Share[] {
  return Array.from(pnl, (_, outcome) => ({
    outcome,
    weight: -(weights?.[outcome] ?? 1 / pnl.length),
  }));
}

export function worstOf(pnl: Float64Array, count: number): number[] {
  return [...pnl.keys()].sort((a, b) => pnl[a]! - pnl[b]!).slice(0, count);
}
