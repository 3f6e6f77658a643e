import { allOf, success, type Result } from '@tailrace/basics';
import {
  inSymbolOrder,
  lossByFactor,
  scenarioPnl,
  unitPnlAt,
  type Evaluation,
  type LiveFactor,
  type Portfolio,
  type ScenarioModel,
} from '@tailrace/evaluation';
import type { ExploredScenario, FactorLoss, Scenario } from '@tailrace/events';
import { plausibilityOf } from './plausibility.ts';
import { parseScenario, type TrialScenario } from './trial-scenarios.ts';

/** A scenario's result on a book, with where the loss comes from and how plausible it is. */
export function explore(
  at: Evaluation,
  portfolio: Portfolio,
  name: string,
  scenario: Scenario,
): ExploredScenario {
  const result = at.figuresOf(portfolio).scenario(scenario);
  const model = at.scenarioModel(scenario);
  if (!model.ok || scenarioPnl(at, portfolio, model.value).pnl === null) {
    return { name, ...result, plausibility: { distance: null }, factors: [], positions: [] };
  }
  const positions = portfolio.terms
    .map(({ symbol, quantity, unit }) => ({
      symbol,
      pnl: quantity * unitPnlAt(model.value.point, unit) + 0,
    }))
    .sort((a, b) => a.pnl - b.pnl);
  return {
    name,
    ...result,
    plausibility: plausibilityOf(at, model.value, portfolio),
    factors: factorLosses(model.value, portfolio),
    positions,
  };
}

export function exploreAll(
  at: Evaluation,
  portfolio: Portfolio,
  trials: readonly TrialScenario[],
): Result<ExploredScenario[]> {
  return allOf(
    trials.map(({ name, definition, note }) => {
      const scenario = parseScenario(definition);
      if (!scenario.ok) return scenario;
      const targets = at.state.targetsOf(scenario.value);
      if (!targets.ok) return targets;
      return success({ ...explore(at, portfolio, name, scenario.value), note, definition });
    }),
  );
}

/** The largest loss first. Only for a portfolio that the scenario has a P&L for. */
export function factorLosses({ point, moveOf }: ScenarioModel, portfolio: Portfolio): FactorLoss[] {
  const losses = new Map<LiveFactor, number>();
  for (const { quantity, unit } of portfolio.terms) {
    for (const [i, loss] of lossByFactor(point, unit).entries()) {
      const factor = unit.factors[i]!;
      losses.set(factor, (losses.get(factor) ?? 0) + quantity * loss);
    }
  }
  return inSymbolOrder(portfolio.factors)
    .flatMap((factor) => {
      const move = moveOf[factor.id]!;
      if (!move.ok) return [];
      const { symbol, kind, level: from } = factor;
      const { level: to, source, via, beta } = move.value;
      return { factor: symbol, kind, from, to, source, via, beta, loss: losses.get(factor)! };
    })
    .sort((a, b) => b.loss - a.loss);
}
