// Each instrument's P&L and slopes at several points at once, such as every scenario's.
import { padded, Vector, zeros, type WeightedColumn, type FormColumn } from '@tailrace/kernels';
import { column, listMemo } from '../ids.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import { slopesAt, type Point, type Slopes } from './point.ts';
import type { Priced } from './unit.ts';

/** One unit's `Slopes`. Each factor has a run of entries, one for each point. */
export interface SlopeColumn extends FormColumn {
  readonly curvatures: readonly number[] | undefined;
}

export interface PointColumns {
  /** On full revaluation. Undefined if no point moves the unit. */
  readonly pnlOf: (unit: Priced) => WeightedColumn | undefined;
  readonly slopesOf: (unit: Priced) => SlopeColumn;
}

/** For one frame. The same list of points gives the same columns. */
export const pointColumns = (
  slopesNow: (unit: Priced) => Slopes,
): ((points: readonly Point[]) => PointColumns) =>
  listMemo((points) => {
    const { length } = points;
    const stride = padded(length);
    const repricing = [...points.keys()].filter((lane) => points[lane]!.reprices);
    const spare = zeros(length);

    const movesOf = column((factor: LiveFactor) => {
      const levels = zeros(length);
      let isMoved = false;
      for (let lane = 0; lane < length; lane++) {
        const level = (levels[lane] = points[lane]!.level(factor));
        isMoved ||= level !== factor.level;
      }
      return { levels, isMoved };
    });
    const isMoved = (factor: LiveFactor): boolean => movesOf(factor).isMoved;
    const repriced = (unit: Priced): number[] =>
      repricing.filter((lane) => points[lane]!.pricer(unit) !== unit.pricer);
    const levelsIn = (lane: number, { factors }: Priced): number[] =>
      factors.map((factor) => movesOf(factor).levels[lane]!);
    const isMovedIn = (lane: number, { factors }: Priced): boolean =>
      factors.some((factor) => movesOf(factor).levels[lane] !== factor.level);

    const pnlOf = column((unit: Priced): WeightedColumn | undefined => {
      const { id, pricer, factors, value } = unit;
      const others = repriced(unit);
      if (others.length === 0 && !factors.some(isMoved)) return undefined;
      const paths = factors.map((factor) => movesOf(factor).levels);
      const values = pricer.values(paths, length, spare);
      const pnl: number[] = [];
      for (let lane = 0; lane < length; lane++) {
        // An unmoved unit makes exactly nothing, as it would if no other point moved it.
        let isStill = true;
        for (let i = 0; i < paths.length; i++) isStill &&= paths[i]![lane] === factors[i]!.level;
        pnl.push(isStill ? 0 : values[lane]! - value);
      }
      for (const lane of others)
        pnl[lane] = points[lane]!.pricer(unit).value(levelsIn(lane, unit)) - value;
      return { id, vector: new Vector(pnl), scale: 1 };
    });

    const slopesOf = column((unit: Priced): SlopeColumn => {
      const { id, pricer, factors } = unit;
      const exposures = new Array<number>(factors.length * stride).fill(0);
      const curvatures = pricer.gammas && exposures.slice();
      const others = repriced(unit);
      const isSteady = pricer.isLinear === true || !factors.some(isMoved);
      for (let lane = 0; lane < length; lane++) {
        const isAsNow = (isSteady || !isMovedIn(lane, unit)) && !others.includes(lane);
        const slopes = isAsNow ? slopesNow(unit) : slopesAt(points[lane]!, unit);
        for (let i = 0; i < factors.length; i++) {
          exposures[i * stride + lane] = slopes.exposures[i]!;
          if (curvatures) curvatures[i * stride + lane] = slopes.curvatures![i]!;
        }
      }
      return { id, variables: factors, entries: new Vector(exposures), curvatures };
    });

    return { pnlOf, slopesOf };
  });
