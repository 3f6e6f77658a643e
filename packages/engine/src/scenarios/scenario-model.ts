import {
  failure,
  success,
  type Result,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import { CovarianceView, Moves, type Targets } from '@tailrace/stress';
import type { Evaluation } from '../evaluate/evaluation.ts';
import type { LiveFactor } from '../evaluate/live-market.ts';
import { revaluation } from '../evaluate/point.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import { OVERFLOW } from '../methods/estimate.ts';
import { coverageOf } from './coverage.ts';
import { scenarioRisk } from './scenario-risk.ts';
import { StressedPoint, type ResolvedScenario } from './stressed-point.ts';
import { WeightedView } from './weighted-view.ts';

/** One scenario at one frame, shared by every book. */
export class ScenarioModel implements ResolvedScenario {
  readonly moves: Moves<LiveFactor>;
  /** After the whole of the moves, whatever the weight. */
  readonly point: StressedPoint;
  private weighted?: WeightedView;
  private whole?: WeightedView;
  private narrowPnl?: (portfolio: Portfolio) => number;

  private constructor(
    readonly at: Evaluation,
    readonly scenario: Scenario,
    readonly targets: Targets,
    readonly covariance: CovarianceView<LiveFactor>,
  ) {
    this.moves = new Moves(targets, at.live, covariance.base);
    this.point = new StressedPoint(this, 1);
  }

  static of(at: Evaluation, scenario: Scenario): Result<ScenarioModel> {
    const targets = at.state.targetsOf(scenario);
    if (!targets.ok) return targets;
    const covariance = CovarianceView.of(targets.value, at.live, at.live.estimates);
    if (!covariance.ok) return covariance;
    return success(new ScenarioModel(at, scenario, targets.value, covariance.value));
  }

  /** The view with none of history blended in. */
  get wholeView(): WeightedView {
    return (this.whole ??= new WeightedView(this, { weight: 1 }));
  }

  resultFor(portfolio: Portfolio): ScenarioResult {
    const result = this.pnlFor(portfolio);
    if (result.pnl === null) return result;
    this.weighted ??= new WeightedView(this, this.scenario);
    const risk = scenarioRisk(this.weighted, portfolio);
    if (!risk.ok) return { ...result, reason: risk.reason };
    result.var = risk.value.var;
    result.es = risk.value.es;
    result.correlation = risk.value.correlation;
    return result;
  }

  /** The result without its VaR and ES. Only if it has a `pnl` can the portfolio be revalued. */
  pnlFor(portfolio: Portfolio): ScenarioResult {
    const result = noResult(this.scenario);
    const gaps = this.gapsIn(portfolio);
    if (!gaps.ok) return { ...result, reason: gaps.reason };
    const { unmoved, uncovered, isPredicted } = gaps.value;
    if (uncovered.length > 0 || this.targets.period)
      Object.assign(result, coverageOf(this, portfolio, uncovered));
    const isBlank = unmoved > 0 && unmoved === portfolio.factors.size;
    if (isBlank && this.point.statedLoss(portfolio) === 0) {
      return { ...result, reason: this.whyUncovered() };
    }

    const pnl = this.point.pnl(portfolio);
    if (!Number.isFinite(pnl)) return { ...result, reason: OVERFLOW };
    result.pnl = pnl;
    if (this.targets.predicts) result.narrowLoss = this.narrowLoss(portfolio);
    const prediction = isPredicted ? this.moves.prediction : undefined;
    if (prediction?.ok && prediction.value.droppedEigenvalues > 0) {
      result.droppedEigenvalues = prediction.value.droppedEigenvalues;
    }
    return result;
  }

  private gapsIn(portfolio: Portfolio): Result<Gaps> {
    if (portfolio.blindness !== undefined) return failure(portfolio.blindness);
    const isPredicted = this.targets.predicts && portfolio.someFactor(this.isPredicted);
    const gaps: Gaps = { unmoved: 0, uncovered: [], isPredicted };
    if (!portfolio.someFactor(this.hasGap)) return success(gaps);
    for (const factor of portfolio.factors) {
      const move = this.moves.of(factor);
      if (!move.ok) return move;
      if (move.value.source === 'uncovered') gaps.unmoved += 1;
      if (this.hasGap(factor)) gaps.uncovered.push(factor);
    }
    return success(gaps);
  }

  private readonly hasGap = (factor: LiveFactor): boolean => {
    const move = this.moves.of(factor);
    return !move.ok || move.value.source === 'uncovered' || !this.covariance.covers(factor);
  };

  private readonly isPredicted = (factor: LiveFactor): boolean => {
    const move = this.moves.of(factor);
    return move.ok && move.value.source === 'predicted';
  };

  private narrowLoss(portfolio: Portfolio): number {
    const { moves, point } = this;
    this.narrowPnl ??= revaluation({
      pricer: point.pricer,
      level: (factor) => {
        const move = moves.of(factor);
        return move.ok && move.value.source !== 'predicted' ? move.value.level : factor.level;
      },
    });
    return point.statedLoss(portfolio) - this.narrowPnl(portfolio);
  }

  private whyUncovered(): string {
    const { period } = this.targets;
    if (!period) return "another system's P&L cannot be revalued; give the scenario a move for it";
    const noCloses = `there are no closes for its factors on both ${period.from} and ${period.to}`;
    return this.scenario.crisis === undefined
      ? noCloses
      : `${noCloses}, nor a market for them; name one under markets, or give them a proxy`;
  }
}

interface Gaps {
  /** How many factors have no move for want of data. */
  unmoved: number;
  /** Those, and any that the view's covariance has no data for. */
  readonly uncovered: LiveFactor[];
  readonly isPredicted: boolean;
}

export function noResult({ weight }: Scenario): ScenarioResult {
  return { pnl: null, var: null, es: null, weight };
}
