import {
  failure,
  success,
  type Result,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import { normalTail, overHorizon } from '@tailrace/measures';
import { correlationInputs, type View } from '@tailrace/stress';
import type { Evaluation } from './evaluation.ts';
import type { LiveFactor } from './live-market.ts';
import { OVERFLOW } from './measure-result.ts';
import type { Levels, Portfolio } from './portfolio.ts';

/**
 * Zangari (1998). With weight w, returns have mean w·μ₀ and covariance w·Σ₀ + (1 − w)·Σ̂, where
 * μ₀ and Σ₀ are the view's. Scenario VaR is the loss at that mean plus the VaR around it.
 */
export function scenarioResult(
  at: Evaluation,
  portfolio: Portfolio,
  scenario: Scenario,
): ScenarioResult {
  const { weight } = scenario;
  const none = { pnl: null, var: null, es: null, weight };
  const view = at.view(scenario);
  if (!view.ok) return { ...none, reason: view.reason };
  if (portfolio.blindness !== undefined) return { ...none, reason: portfolio.blindness };

  const uncovered = portfolio.factors.filter((f) => !view.value.covers(f)).map((f) => f.symbol);
  const gaps = uncovered.length > 0 && { uncovered: uncovered.sort() };
  if (gaps && uncovered.length === portfolio.factors.length) {
    const reason = `there are no closes for its factors on both ${scenario.from} and ${scenario.to}`;
    return { ...none, ...gaps, reason };
  }

  const moved = levelsAt(view.value, portfolio, 1);
  if (!moved.ok) return { ...none, reason: moved.reason };
  const pnl = portfolio.pnlAt(moved.value);
  if (!Number.isFinite(pnl)) return { ...none, reason: OVERFLOW };

  const risk = riskAroundMean(at, portfolio, view.value, weight);
  return risk.ok
    ? { ...none, pnl, ...risk.value, ...gaps }
    : { ...none, pnl, ...gaps, reason: risk.reason };
}

function riskAroundMean(
  at: Evaluation,
  portfolio: Portfolio,
  view: View<LiveFactor>,
  weight: number,
): Result<Pick<ScenarioResult, 'var' | 'es' | 'correlation'>> {
  const mean = levelsAt(view, portfolio, weight);
  if (!mean.ok) return mean;
  const symbols = new Set(portfolio.factors.map(({ symbol }) => symbol));
  const stressed =
    correlationInputs(view.targets, symbols).length > 0
      ? view.correlations(portfolio.factors)
      : success({ correlation: at.live.correlation, outcomes: [] });
  if (!stressed.ok) return stressed;
  const { correlation, outcomes } = stressed.value;

  const exposures = portfolio.exposuresAt(mean.value);
  const inView = portfolio.deviation(exposures, (factor) => view.volatility(factor), correlation);
  const inHistory =
    weight === 1 ? 0 : portfolio.deviation(exposures, (f) => f.volatility, at.live.correlation);
  const deviation = Math.sqrt(weight * inView ** 2 + (1 - weight) * inHistory ** 2);

  const [, { confidence, horizon }] = at.state.catalogue.headline;
  const around = overHorizon(normalTail(deviation, confidence), horizon);
  const meanPnl = portfolio.pnlAt(mean.value);
  if (!Number.isFinite(around.es - meanPnl)) return failure(OVERFLOW);
  return success({
    var: around.var - meanPnl,
    es: around.es - meanPnl,
    ...(outcomes.length > 0 && { correlation: outcomes }),
  });
}

function levelsAt(view: View<LiveFactor>, portfolio: Portfolio, weight: number): Result<Levels> {
  const levels = new Map<LiveFactor, number>();
  for (const factor of portfolio.factors) {
    const level = view.level(factor, weight);
    if (!level.ok) return level;
    levels.set(factor, level.value);
  }
  return success((factor) => levels.get(factor)!);
}
