import { dot, failure, success, type Entries, type Result } from '@tailrace/basics';
import type { Measure, Scenario } from '@tailrace/events';
import {
  aroundLoss,
  mixtureTail,
  pointLoss,
  slicesOf,
  type MixturePart,
  type TailRisk,
} from '@tailrace/measures';
import type { DeskState } from '../basis/rows.ts';
import { lossByFactor } from '../instruments/point.ts';
import { mergedCost } from '../liquidity/charges.ts';
import type { Stages } from '../stages.ts';
import type { Needs, Sums } from '../sums/sums.ts';
import {
  distributionOf,
  type Attribution,
  type Estimate,
  type Sample,
  type TailFigures,
} from '../tails/estimate.ts';
import { sampleFigures } from '../tails/sample-estimate.ts';
import { pnlNeeds, pnlResult } from './scenario-result.ts';
import { lossUnder } from './scenario-tail.ts';
import type { StressedPoint } from './stressed-point.ts';

/** For a Pareto fit, a scenario that is a distribution stands as this many outcomes. */
const SLICES = 50;

/** A loss within this share of the VaR counts as at it. */
const NEAR_SHARE = 1e-6;

interface Merger {
  readonly own: Estimate;
  /** What the own estimate will be multiplied by to cover the horizon. Moves must not be. */
  readonly scale: number;
  readonly scenarios: Entries<Scenario>;
}

interface ScenarioPart extends MixturePart {
  readonly point: StressedPoint;
  /** Its P&L, if it is one outcome rather than a distribution. */
  readonly certain?: number;
  readonly uncovered: readonly string[];
}

export function likelyScenarios({ catalogue }: DeskState): Entries<Scenario> {
  return [...catalogue.defined.scenario].filter(([, { probability }]) => probability);
}

export function mergedNeeds(at: Stages, scenario: Scenario): Needs {
  const model = at.scenarioModel(scenario);
  if (!model.ok) return {};
  return { ...pnlNeeds(model.value), views: isCertain(scenario) ? [] : [model.value.view.whole] };
}

/** Moves alone are one outcome. With a view on volatility or correlation they are a distribution. */
function isCertain({ volatility, correlation, covariance }: Scenario): boolean {
  return volatility.length + correlation.length === 0 && !covariance;
}

/**
 * Berkowitz (2000): each scenario gets its probability, and the measure's own distribution shares
 * the rest. A Pareto tail is then fitted to the whole, as Aragonés, Blanco and Dowd (2001) do.
 */
export function withScenarios(
  at: Stages,
  sums: Sums,
  measure: Measure,
  { own, scale, scenarios }: Merger,
): Result<Estimate> {
  const parts: ScenarioPart[] = [];
  for (const [id, scenario] of scenarios) {
    const part = partFor(at, sums, scenario, measure, scale);
    if (!part.ok) return failure(`scenario ${id}: ${part.reason}`);
    parts.push(part.value);
  }
  const { losses } = own;
  const rest: MixturePart = {
    probability: parts.reduce((left, { probability }) => left - probability, 1),
    loss: distributionOf(own),
  };

  const figures: Result<TailFigures> =
    measure.tail && typeof losses !== 'function'
      ? fittedTail(losses, rest.probability, parts, measure)
      : success(mixtureTail([rest, ...parts], measure.confidence, measure.quantile));
  if (!figures.ok) return figures;

  const uncovered = [...new Set(parts.flatMap((part) => part.uncovered))].sort();
  const { days, period } = own.details ?? {};
  const details = { days, period, ...figures.value.details };
  return success({
    ...figures.value,
    details: uncovered.length > 0 ? { ...details, uncovered } : details,
    losses,
    attribution: () => byTailShare(own, rest, parts, figures.value.var, scale),
  });
}

function partFor(
  at: Stages,
  sums: Sums,
  scenario: Scenario,
  measure: Measure,
  scale: number,
): Result<ScenarioPart> {
  const model = at.scenarioModel(scenario);
  if (!model.ok) return model;
  const { pnl, reason, uncovered = [] } = pnlResult(at, sums, model.value);
  if (pnl === null) return failure(reason!);
  const cost = mergedCost(at, sums.portfolio, scenario, measure);
  if (!cost.ok) return cost;
  const part = { probability: scenario.probability!, point: model.value.point, uncovered };
  if (isCertain(scenario)) {
    const certain = (pnl - cost.value) / scale;
    return success({ ...part, certain, loss: pointLoss(-certain) });
  }

  const { whole } = model.value.view;
  const moments = sums.momentsUnder(whole);
  if (!moments.ok) return moments;
  const losses = lossUnder(sums, whole, moments.value, measure.horizon);
  const loss = aroundLoss(cost.value / scale, 1 / scale, losses);
  return success({ ...part, loss });
}

function fittedTail(
  sample: Sample,
  rest: number,
  parts: readonly ScenarioPart[],
  measure: Measure,
): Result<TailFigures> {
  const pnl = [...sample.pnl];
  const weights = pnl.map((_, k) => rest * (sample.weights?.[k] ?? 1 / sample.pnl.length));
  for (const { probability, certain, loss } of parts) {
    const outcomes = certain === undefined ? slicesOf(loss, SLICES) : [certain];
    pnl.push(...outcomes);
    weights.push(...outcomes.map(() => probability / outcomes.length));
  }
  return sampleFigures(Float64Array.from(pnl), measure, Float64Array.from(weights));
}

/**
 * The measure's own components and each scenario's losses. For ES each counts by its share of the
 * tail, and for VaR by its share of the outcomes at that very loss.
 */
function byTailShare(
  own: Estimate,
  rest: MixturePart,
  parts: readonly ScenarioPart[],
  valueAtRisk: number,
  scale: number,
): Result<Attribution> {
  const ofOwn = own.attribution();
  if (!ofOwn.ok) return ofOwn;
  const beyond = ({ probability, loss }: MixturePart, level: number): number =>
    probability * loss.beyond(level).probability;
  const band = NEAR_SHARE * Math.abs(valueAtRisk);
  const inTail = (part: MixturePart): number => beyond(part, valueAtRisk);
  const near = (part: MixturePart): number =>
    beyond(part, valueAtRisk - band) - beyond(part, valueAtRisk + band);
  // A fitted VaR can lie between the outcomes, or beyond them all.
  const atVar = [rest, ...parts].some((part) => near(part) > 0) ? near : inTail;

  const [forVar, forEs] = [atVar, inTail].map((shareOf) =>
    parts.map((part) => shareOf(part) / scale),
  );
  const ofScenarios = (losses: readonly number[]): TailRisk => ({
    var: dot(forVar!, losses),
    es: dot(forEs!, losses),
  });
  const ownForVar = (atVar(rest) || Number.EPSILON) * (own.es ? Math.abs(valueAtRisk / own.es) : 1);
  const ownForEs = inTail(rest) || Number.EPSILON;

  const of: Attribution['of'] = (unit) => {
    const losses = parts.map(({ point }) => lossByFactor(point, unit));
    return ofOwn.value.of(unit).map(({ es }, i) => {
      const piece = ofScenarios(losses.map((byFactor) => byFactor[i]!));
      return { var: piece.var + ownForVar * es, es: piece.es + ownForEs * es };
    });
  };
  const stated = (book: string): TailRisk | undefined => {
    const losses = parts.map(({ point }) => point.statedLoss(book));
    return losses.some((loss) => loss !== 0) ? ofScenarios(losses) : undefined;
  };
  return success({ ...ofOwn.value, of, stated, isApproximate: true });
}
