import {
  failure,
  optionOf,
  success,
  type Entries,
  type Failure,
  type Measure,
  type MeasureResult,
  type Result,
  type Scenario,
} from '@tailrace/events';
import { pointLoss } from '@tailrace/measures';
import type { Evaluation } from '../evaluate/evaluation.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import { withLiquidity } from '../liquidity/charges.ts';
import { likelyScenarios, withScenarios } from '../scenarios/integrated.ts';
import { bootstrap } from './bootstrap.ts';
import { deltaGamma } from './delta-gamma.ts';
import { OVERFLOW, type Estimate, type Method } from './estimate.ts';
import { filtered, historical } from './historical.ts';
import { monteCarlo } from './monte-carlo.ts';
import { parametric } from './parametric.ts';
import { tooFewPaths } from './simulation/too-few-paths.ts';

export const METHODS: Record<Measure['method'], Method> = {
  parametric,
  'delta-gamma': deltaGamma,
  historical,
  filtered,
  'monte-carlo': monteCarlo,
  bootstrap,
};

const NONE: Entries<Scenario> = [];

const RISKLESS: Estimate = {
  var: 0,
  es: 0,
  losses: () => pointLoss(0),
  attribution: () => success({ of: ({ factors }) => factors.map(() => ({ var: 0, es: 0 })) }),
};

/** `merged` are the scenarios that get their probability of the measure's distribution. */
export function estimate(
  at: Evaluation,
  portfolio: Portfolio,
  measure: Measure,
  merged = mergedInto(at, measure),
): Result<Estimate> {
  const { blindness } = portfolio;
  if (blindness !== undefined) return failure(blindness);
  const isRiskless = !portfolio.hasFactors;
  // A tail is fitted once, after the scenarios have joined the sample.
  const own = merged.length > 0 ? { ...measure, tail: undefined } : measure;
  let risk = isRiskless ? success(RISKLESS) : METHODS[measure.method].estimate(at, portfolio, own);
  if (risk.ok && merged.length > 0) {
    const scale = horizonScale(measure);
    risk = withScenarios(at, portfolio, measure, { own: risk.value, scale, scenarios: merged });
  }
  if (!risk.ok) return faultInPaths(measure) ?? risk;
  return Number.isFinite(risk.value.var + (risk.value.es ?? 0)) ? risk : failure(OVERFLOW);
}

function faultInPaths(measure: Measure): Failure | undefined {
  if (!METHODS[measure.method].simulatesPaths) return undefined;
  const threshold = measure.tail && optionOf(measure, 'threshold');
  return tooFewPaths(optionOf(measure, 'paths'), measure.confidence, threshold);
}

/** What an estimate is multiplied by to cover the measure's horizon. */
export function horizonScale({ method, horizon }: Measure): number {
  return METHODS[method].simulatesPaths ? 1 : Math.sqrt(horizon);
}

export function measureResult(
  at: Evaluation,
  portfolio: Portfolio,
  measure: Measure,
  merged = mergedInto(at, measure),
): MeasureResult {
  const result = scaledResult(measure, estimate(at, portfolio, measure, merged));
  return measure.liquidity ? withLiquidity(at, portfolio, measure, result) : result;
}

function mergedInto({ state }: Evaluation, { scenarios }: Measure): Entries<Scenario> {
  return scenarios ? likelyScenarios(state) : NONE;
}

function scaledResult(measure: Measure, risk: Result<Estimate>): MeasureResult {
  const { method, confidence, horizon } = measure;
  const scale = horizonScale(measure);
  const scaling = scale === 1 ? undefined : 'square-root-of-time';
  if (!risk.ok)
    return { method, confidence, horizon, scaling, var: null, es: null, reason: risk.reason };

  const scaled = (amount: number | null): number | null =>
    amount === null ? null : amount * scale;
  const { interval, mean, days, period, pareto, uncovered, reason } = risk.value.details ?? {};
  return {
    method,
    confidence,
    horizon,
    scaling,
    var: scaled(risk.value.var),
    es: scaled(risk.value.es),
    interval: interval && [interval[0] * scale, scaled(interval[1])],
    mean: mean && mean * scale,
    days,
    period,
    pareto,
    uncovered,
    reason,
  };
}
