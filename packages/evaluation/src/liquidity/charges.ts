// The cost of selling out, added to a measure's or a scenario's figures.
import { failure, success, type Result } from '@tailrace/basics';
import type {
  LiquidityCharge,
  LiquidityGap,
  Measure,
  MeasureResult,
  Scenario,
  ScenarioResult,
} from '@tailrace/events';
import { impactOver, spreadAt, type ExitCost } from '@tailrace/liquidity';
import { normalTail } from '@tailrace/measures';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { costGaps, describeGaps, exitsOf, totalCost, type Exit } from './exits.ts';

export function withLiquidity(
  at: Stages,
  portfolio: Portfolio,
  measure: Measure,
  result: MeasureResult,
): MeasureResult {
  return charged(result, measure, exitsOf(at, portfolio));
}

/** LVaR: VaR, plus half of a spread as wide as the same confidence allows, plus the impact. */
export function charged(
  result: MeasureResult,
  { confidence, horizon }: Measure,
  exits: readonly Exit[],
): MeasureResult {
  if (result.var === null) return result;
  const gaps = costGaps(exits);
  if (gaps.length > 0)
    return { ...result, var: null, es: null, interval: undefined, ...lacking(gaps) };

  const total = totalCost(exits);
  const tail = normalTail(1, confidence);
  const [spread, impact] = [spreadAt(total, tail.var), impactOver(total, horizon)];
  const cost = spread + impact;
  const { es, interval } = result;
  return {
    ...result,
    var: result.var + cost,
    es: es === null ? null : es + spreadAt(total, tail.es) + impact,
    interval: interval && [interval[0] + cost, interval[1] === null ? null : interval[1] + cost],
    liquidity: { cost, spread, impact },
  };
}

/** The cost counts as the moves do: in full in `pnl`, and by the scenario's weight in its VaR. */
export function withScenarioLiquidity(
  at: Stages,
  portfolio: Portfolio,
  scenario: Scenario,
  result: ScenarioResult,
): ScenarioResult {
  if (!scenario.liquidity || result.pnl === null) return result;
  const exits = exitsOf(at, portfolio, scenario.liquidity);
  const gaps = costGaps(exits);
  if (gaps.length > 0) return { ...result, pnl: null, var: null, es: null, ...lacking(gaps) };

  const total = totalCost(exits);
  const [, { horizon }] = at.state.catalogue.headline;
  const [spread, impact] = [total.spread, impactOver(total, horizon)];
  const cost = spread + impact;
  const raised = (loss: number | null): number | null =>
    loss === null ? null : loss + scenario.weight * cost;
  return {
    ...result,
    pnl: result.pnl - cost,
    var: raised(result.var),
    es: raised(result.es),
    narrowLoss: result.narrowLoss === undefined ? undefined : result.narrowLoss + cost,
    liquidity: { cost, spread, impact },
  };
}

/**
 * What a scenario's shock to liquidity adds to its loss, where a measure merges it. One that charges
 * for liquidity in every outcome gets only the excess.
 */
export function mergedCost(
  at: Stages,
  portfolio: Portfolio,
  { liquidity: shock }: Scenario,
  { liquidity: isCharged, horizon }: Measure,
): Result<number> {
  if (!shock) return success(0);
  const exits = exitsOf(at, portfolio, shock);
  const lack = describeGaps(costGaps(exits));
  if (lack !== undefined) return failure(lack);
  const expected = (cost: ExitCost): number => cost.spread + impactOver(cost, horizon);
  const calm = isCharged ? expected(totalCost(exitsOf(at, portfolio))) : 0;
  return success(expected(totalCost(exits)) - calm);
}

function lacking(gaps: readonly LiquidityGap[]): { liquidity: LiquidityCharge; reason?: string } {
  const missing = [...new Set(gaps.map(({ of }) => of))];
  return { liquidity: { cost: null, missing }, reason: describeGaps(gaps) };
}
