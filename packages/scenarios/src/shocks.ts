import {
  failure,
  isInPercent,
  success,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { describeMove, multipleOf, type Move, type MoveSource } from '@tailrace/events';
import { levelAfter } from '@tailrace/volatility';
import type { StressedFactor } from './market.ts';

/** A move as it applies to one factor: multiply its level, add to it, or go so many deviations. */
export interface Shock {
  readonly by: 'multiple' | 'amount' | 'deviations';
  readonly size: number;
}

/** A shock, and where it comes from. */
export interface SourcedShock {
  readonly shock: Shock;
  readonly source: MoveSource;
  /** The market of the crisis library, the proxy, or the factors that it is regressed on. */
  readonly via?: string;
  /** Where it is regressed on one factor alone. */
  readonly beta?: number;
  /** It is neither stated nor the factor's own past. */
  readonly isInferred?: boolean;
}

export function shockBetween(isAbsolute: boolean, from: number, to: number): Shock {
  return isAbsolute ? { by: 'amount', size: to - from } : { by: 'multiple', size: to / from };
}

export function shockFor(symbol: string, factor: FactorDefinition, move: Move): Result<Shock> {
  const { size, unit } = move;
  const inPercent = isInPercent(factor.kind);
  if (unit === 'sd') return success({ by: 'deviations', size });
  if (unit === 'abs') return success({ by: 'amount', size });
  if (unit === 'bp' && inPercent) return success({ by: 'amount', size: size / 100 });

  const stated = `${describeMove(move)} on ${symbol}`;
  if (unit === '%' && inPercent) {
    return failure(
      `${stated} is ambiguous on a ${factor.kind}; use bp, or a multiple such as x1.1`,
    );
  }
  const multiple = multipleOf(move) ?? 1 + size / 10_000;
  if (multiple < 0) return failure(`${stated} is a fall of more than 100%`);
  if (multiple === 0 && (factor.kind === 'fx' || factor.returns === 'log')) {
    return failure(`${stated} takes it to zero, which an FX rate or a log return cannot reach`);
  }
  return success({ by: 'multiple', size: multiple });
}

export function shockedLevel(
  { returns, level, volatility }: Pick<StressedFactor, 'returns' | 'level' | 'volatility'>,
  { by, size }: Shock,
): number {
  switch (by) {
    case 'multiple':
      return level * size;
    case 'amount':
      return level + size;
    case 'deviations':
      // Unlike a simulated day, a stated move has no floor: one past −100% is refused.
      return returns === 'relative'
        ? level * (1 + size * volatility)
        : levelAfter(returns, level, size * volatility);
  }
}

/** `share` of the way to an implied volatility's stressed level. Both are fractions. */
export function shockedVolatility(volatility: number, move: Move, share: number): number {
  const multiple = multipleOf(move);
  const change = multiple === undefined ? move.size / 100 : volatility * (multiple - 1);
  return Math.max(0, volatility + share * change);
}
