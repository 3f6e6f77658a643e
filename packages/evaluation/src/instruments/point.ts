import type { Pricer } from '@tailrace/pricing';
import { levelPerReturn } from '@tailrace/volatility';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Priced } from './unit.ts';

/** Where a valuation stands: the factors' levels, and each unit's pricer under its other inputs. */
export interface Point {
  readonly level: (factor: LiveFactor) => number;
  readonly pricer: (unit: Priced) => Pricer;
  /** False if it gives every unit its own pricer. */
  readonly reprices: boolean;
}

export const NOW: Point = {
  level: ({ level }) => level,
  pricer: ({ pricer }) => pricer,
  reprices: false,
};

export function unitPnlAt(point: Point, unit: Priced): number {
  return point.pricer(unit).value(unit.factors.map(point.level)) - unit.value;
}

/** P&L ≈ Σ exposure·r + ½ Σ curvature·r², where r is the return of each of a unit's factors. */
export interface Slopes {
  readonly exposures: readonly number[];
  /** Undefined if it has no gamma. */
  readonly curvatures: readonly number[] | undefined;
}

/** Greeks are taken at the point. Returns apply to today's levels, so a share's are the same at any. */
export function slopesAt(point: Point, unit: Priced): Slopes {
  const { factors } = unit;
  const pricer = point.pricer(unit);
  const levels = factors.map(point.level);
  const deltas = pricer.deltas(levels);
  const gammas = pricer.gammas?.(levels);
  const exposures: number[] = [];
  const curvatures: number[] = [];
  for (let i = 0; i < factors.length; i++) {
    const step = levelPerReturn(factors[i]!.returns, factors[i]!.level);
    exposures.push(deltas[i]! * step);
    if (gammas) curvatures.push(gammas[i]! * (step * step));
  }
  return { exposures, curvatures: gammas && curvatures };
}

/**
 * One unit's loss at a point, split among its factors. They are moved one by one, in order and in
 * reverse, so the parts add up to the full revaluation and none is favoured.
 */
export function lossByFactor({ level, pricer: pricerOf }: Point, unit: Priced): number[] {
  const { factors } = unit;
  const pricer = pricerOf(unit);
  const losses = factors.map(() => 0);
  const places = [...factors.keys()];
  for (const order of [places, places.toReversed()]) {
    const levels = factors.map(NOW.level);
    // A change of pricer is a change of implied volatility, and counts with the first factor.
    let before = pricer === unit.pricer ? unit.value : pricer.value(levels);
    if (factors.length > 0) losses[0]! += (unit.value - before) / 2;
    for (const i of order) {
      levels[i] = level(factors[i]!);
      const after = pricer.value(levels);
      losses[i]! += (before - after) / 2;
      before = after;
    }
  }
  return losses;
}
