// A search tries many sizes of a trade. The sums of each are the book's own plus the trade's part,
// which is far less work than a new row, and differs from one only by a rounding.
import { memo, success, weakMemo, type Result } from '@tailrace/basics';
import { zeros } from '@tailrace/kernels';
import type { Outcomes } from '../basis/outcomes.ts';
import { slopesAt, unitPnlAt, type Point } from '../instruments/point.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Held, Portfolio } from './portfolio.ts';
import { mergeNeeds, pnlAt, sumRows, sumsOf, widthOf, type Sums } from './sums.ts';
import type { Moments } from './variance.ts';
import type { View } from './view.ts';

/** By factor: the exposure and the curvature of some holdings, as `Slopes` has them for one unit. */
type FactorSlopes = Map<LiveFactor, { exposure: number; curvature: number }>;

/** The one buffer that all shifted P&L over these outcomes is written to, so each overwrites the last. */
const bufferFor = weakMemo(({ size }: Outcomes) => new Float64Array(size));

/** One portfolio's sums, each made when it is first read and then kept. */
export class BaseSums implements Sums {
  private readonly summed = new WeakMap<Outcomes, Float64Array>();

  constructor(
    private readonly at: Stages,
    readonly portfolio: Portfolio,
  ) {}

  /** The sums of a portfolio that differs from this one in these symbols alone. Read them before asking for any others. */
  shiftedTo(portfolio: Portfolio, symbols: readonly string[]): Sums {
    const change = portfolio.changeFrom(this.portfolio, symbols);
    return {
      portfolio,
      pnlOver: (outcomes) => {
        let pnl = this.pnlOver(outcomes);
        for (const { unit, quantity } of change) {
          const column = outcomes.pnlOf(unit);
          if (!column) continue;
          pnl = shifted(pnl, column.vector.entries, quantity * column.scale, bufferFor(outcomes));
        }
        return pnl;
      },
      pnlAt: (point) =>
        change.reduce(
          (pnl, { unit, quantity }) => pnl + quantity * unitPnlAt(point, unit),
          this.pnlAt(point),
        ),
      momentsUnder: (view) => {
        const [known, own] = [this.momentsUnder(view), view.covarianceFor(portfolio)];
        // Exact correlations are another matrix for each set of factors.
        return known.ok && own.ok && known.value.stated === own.value
          ? success(this.shiftedMoments(view, known.value, slopesOf(change, view.point)))
          : sumsOf(this.at, portfolio, { views: [view] }).momentsUnder(view);
      },
    };
  }

  /** Makes the P&L of all of these in one batch, which is far quicker than one by one. */
  static sumTogether(at: Stages, all: readonly BaseSums[], outcomes: Outcomes): void {
    const missing = [...new Set(all)].filter(({ summed }) => !summed.has(outcomes));
    const needs = mergeNeeds([{ outcomes: [outcomes] }]);
    const portfolios = missing.map(({ portfolio }) => portfolio);
    const rows = sumRows(at, needs, portfolios, zeros(missing.length * widthOf(needs)));
    for (const [k, { summed }] of missing.entries())
      summed.set(outcomes, rows[k]!.pnlOver(outcomes));
  }

  pnlOver(outcomes: Outcomes): Float64Array {
    if (!this.summed.has(outcomes)) BaseSums.sumTogether(this.at, [this], outcomes);
    return this.summed.get(outcomes)!;
  }

  readonly pnlAt = weakMemo((point: Point) => pnlAt(this.at, this.portfolio, point));

  readonly momentsUnder = weakMemo((view: View): Result<Moments> =>
    sumsOf(this.at, this.portfolio, { views: [view] }).momentsUnder(view),
  );

  /** The covariance of the linear P&L with a factor's standardised return. */
  private readonly covarianceWith = weakMemo(({ point }: View) => {
    const slopes = [...slopesOf(this.portfolio.terms, point)];
    return weakMemo(({ volatility, correlations }: Moments['covariance']) => {
      const factors = slopes.map(([factor]) => factor);
      const risks = slopes.map(([factor, { exposure }]) => exposure * volatility(factor));
      return memo((other: LiveFactor) => {
        let sum = 0;
        for (let i = 0; i < factors.length; i++)
          sum += risks[i]! * correlations.correlation(factors[i]!, other);
        return sum;
      });
    });
  });

  /** Var(P + D) = Var(P) + 2·Cov(P, D) + Var(D), for the linear P&L P and its change D. */
  private shiftedMoments(view: View, known: Moments, change: FactorSlopes): Moments {
    const { volatility, correlations } = known.covariance;
    const withBase = this.covarianceWith(view)(known.covariance);
    const withChange = (other: LiveFactor): number => {
      let sum = 0;
      for (const [factor, { exposure }] of change)
        sum += exposure * volatility(factor) * correlations.correlation(factor, other);
      return sum;
    };

    let { variance } = known;
    const curved = [...known.curved];
    for (const [factor, { exposure, curvature }] of change) {
      variance += exposure * volatility(factor) * (2 * withBase(factor) + withChange(factor));
      if (curvature !== 0 && !curved.includes(factor)) curved.push(factor);
    }
    return {
      ...known,
      variance: Math.max(variance, 0),
      curved,
      curvatures: curved.map(
        (factor, i) =>
          (known.curvatures[i] ?? 0) +
          (change.get(factor)?.curvature ?? 0) * volatility(factor) ** 2,
      ),
      covariances: curved.map(
        (factor, i) => (known.covariances[i] ?? withBase(factor)) + withChange(factor),
      ),
    };
  }
}

function slopesOf(holdings: readonly Held[], point: Point): FactorSlopes {
  const byFactor: FactorSlopes = new Map();
  for (const { unit, quantity } of holdings) {
    const { exposures, curvatures } = slopesAt(point, unit);
    for (const [i, factor] of unit.factors.entries()) {
      const sums = byFactor.get(factor) ?? { exposure: 0, curvature: 0 };
      sums.exposure += quantity * exposures[i]!;
      sums.curvature += quantity * (curvatures?.[i] ?? 0);
      byFactor.set(factor, sums);
    }
  }
  return byFactor;
}

/** `into` may be `pnl` itself. */
function shifted(
  pnl: Float64Array,
  entries: ArrayLike<number>,
  weight: number,
  into: Float64Array,
): Float64Array {
  for (let k = 0; k < into.length; k++) into[k] = pnl[k]! + weight * entries[k]!;
  return into;
}
