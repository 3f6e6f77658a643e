// A scenario's result on one portfolio, read from its sums.
import { firstFew } from '@tailrace/basics';
import {
  totalNotInVar,
  type RiskNotInVar,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import { withScenarioLiquidity } from '../liquidity/charges.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { sumsOf, type Needs, type Sums } from '../sums/sums.ts';
import { OVERFLOW } from '../tails/estimate.ts';
import { coverageOf, inferredIn, isVolatilityStated } from './coverage.ts';
import {
  crisisDeviations,
  isMaterialGap,
  riskOfFactors,
  termsGapOf,
  whyTermsSpoil,
} from './gap-size.ts';
import type { ScenarioModel } from './scenario-model.ts';
import { scenarioTail, stressedPnl, tailNeeds } from './scenario-tail.ts';

export function scenarioNeeds(at: Stages, scenario: Scenario): Needs {
  const model = at.scenarioModel(scenario);
  if (!model.ok) return {};
  const { points, views } = tailNeeds(at, model.value.view);
  return { points: [...pnlNeeds(model.value).points, ...points], views };
}

export function scenarioResult(at: Stages, sums: Sums, scenario: Scenario): ScenarioResult {
  const model = at.scenarioModel(scenario);
  if (!model.ok) return { ...noResult(scenario), reason: model.reason };
  const result = pnlResult(at, sums, model.value);
  if (result.pnl === null) return result;

  const tail = scenarioTail(at, sums, model.value.view);
  if (tail.ok) {
    result.var = tail.value.var;
    result.es = tail.value.es;
    result.correlation = tail.value.correlation;
  } else {
    result.reason = tail.reason;
  }
  return withScenarioLiquidity(at, sums.portfolio, scenario, result);
}

export function pnlNeeds({ point, narrowPoint }: ScenarioModel): Required<Pick<Needs, 'points'>> {
  return { points: narrowPoint ? [point, narrowPoint] : [point] };
}

/** `pnlResult` for a batch of one. */
export function scenarioPnl(
  at: Stages,
  portfolio: Portfolio,
  model: ScenarioModel,
): ScenarioResult {
  return pnlResult(at, sumsOf(at, portfolio, pnlNeeds(model)), model);
}

/** The result without its VaR and ES. Only if it has a `pnl` can the portfolio be revalued. */
export function pnlResult(at: Stages, sums: Sums, model: ScenarioModel): ScenarioResult {
  const { portfolio } = sums;
  const { scenario, targets, moveOf, gaps, point, narrowPoint } = model;
  const result = noResult(scenario);
  const { unpricedReason } = portfolio;
  if (unpricedReason !== undefined) return { ...result, reason: unpricedReason };

  const uncovered = gaps.size === 0 ? [] : portfolio.factors.filter((factor) => gaps.has(factor));
  for (const { id } of uncovered) {
    const move = moveOf[id]!;
    if (!move.ok) return { ...result, reason: move.reason };
  }
  if (uncovered.length > 0 || targets.period)
    Object.assign(result, coverageOf(at, targets, portfolio, uncovered));
  if (model.hasInferred) result.inferred = inferredIn(model, portfolio);
  const isBlank =
    uncovered.length > 0 && portfolio.factors.every((f) => sourceOf(model, f) === 'uncovered');
  if (isBlank && point.statedLoss(portfolio.book) === 0)
    return { ...result, reason: whyUncovered(model, uncovered) };

  const pnl = stressedPnl(sums, point);
  if (!Number.isFinite(pnl)) return { ...result, reason: OVERFLOW };
  if (targets.period && (uncovered.length > 0 || !at.basis.isTimeless)) {
    Object.assign(result, judgeGaps(at, model, portfolio, uncovered, pnl));
    if (result.reason !== undefined) return result;
  }
  result.pnl = pnl;
  if (!narrowPoint) return result;

  result.narrowLoss = 0 - stressedPnl(sums, narrowPoint);
  const isPredicted = portfolio.factors.some((factor) => sourceOf(model, factor) === 'predicted');
  const prediction = isPredicted ? model.moves.prediction : undefined;
  if (prediction?.ok && prediction.value.droppedEigenvalues > 0)
    result.droppedEigenvalues = prediction.value.droppedEigenvalues;
  return result;
}

/** For a crisis or a past period. With a `reason`, it leaves out too much to have a figure. */
function judgeGaps(
  at: Stages,
  model: ScenarioModel,
  portfolio: Portfolio,
  uncovered: readonly LiveFactor[],
  pnl: number,
): Pick<ScenarioResult, 'uncoveredRisk' | 'reason'> {
  const { period, crisis, impliedVolatility } = model.targets;
  const deviations = crisisDeviations(period!);
  const wholeRisk = (): number => riskOfFactors(portfolio, deviations);
  const isUnmoved = (factor: LiveFactor): boolean => sourceOf(model, factor) === 'uncovered';
  const ofFactors = uncovered.length > 0 ? riskOfFactors(portfolio, deviations, isUnmoved) : 0;
  const { basis, constants, all } = termsGapOf(at, portfolio, period!, crisis !== undefined);
  const staysStill = ({ risk, symbols }: RiskNotInVar): boolean =>
    risk !== 'constant-volatility' ||
    !symbols.every((symbol) => isVolatilityStated(impliedVolatility, at.state.holdable(symbol)!));

  const judged: ReturnType<typeof judgeGaps> = {};
  const ofTerms = totalNotInVar(all.filter(staysStill));
  const risk = ofFactors + ofTerms;
  // No size can be put on a factor that the covariance's period lacks.
  const isSized = Number.isFinite(risk) && uncovered.every(model.covariance.covers);
  if (isSized && (ofTerms > 0 || uncovered.length > 0)) judged.uncoveredRisk = risk;
  const reason = isMaterialGap(ofFactors, pnl, wholeRisk)
    ? whyUncovered(model, uncovered.filter(isUnmoved))
    : whyTermsSpoil({ basis, constants: constants.filter(staysStill) }, pnl, wholeRisk);
  return reason === undefined ? judged : { ...judged, reason };
}

function sourceOf({ moveOf }: ScenarioModel, { id }: LiveFactor): string | undefined {
  const move = moveOf[id]!;
  return move.ok ? move.value.source : undefined;
}

function whyUncovered(
  { targets, scenario }: ScenarioModel,
  factors: readonly LiveFactor[],
): string {
  const { period, infers } = targets;
  if (!period) return "another system's P&L cannot be revalued; give the scenario a move for it";
  const names = firstFew(factors.map(({ symbol }) => symbol).sort());
  const cause =
    `there are no closes for ${names} on both ${period.from} and ${period.to}` +
    (infers ? ', and no factor with a move has moved with them' : '');
  const cure = scenario.crisis === undefined ? 'give them a proxy' : 'name one under markets';
  return `${cause}; add the prices of their market, or ${cure}`;
}

export function noResult({ weight }: Scenario): ScenarioResult {
  return { pnl: null, var: null, es: null, weight };
}
