import { slope } from './compose.ts';
import type { Pricer } from './pricer.ts';

/** From a volatility to another, as fractions, along a straight line. */
export type VolatilityMove = (volatility: number) => number;

/**
 * The pricer with some of its volatility factors moved, so that one point of a surface or an index counts
 * only as far as the instrument rests on it. `moves` is in the order of its factors.
 */
export function withVolatilityMoves(
  pricer: Pricer,
  moves: readonly (VolatilityMove | undefined)[],
): Pricer {
  if (!moves.some(Boolean)) return pricer;
  const inPercent = moves.map((move) => move && ((level: number) => 100 * move(level / 100)));
  const moved = (levels: readonly number[]): number[] =>
    levels.map((level, i) => inPercent[i]?.(level) ?? level);
  const stretched = (
    slopes: readonly number[],
    levels: readonly number[],
    order: 1 | 2,
  ): number[] =>
    slopes.map((each, i) => (moves[i] ? each * slope(moves[i], levels[i]! / 100) ** order : each));
  return {
    factors: pricer.factors,
    value: (levels) => pricer.value(moved(levels)),
    deltas: (levels) => stretched(pricer.deltas(moved(levels)), levels, 1),
    gammas: pricer.gammas && ((levels) => stretched(pricer.gammas!(moved(levels)), levels, 2)),
    values: (paths, points, spare) => {
      const movedPaths = paths.map((path, i) => (inPercent[i] ? path.map(inPercent[i]) : path));
      return pricer.values(movedPaths, points, spare);
    },
  };
}
