// Stage 5, the sums: each portfolio's row times the instruments' columns.
import assert from 'node:assert';
import type { Result } from '@tailrace/basics';
import { padded, weightedSums, zeros, type WeightedColumn } from '@tailrace/kernels';
import type { Outcomes } from '../basis/outcomes.ts';
import type { Point } from '../instruments/point.ts';
import type { Priced } from '../instruments/unit.ts';
import type { Stages } from '../stages.ts';
import { unitsOf, type Portfolio } from './portfolio.ts';
import { momentsOf, type Moments, type MomentsTable } from './variance.ts';
import type { View } from './view.ts';

/** The sums that some figures will be read from. */
export interface Needs {
  /** For the P&L on each past day or path. */
  readonly outcomes?: readonly Outcomes[];
  /** For the P&L at each of these market points, such as a scenario's prices. */
  readonly points?: readonly Point[];
  /** For the P&L's moments under each of these views of the covariance. */
  readonly views?: readonly View[];
}

/** The union of several lists of needs. */
export function mergeNeeds(needs: readonly Needs[]): Required<Needs> {
  const [outcomes, points, views] = [new Set<Outcomes>(), new Set<Point>(), new Set<View>()];
  for (const need of needs) {
    need.outcomes?.forEach((each) => outcomes.add(each));
    need.points?.forEach((each) => points.add(each));
    need.views?.forEach((each) => views.add(each));
  }
  return { outcomes: [...outcomes], points: [...points], views: [...views] };
}

/** The sums of one batch. The arrays have a run of entries for each row. */
interface Batch {
  readonly needs: Required<Needs>;
  readonly overOutcomes: readonly Float64Array[];
  readonly atPoints: Float64Array;
  readonly underViews: MomentsTable | undefined;
}

/** One portfolio's sums. They are the same whichever other portfolios or needs came with them. */
export interface Sums {
  readonly portfolio: Portfolio;
  pnlOver(outcomes: Outcomes): Float64Array;
  pnlAt(point: Point): number;
  momentsUnder(view: View): Result<Moments>;
}

class SumsInBatch implements Sums {
  constructor(
    readonly portfolio: Portfolio,
    private readonly batch: Batch,
    private readonly row: number,
  ) {}

  pnlOver(outcomes: Outcomes): Float64Array {
    const { needs, overOutcomes } = this.batch;
    const from = this.row * padded(outcomes.size);
    return overOutcomes[indexAmong(needs.outcomes, outcomes)]!.subarray(from, from + outcomes.size);
  }

  pnlAt(point: Point): number {
    const { needs, atPoints } = this.batch;
    return atPoints[this.row * padded(needs.points.length) + indexAmong(needs.points, point)]!;
  }

  momentsUnder(view: View): Result<Moments> {
    const { needs, underViews } = this.batch;
    return underViews!(this.row, indexAmong(needs.views, view));
  }
}

/** How many numbers `sumRows` writes for each portfolio. */
export function widthOf({ outcomes, points }: Required<Needs>): number {
  return outcomes.reduce((sum, { size }) => sum + padded(size), padded(points.length));
}

/** The sums are written into `buffer`, and stand until it is used again. */
export function sumRows(
  at: Stages,
  needs: Required<Needs>,
  portfolios: readonly Portfolio[],
  buffer: Float64Array,
): Sums[] {
  const { outcomes, points, views } = needs;
  const units = unitsOf(at, portfolios);
  let used = 0;
  const product = (
    columnOf: (unit: Priced) => WeightedColumn | undefined,
    length: number,
  ): Float64Array => {
    const into = buffer.subarray(used, (used += portfolios.length * padded(length)));
    const columns: WeightedColumn[] = [];
    for (const unit of units) {
      const column = columnOf(unit);
      if (column) columns.push(column);
    }
    weightedSums({ rows: portfolios, columns, length, into });
    return into;
  };

  const batch = {
    needs,
    overOutcomes: outcomes.map(({ pnlOf, size }) => product(pnlOf, size)),
    atPoints: points.length > 0 ? product(at.columnsAt(points).pnlOf, points.length) : buffer,
    underViews: views.length > 0 ? momentsOf(at, portfolios, views) : undefined,
  };
  return portfolios.map((portfolio, row) => new SumsInBatch(portfolio, batch, row));
}

/** The sums of a single portfolio. */
export function sumsOf(at: Stages, portfolio: Portfolio, wanted: Needs): Sums {
  const needs = mergeNeeds([wanted]);
  return sumRows(at, needs, [portfolio], zeros(widthOf(needs)))[0]!;
}

/** The P&L of a full revaluation at one point. */
export function pnlAt(at: Stages, portfolio: Portfolio, point: Point): number {
  return sumsOf(at, portfolio, { points: [point] }).pnlAt(point);
}

function indexAmong<T>(summed: readonly T[], wanted: T): number {
  const index = summed.indexOf(wanted);
  assert(index >= 0, 'A figure read a sum that was not among its needs');
  return index;
}
