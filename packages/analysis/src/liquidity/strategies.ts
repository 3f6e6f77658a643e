// How fast to sell a book, hedged or not.
import { failure, success, type Result } from '@tailrace/basics';
import {
  costGaps,
  covarianceOf,
  describeGaps,
  exitOf,
  exitsOf,
  Portfolio,
  totalCost,
  type Evaluation,
  type Exit,
} from '@tailrace/evaluation';
import type { LiquidityAnswer, LiquidityRequest, Measure } from '@tailrace/events';
import {
  almgrenChriss,
  leastVar,
  outcomeOf,
  uniform,
  type Liquidation,
  type SaleSchedule,
} from '@tailrace/liquidity';
import { standardNormalQuantile } from '@tailrace/measures';
import { emptyHolding, netted } from '@tailrace/state';

type Strategy = LiquidityAnswer['strategies'][number];
type Hedge = LiquidityAnswer['hedges'][number];

/** A request with its measure and days settled. The measure has no liquidity of its own. */
export interface Plan extends Omit<LiquidityRequest, 'measure' | 'days'> {
  readonly measure: Measure;
  readonly days: number;
}

export interface Sale extends Liquidation {
  readonly exits: readonly Exit[];
}

/**
 * The price risk is the measure's one-day VaR, read as z standard deviations, so that fat tails and
 * options count, and selling at once agrees with the measure's own LVaR.
 */
export function saleOf(at: Evaluation, portfolio: Portfolio, plan: Plan): Result<Sale> {
  const exits = exitsOf(at, portfolio, plan);
  const lack = describeGaps(costGaps(exits));
  if (lack !== undefined) return failure(lack);
  const risk = at.figuresOf(portfolio).measure({ ...plan.measure, horizon: 1 });
  if (risk.var === null) return failure(risk.reason!);
  const z = standardNormalQuantile(plan.measure.confidence);
  const deviation = Math.max(0, risk.var) / z;
  return success({ exits, cost: totalCost(exits), deviation, wait: plan.wait, z });
}

export function strategiesFor(sale: Sale, { days, riskAversion }: Plan): Strategy[] {
  const line = (
    strategy: Strategy['strategy'],
    { schedule, decay }: { schedule: SaleSchedule; decay?: number },
  ): Strategy => ({
    strategy,
    ...outcomeOf(sale, schedule),
    decay: decay === Infinity ? undefined : decay,
    peakParticipation: peakParticipation(sale.exits, schedule),
    schedule: [...schedule],
  });
  return [
    line('immediate', { schedule: uniform(1) }),
    line('uniform', { schedule: uniform(days) }),
    ...(riskAversion ? [line('almgren-chriss', almgrenChriss(sale, days, riskAversion))] : []),
    line('least-lvar', leastVar(sale, days)),
  ];
}

/** The hedge goes on at once, and comes off in step with the book. */
export function hedgedWith(at: Evaluation, book: Portfolio, symbol: string, plan: Plan): Hedge {
  const holding = (quantity: number): Portfolio =>
    Portfolio.of(at, [{ ...emptyHolding(symbol), quantity }]);
  const none = { symbol, quantity: null, var: null, strategies: [] };
  const unit = holding(1);
  const variance = covarianceOf(at, unit, unit);
  if (variance <= 0) return { ...none, reason: 'it has no measurable risk to hedge with' };

  const quantity = 0 - covarianceOf(at, book, unit) / variance;
  const hedged = Portfolio.of(at, netted([...book.positions, ...holding(quantity).positions]));
  const entry = exitOf(at, symbol, quantity, plan);
  const sale = saleOf(at, hedged, plan);
  if (!sale.ok) return { ...none, quantity, reason: sale.reason };
  if (entry.gaps.length > 0) return { ...none, quantity, reason: describeGaps(entry.gaps) };

  const { cost, z, deviation } = sale.value;
  const withEntry = {
    spread: cost.spread + entry.cost.spread,
    spreadDeviation: cost.spreadDeviation + entry.cost.spreadDeviation,
    // No speed of selling saves any of what putting it on has cost.
    impact: cost.impact + entry.cost.impact,
    permanent: cost.permanent + entry.cost.impact,
  };
  const strategies = strategiesFor({ ...sale.value, cost: withEntry }, plan);
  return { symbol, quantity, var: z * deviation, strategies };
}

/** Every schedule here sells the most on its first day. */
function peakParticipation(exits: readonly Exit[], schedule: SaleSchedule): number | null {
  let largest = 0;
  for (const { quantity, market } of exits) {
    if (!market.volume) return null;
    largest = Math.max(largest, Math.abs(quantity) / market.volume.units);
  }
  return largest * (1 - schedule[1]!);
}
