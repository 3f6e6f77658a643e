// The variance of a portfolio's linear P&L, under the live covariance and every view at once.
//
// Each covariance is a lane of one pass. A view's is its root matrix with each factor scaled, plus a
// few products of two sums. The live root is the closing covariance, scaled, plus today's product
// and each factor's specific share, so the kernel's one form covers them all:
//
//   Σ = D·Q(last close)·D + diag(s) + Σₖ (aₖbₖ′ + bₖaₖ′)/2
//
// Two roots are not the live matrix: a past period's, and exact correlations, which depend on what
// the portfolio holds. Their lanes have no D, and the root adds its own term afterwards.
import { heldMemo, success, type Result } from '@tailrace/basics';
import {
  padded,
  quadraticForms,
  Vector,
  zeros,
  type Forms,
  type Variable,
} from '@tailrace/kernels';
import { blend, reshapingOf, varianceUnder, type Covariance } from '@tailrace/scenarios';
import { column, listMemo, type FactorId } from '../ids.ts';
import type { PointColumns } from '../instruments/point-columns.ts';
import type { Point } from '../instruments/point.ts';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { LiveMarket } from '../market/live-market.ts';
import type { Stages } from '../stages.ts';
import { unitsOf, type Portfolio } from './portfolio.ts';
import type { View } from './view.ts';

/** P&L ≈ a normal linear part + ½ Σ curvature·z², where z is a factor's standardised return. */
export interface Moments {
  /** The view's own covariance, and its blend with the live one. */
  readonly stated: Covariance<LiveFactor>;
  readonly covariance: Covariance<LiveFactor>;
  /** Of the linear part. */
  readonly variance: number;
  /** The factors in which the portfolio has gamma. */
  readonly curved: readonly LiveFactor[];
  readonly curvatures: readonly number[];
  /** Of the linear part with each curved factor's z. */
  readonly covariances: readonly number[];
}

/** A portfolio, the covariance in each of its lanes, and the factors to give its covariance with. */
export interface LaneRow {
  readonly portfolio: Portfolio;
  readonly lanes: readonly Covariance<LiveFactor>[];
  readonly asked: readonly LiveFactor[];
}

/** The factors that a portfolio has gamma in, each with its curvature in every lane. */
interface Curvatures {
  readonly curved: readonly LiveFactor[];
  readonly sums: readonly (readonly number[])[];
}

const STRAIGHT: Curvatures = { curved: [], sums: [] };
const NONE: readonly number[] = [];

/** A portfolio's moments under a view, each by its place. */
export type MomentsTable = (row: number, view: number) => Result<Moments>;

/** A blended view has a second lane, for the live covariance. */
export function momentsOf(
  at: Stages,
  portfolios: readonly Portfolio[],
  views: readonly View[],
): MomentsTable {
  const { estimates } = at.live;
  const points: Point[] = [];
  const firstLanes = views.map(({ point, covarianceWeight }) => {
    const lane = points.push(point) - 1;
    if (covarianceWeight < 1) points.push(point);
    return lane;
  });
  const { slopesOf } = at.columnsAt(points);
  const stride = padded(points.length);

  const rows = portfolios.map((portfolio) => {
    const stated = views.map((view) => view.covarianceFor(portfolio));
    const lanes: Covariance<LiveFactor>[] = [];
    for (let v = 0; v < views.length; v++) {
      const own = stated[v]!;
      lanes.push(own.ok ? own.value : estimates);
      if (views[v]!.covarianceWeight < 1) lanes.push(estimates);
    }
    const { curved, sums } = curvaturesOf(at, portfolio, slopesOf, stride);
    return { portfolio, lanes, asked: curved, stated, sums };
  });

  const forms = linearRisk(at, rows, slopesOf);

  // Each is made as it is read, since thousands kept at once would burden the collector.
  return (row, view) => {
    const { asked: curved, stated, sums } = rows[row]!;
    const own = stated[view]!;
    if (!own.ok) return own;
    const { variances, covariances } = forms[row]!;
    const [lane, weight] = [firstLanes[view]!, views[view]!.covarianceWeight];
    const covariance = blend(own.value, estimates, weight);
    const moments = {
      stated: own.value,
      covariance,
      variance: Math.max(blended(variances, lane, weight), 0),
      curved,
      curvatures: NONE,
      covariances: NONE,
    };
    if (curved.length === 0) return success(moments);
    const volatilities = curved.map(covariance.volatility);
    moments.curvatures = volatilities.map((volatility, i) => sums[i]![lane]! * volatility ** 2);
    moments.covariances = volatilities.map((volatility, i) =>
      volatility === 0 ? 0 : blended(covariances, i * stride + lane, weight) / volatility,
    );
    return success(moments);
  };
}

/** Written so that a view which changes nothing leaves the live figure's bits. */
function blended(entries: readonly number[], lane: number, weight: number): number {
  const own = entries[lane]!;
  return weight < 1 ? entries[lane + 1]! + weight * (own - entries[lane + 1]!) : own;
}

/** By row, in each lane: the linear P&L's variance, and its covariance with each asked factor's return. */
export function linearRisk(
  at: Stages,
  rows: readonly LaneRow[],
  slopesOf: PointColumns['slopesOf'],
  givesExposures = false,
): Forms[] {
  // Nearly all rows have the same lanes, and so go to the kernel together.
  const tableFor = tablesIn(at.live);
  const groups = new Map<LaneTable, LaneRow[]>();
  for (const row of rows) {
    const table = tableFor(row.lanes);
    if (!groups.get(table)?.push(row)) groups.set(table, [row]);
  }

  const results = new Map<LaneRow, Forms>();
  for (const [{ lanes, variablesOf, products, otherRoots }, group] of groups) {
    const units = unitsOf(
      at,
      group.map(({ portfolio }) => portfolio),
    );
    const forms = quadraticForms({
      lanes: lanes.length,
      products,
      variables: variablesOf(factorsIn(at.live, group, units)),
      columns: units.map(slopesOf),
      rows: group.map(({ portfolio: { ids, weights, factorIds }, asked }) => {
        return { ids, weights, variables: factorIds, asked: asked.map(({ id }) => id) };
      }),
      givesSums: givesExposures || otherRoots.length > 0,
    });
    for (const [k, row] of group.entries()) {
      for (const lane of otherRoots) addOtherRoot(forms[k]!, row, lane);
      results.set(row, forms[k]!);
    }
  }
  return rows.map((row) => results.get(row)!);
}

/** Each factor that the rows ask about or that their units rest on, once. */
function factorsIn(
  live: LiveMarket,
  rows: readonly LaneRow[],
  units: readonly Priced[],
): LiveFactor[] {
  const isSeen = new Uint8Array(live.factorCount);
  const factors: LiveFactor[] = [];
  const add = (some: readonly LiveFactor[]): void => {
    for (const factor of some) {
      if (isSeen[factor.id]) continue;
      isSeen[factor.id] = 1;
      factors.push(factor);
    }
  };
  for (const { asked } of rows) add(asked);
  for (const unit of units) add(unit.factors);
  return factors;
}

function addOtherRoot(forms: Forms, { portfolio, lanes, asked }: LaneRow, lane: number): void {
  const { factors } = portfolio;
  const stride = padded(lanes.length);
  const { volatility, correlations } = lanes[lane]!;
  const { root, scales } = reshapingOf(correlations);
  const scaleOf = (factor: LiveFactor): number => volatility(factor) * (scales.get(factor) ?? 1);
  const risks = factors.map((factor, i) => forms.sums[i * stride + lane]! * scaleOf(factor));
  forms.variances[lane]! += varianceUnder(root, factors, risks);
  for (const [i, other] of asked.entries()) {
    const shared = factors.reduce((sum, f, j) => sum + risks[j]! * root.correlation(f, other), 0);
    forms.covariances[i * stride + lane]! += scaleOf(other) * shared;
  }
}

export function curvaturesOf(
  { live, instruments }: Stages,
  { ids, weights, hasGamma }: Portfolio,
  slopesOf: PointColumns['slopesOf'],
  stride: number,
): Curvatures {
  if (!hasGamma) return STRAIGHT;
  const byFactor = new Map<FactorId, number[]>();
  for (let k = 0; k < ids.length; k++) {
    if (!instruments.hasGamma(ids[k]!)) continue;
    const unit = instruments.priced(ids[k]!);
    const { curvatures } = slopesOf(unit);
    for (const [i, { id }] of unit.factors.entries()) {
      let sums = byFactor.get(id);
      for (let lane = 0; lane < stride; lane++) {
        const curvature = curvatures![i * stride + lane]!;
        if (curvature === 0) continue;
        if (!sums) byFactor.set(id, (sums = new Array<number>(stride).fill(0)));
        sums[lane]! += weights[k]! * curvature;
      }
    }
  }
  // Which factor is met first depends on the lanes, and the order must not.
  const curved = [...byFactor.keys()].sort(
    (a, b) => live.closing.ranks[a]! - live.closing.ranks[b]!,
  );
  return { curved: curved.map((id) => live.byId(id)), sums: curved.map((id) => byFactor.get(id)!) };
}

interface LaneTable {
  readonly lanes: readonly Covariance<LiveFactor>[];
  readonly variablesOf: (factors: readonly LiveFactor[]) => Variable[];
  readonly products: number;
  /** The lanes whose root is not the live matrix. */
  readonly otherRoots: readonly number[];
}

/** Each factor's D, s, aₖ and bₖ in each of these lanes. */
const tablesIn = heldMemo((live: LiveMarket) =>
  listMemo((lanes: readonly Covariance<LiveFactor>[]): LaneTable => {
    const stride = padded(lanes.length);
    const reshapings = lanes.map(({ correlations }) => reshapingOf(correlations));
    const products = 1 + Math.max(...reshapings.map(({ products }) => products.length));

    const variableOf = column((factor: LiveFactor) => ({
      id: factor.id,
      index: live.closing.ranks[factor.row]!,
      matrixRow: live.closing.row(factor.row),
      loadings: new Vector(zeros((2 + 2 * products) * stride)),
      isFilled: false,
    }));

    // A lane at a time, so that one scenario's tables stay in the cache.
    const fill = (factors: readonly LiveFactor[]): void => {
      const entries = factors.map((factor) => variableOf(factor).loadings.entries);
      const kept = factors.map((factor) => live.kept(factor));
      const fresh = factors.map((factor) => live.fresh(factor));
      for (const [lane, { root, scales, products: pairs }] of reshapings.entries()) {
        for (let i = 0; i < factors.length; i++) {
          const factor = factors[i]!;
          const loadings = entries[i]!;
          const volatility = lanes[lane]!.volatility(factor);
          const scale = root === live ? volatility * (scales.get(factor) ?? 1) : 0;
          loadings[lane] = scale * kept[i]!;
          loadings[stride + lane] = scale * scale * factor.specificShare;
          loadings[2 * stride + lane] = loadings[3 * stride + lane] = scale * fresh[i]!;
          for (let k = 0; k < pairs.length; k++) {
            loadings[(4 + 2 * k) * stride + lane] = volatility * pairs[k]![0](factor);
            loadings[(5 + 2 * k) * stride + lane] = volatility * pairs[k]![1](factor);
          }
        }
      }
      for (const factor of factors) variableOf(factor).isFilled = true;
    };
    const variablesOf = (factors: readonly LiveFactor[]): Variable[] => {
      fill(factors.filter((factor) => !variableOf(factor).isFilled));
      return factors.map(variableOf);
    };
    const otherRoots = [...lanes.keys()].filter((lane) => reshapings[lane]!.root !== live);
    return { lanes, variablesOf, products, otherRoots };
  }),
);
