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

  const groups = new Map<LiveFactor, Held[]>();
  for (const held of portfolio.held) {
    const { instrument, factors } = held.unit;
    const name = instrument.settlesDaily ? instrument.local.factors[0] : instrument.underlying;
    const underlying = factors.find(({ symbol }) => symbol === name);
    if (underlying) groups.set(underlying, [...(groups.get(underlying) ?? []), held]);
  }
  if (groups.size === 0) return failure('SPAN is for futures and options, and the book has none');

  const scanned = allOf(
    [...groups].map(([underlying, held]) => {
      const range = ranges.value.get(underlying.symbol)?.value ?? PRICE_RANGE;
      return scan(at, underlying, held, range, volatilityRange);
    }),
  );
  return scanned.ok ? success({ span: scanned.value }) : scanned;
};

function scan(
  { state, marks }: Evaluation,
  underlying: LiveFactor,
  held: readonly Held[],
  range: Move,
  volatilityRange: Move,
): Result<Span> {
  const { symbol, level, returns } = underlying;
  const shock = shockFor(symbol, state.catalogue.factor(symbol), range);
  if (!shock.ok) return shock;
  const priceRange = Math.abs(shockedLevel(underlying, shock.value) - level);
  const lowest = levelAfter(returns, level, -Infinity);

  const pointOf = ({ price, volatility }: (typeof SCANS)[number]): Point => ({
    reprices: true,
    level: (factor) =>
      factor === underlying ? Math.max(lowest, level + price * priceRange) : factor.level,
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
  return success({ underlying: symbol, priceRange, scans, riskArrays, margin });
}
