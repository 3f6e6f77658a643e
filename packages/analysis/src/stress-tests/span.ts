import { allOf, failure, success, type Result } from '@tailrace/basics';
import {
  unitPnlAt,
  type Evaluation,
  type Held,
  type LiveFactor,
  type Point,
} from '@tailrace/evaluation';
import type { Move, StressAnswer } from '@tailrace/events';
import { assign, shockedLevel, shockedVolatility, shockFor } from '@tailrace/scenarios';
import { levelAfter } from '@tailrace/volatility';
import type { Test } from './stress-test.ts';

/** A day's move at 99%, and a point of volatility. */
const PRICE_RANGE: Move = { size: 2.33, unit: 'sd' };
const VOLATILITY_RANGE: Move = { size: 1, unit: 'abs' };

/** In ranges. The last two are for short options far out of the money, and count in part. */
const SCANS = [
  ...[0, 1, -1, 2, -2, 3, -3].flatMap((thirds) =>
    [1, -1].map((volatility) => ({ price: thirds / 3, volatility, share: 1 })),
  ),
  ...[2, -2].map((price) => ({ price, volatility: 0, share: 0.35 })),
];

type Span = NonNullable<StressAnswer['span']>[number];

/** SPAN's scanning risk: each underlying's futures and options, under sixteen moves. */
export const span: Test = (at, portfolio, request) => {
  const { priceRange = [], volatilityRange = VOLATILITY_RANGE } = request;
  const ranges = assign(priceRange, at.state.universe());
  if (!ranges.ok) return ranges;

  // The points of a futures curve are one underlying, so they move together.
  const groups = new Map<string, Group>();
  for (const held of portfolio.held) {
    const { instrument, factors } = held.unit;
    const { local, settlesDaily, underlying } = instrument;
    const names = settlesDaily ? local.factors : (underlying && local.priceFactors) || [];
    const prices = factors.filter(({ symbol }) => names.includes(symbol));
    if (prices.length === 0) continue;
    const name = names.length > 1 ? at.state.catalogue.factor(names[0]!).curve! : names[0]!;
    const group = groups.get(name) ?? { name, prices: [], held: [] };
    groups.set(name, group);
    group.prices.push(...prices);
    group.held.push(held);
  }
  if (groups.size === 0) return failure('SPAN is for futures and options, and the book has none');

  const rangeOf = (symbol: string): Move => ranges.value.get(symbol)?.value ?? PRICE_RANGE;
  const scanned = allOf(
    [...groups.values()].map((group) => scan(at, group, rangeOf, volatilityRange)),
  );
  return scanned.ok ? success({ span: scanned.value }) : scanned;
};

interface Group {
  readonly name: string;
  readonly prices: LiveFactor[];
  readonly held: Held[];
}

function scan(
  { state, marks }: Evaluation,
  { name, prices, held }: Group,
  rangeOf: (symbol: string) => Move,
  volatilityRange: Move,
): Result<Span> {
  let priceRange = 0;
  for (const factor of prices) {
    const { symbol, level } = factor;
    const shock = shockFor(symbol, state.catalogue.factor(symbol), rangeOf(symbol));
    if (!shock.ok) return shock;
    priceRange = Math.max(priceRange, Math.abs(shockedLevel(factor, shock.value) - level));
  }

  const pointOf = ({ price, volatility }: (typeof SCANS)[number]): Point => ({
    reprices: true,
    level: (factor) => {
      const { returns, level } = factor;
      if (!prices.includes(factor)) return level;
      return Math.max(levelAfter(returns, level, -Infinity), level + price * priceRange);
    },
    pricer: ({ instrument, pricer }) =>
      instrument.settlesDaily
        ? pricer
        : instrument.unit({
            ...marks.valuation,
            impliedVolatility: (_, sigma) => shockedVolatility(sigma, volatilityRange, volatility),
          }),
  });
  const riskArrays = held.map(({ symbol, quantity, unit }) => {
    const pnl = SCANS.map((each) => each.share * unitPnlAt(pointOf(each), unit));
    return { symbol, quantity, pnl };
  });
  const scans = SCANS.map((each, k) => {
    const pnl = riskArrays.reduce((sum, array) => sum + array.quantity * array.pnl[k]!, 0);
    return { ...each, pnl };
  });
  const margin = Math.max(0, ...scans.map(({ pnl }) => -pnl));
  return success({ underlying: name, priceRange, scans, riskArrays, margin });
}
