import {
  failure,
  success,
  type Result,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import { overHorizon } from '@tailrace/measures';
import { correlationInputs, type Correlation, type FactorMove, type View } from '@tailrace/stress';
import { memo } from '../memo.ts';
import { OVERFLOW } from '../methods/methods.ts';
import { NormalModel } from '../methods/normal-model.ts';
import type { Evaluation } from './evaluation.ts';
import type { LiveFactor } from './live-market.ts';
import { revaluation, type Portfolio } from './portfolio.ts';

/**
 * Zangari (1998). With weight w, returns have mean w·μ₀ and covariance w·Σ₀ + (1 − w)·Σ̂, where
 * μ₀ and Σ₀ are the view's. Scenario VaR is the loss at that mean plus the VaR around it.
 */
export class ScenarioModel {
  private readonly pnlAtMoves = revaluation((factor) => this.levelsOf(factor).moved);
  private readonly pnlAtMean = revaluation((factor) => this.levelsOf(factor).mean);

  constructor(
    private readonly at: Evaluation,
    private readonly scenario: Scenario,
    private readonly view: View<LiveFactor>,
  ) {}

  resultFor(portfolio: Portfolio): ScenarioResult {
    const result = noResult(this.scenario);
    if (portfolio.blindness !== undefined) return { ...result, reason: portfolio.blindness };
    const uncovered: string[] = [];
    for (const factor of portfolio.factors) {
      const move = this.moveOf(factor);
      if (!move.ok) return { ...result, reason: move.reason };
      if (!move.value.isCovered) uncovered.push(factor.symbol);
    }
    if (uncovered.length > 0) result.uncovered = uncovered.sort();
    if (uncovered.length > 0 && uncovered.length === portfolio.factors.size) {
      return { ...result, reason: this.whyUncovered() };
    }

    const pnl = this.pnlAtMoves(portfolio);
    if (!Number.isFinite(pnl)) return { ...result, reason: OVERFLOW };
    const risk = this.riskOf(portfolio);
    if (!risk.ok) return { ...result, pnl, reason: risk.reason };
    const { var: valueAtRisk, es, correlation } = risk.value;
    return {
      pnl,
      var: valueAtRisk,
      es,
      weight: result.weight,
      uncovered: result.uncovered,
      correlation,
    };
  }

  private riskOf(portfolio: Portfolio): Result<Pick<ScenarioResult, 'var' | 'es' | 'correlation'>> {
    const { at, view } = this;
    const isReached =
      view.targets.groups.length > 0 &&
      correlationInputs(
        view.targets,
        new Set(Array.from(portfolio.factors, ({ symbol }) => symbol)),
      ).length > 0;
    const stressed = isReached ? view.correlations([...portfolio.factors]) : undefined;
    if (stressed?.ok === false) return stressed;

    const model =
      !stressed && this.leavesRiskOf(portfolio)
        ? at.normal
        : this.blend(stressed?.value.correlation ?? at.live.correlation);
    const [, { confidence, horizon }] = at.state.catalogue.headline;
    const around = overHorizon(model.deltaGammaTail(portfolio, confidence), horizon);
    const meanPnl =
      this.scenario.weight === 1 ? this.pnlAtMoves(portfolio) : this.pnlAtMean(portfolio);
    if (!Number.isFinite(around.es - meanPnl)) return failure(OVERFLOW);
    return success({
      var: around.var - meanPnl,
      es: around.es - meanPnl,
      correlation: stressed?.value.outcomes,
    });
  }

  /** Moves alone do not change a straight line's risk, which the parametric measure has already. */
  private leavesRiskOf({ held }: Portfolio): boolean {
    const { volatilityMultiples } = this.view.targets;
    return held.every(
      ({ unit }) => unit.pricer.isLinear && !volatilityMultiples.has(unit.factors[0]?.symbol ?? ''),
    );
  }

  private readonly blend = memo((inView: Correlation<LiveFactor>) => {
    const { view, at } = this;
    const w = this.scenario.weight;
    const meanLevel = (factor: LiveFactor): number => this.levelsOf(factor).mean;
    const isLive = inView === at.live.correlation;
    const variance = (factors: readonly LiveFactor[], risks: readonly number[]): number =>
      at.live.variance(factors, risks);
    if (w === 1 || (isLive && view.targets.volatilityMultiples.size === 0)) {
      return new NormalModel(
        meanLevel,
        (factor) => view.volatility(factor),
        inView,
        isLive ? variance : undefined,
      );
    }

    const volatility = memo((factor: LiveFactor) =>
      Math.sqrt(w * view.volatility(factor) ** 2 + (1 - w) * factor.volatility ** 2),
    );
    return new NormalModel(meanLevel, volatility, (a, b) => {
      const scale = volatility(a) * volatility(b);
      if (a === b || scale === 0) return Number(a === b);
      const viewed = view.volatility(a) * view.volatility(b) * inView(a, b);
      return (w * viewed + (1 - w) * at.live.covariance(a, b)) / scale;
    });
  });

  private readonly moveOf = memo((factor: LiveFactor) =>
    this.view.moveOf(factor, this.scenario.weight),
  );

  /** Only for a factor that `resultFor` has checked. */
  private levelsOf(factor: LiveFactor): FactorMove {
    const move = this.moveOf(factor);
    if (!move.ok) throw new Error(move.reason);
    return move.value;
  }

  private whyUncovered(): string {
    const { from, to } = this.scenario;
    return from === undefined
      ? "another system's P&L cannot be revalued; give the scenario a move for it"
      : `there are no closes for its factors on both ${from} and ${to}`;
  }
}

export function noResult({ weight }: Scenario): ScenarioResult {
  return { pnl: null, var: null, es: null, weight };
}
