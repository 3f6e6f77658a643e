// The impact-cost report: what each position, and each book, costs to close in a day.
import type { Exit, Portfolio } from '@tailrace/evaluation';
import type { LiquidityAnswer } from '@tailrace/events';

type Costs = Omit<LiquidityAnswer['books'][number], 'book'>;
type PositionLine = LiquidityAnswer['positions'][number];

const UNKNOWN: Costs = {
  size: null,
  reserve: null,
  spreadCost: null,
  impactCost: null,
  cost: null,
  daysToLiquidate: null,
};

export function positionLine({ symbol, quantity, market, cost, gaps, days }: Exit): PositionLine {
  const { size, spread, volume } = market;
  const units = Math.abs(quantity);
  const ofSize = (amount?: number): number | null =>
    amount === undefined || size === 0 ? null : amount / size;
  return {
    symbol,
    quantity,
    size: units * size,
    reserve: spread ? (units * spread.latest) / 2 : null,
    spreadCost: spread ? cost.spread : null,
    impactCost: gaps.some(({ what }) => what === 'volume') ? null : cost.impact,
    cost: gaps.length > 0 ? null : cost.spread + cost.impact,
    daysToLiquidate: days ?? null,
    spread: ofSize(spread?.expected),
    spreadVolatility: ofSize(spread?.deviation),
    spreadSource: spread?.source,
    volume: volume?.units ?? null,
    volumeSource: volume?.source,
    shareOfVolume: volume ? units / volume.units : null,
  };
}

/** A position with no price, or no data, makes a total unknown rather than smaller. */
export function costsOf({ leftOut }: Portfolio, exits: readonly Exit[]): Costs {
  if (leftOut.size > 0) return UNKNOWN;
  const lines = exits.map(positionLine);
  const fold = (key: keyof Costs, combine = (a: number, b: number) => a + b): number | null =>
    lines.reduce<number | null>((total, { [key]: value }) => {
      return total === null || value === null ? null : combine(total, value);
    }, 0);
  return {
    size: fold('size'),
    reserve: fold('reserve'),
    spreadCost: fold('spreadCost'),
    impactCost: fold('impactCost'),
    cost: fold('cost'),
    daysToLiquidate: fold('daysToLiquidate', Math.max),
  };
}
