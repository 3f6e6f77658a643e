import {
  failure,
  success,
  weakMemo,
  type Entries,
  type Failure,
  type Result,
} from '@tailrace/basics';
import {
  optionOf,
  runDays,
  type Measure,
  type MeasureResult,
  type Scenario,
} from '@tailrace/events';
import { pointLoss } from '@tailrace/measures';
import { whyOutgrown } from '@tailrace/state';
import { withLiquidity } from '../liquidity/charges.ts';
import { likelyScenarios, mergedNeeds, withScenarios } from '../scenarios/integrated.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { sumsOf, type Needs, type Sums } from '../sums/sums.ts';
import { bootstrap } from './bootstrap.ts';
import { deltaGamma } from './delta-gamma.ts';
import { OVERFLOW, type Estimate, type Method } from './estimate.ts';
import { filtered, historical } from './historical.ts';
import { cappedAtPremium } from './horizon.ts';
import { monteCarlo } from './monte-carlo.ts';
import { parametric } from './parametric.ts';
import { tooFewPaths } from './too-few-paths.ts';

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
export function measureNeeds(
  at: Stages,
  measure: Measure,
  merged = mergedInto(at, measure),
): Needs {
  const method = METHODS[measure.method];
  if (whyOutgrown(at.state, measure, at.live.history.dates.length) !== undefined) return {};
  if (merged.length === 0) return method.needs(at, measure);
  const own = method.needs(at, withoutTail(measure));
  const all = [own, ...merged.map(([, scenario]) => mergedNeeds(at, scenario))];
  return {
    outcomes: own.outcomes,
    points: all.flatMap(({ points = [] }) => points),
    views: all.flatMap(({ views = [] }) => views),
  };
}

/** One portfolio's estimate, for a question that needs its distribution or its attribution. */
export function estimate(
  at: Stages,
  portfolio: Portfolio,
  measure: Measure,
  merged = mergedInto(at, measure),
): Result<Estimate> {
  const sums = sumsOf(at, portfolio, measureNeeds(at, measure, merged));
  return estimateFrom(at, sums, measure, merged);
}

export function estimateFrom(
  at: Stages,
  sums: Sums,
  measure: Measure,
  merged = mergedInto(at, measure),
): Result<Estimate> {
  const { portfolio } = sums;
  const fault =
    portfolio.unpricedReason ?? whyOutgrown(at.state, measure, at.live.history.dates.length);
  if (fault !== undefined) return failure(fault);
  const isRiskless = !portfolio.hasFactors;
  const own = merged.length > 0 ? withoutTail(measure) : measure;
  let risk = isRiskless ? success(RISKLESS) : METHODS[measure.method].estimate(at, sums, own);
  if (risk.ok && !METHODS[measure.method].isSample)
    risk = success(cappedAtPremium(at, portfolio, risk.value));
  if (risk.ok && merged.length > 0) {
    const scale = horizonScale(measure);
    risk = withScenarios(at, sums, measure, { own: risk.value, scale, scenarios: merged });
  }
  if (!risk.ok) return faultInPaths(measure) ?? risk;
  return Number.isFinite(risk.value.var + (risk.value.es ?? 0)) ? risk : failure(OVERFLOW);
}

/** A tail is fitted once, after the scenarios have joined the sample. */
const withoutTail = weakMemo((measure: Measure): Measure => ({ ...measure, tail: undefined }));

function faultInPaths(measure: Measure): Failure | undefined {
  if (!METHODS[measure.method].simulatesPaths) return undefined;
  const threshold = measure.tail && optionOf(measure, 'threshold');
  return tooFewPaths(optionOf(measure, 'paths'), measure.confidence, threshold);
}

/** What an estimate is multiplied by to cover the measure's horizon. */
export function horizonScale({ scaling, horizon }: Measure): number {
  return scaling === 'square-root-of-time' ? Math.sqrt(horizon) : 1;
}

function scalingOf(measure: Measure): MeasureResult['scaling'] {
  if (measure.horizon === 1 || METHODS[measure.method].simulatesPaths) return undefined;
  return runDays(measure) > 1 ? 'overlapping' : 'square-root-of-time';
}

export function measureResult(
  at: Stages,
  sums: Sums,
  measure: Measure,
  merged = mergedInto(at, measure),
): MeasureResult {
  const result = scaledResult(measure, estimateFrom(at, sums, measure, merged));
  return measure.liquidity ? withLiquidity(at, sums.portfolio, measure, result) : result;
}

function mergedInto({ state }: Stages, { scenarios }: Measure): Entries<Scenario> {
  return scenarios ? likelyScenarios(state) : NONE;
}

export function scaledResult(measure: Measure, risk: Result<Estimate>): MeasureResult {
  const { method, confidence, horizon } = measure;
  const scale = horizonScale(measure);
  const scaling = scalingOf(measure);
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
