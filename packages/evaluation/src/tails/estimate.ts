import type { IsoDate, Result } from '@tailrace/basics';
import type { Measure, MeasureResult } from '@tailrace/events';
import { sampleLoss, type LossDistribution, type TailRisk } from '@tailrace/measures';
import type { Outcomes } from '../basis/outcomes.ts';
import type { Priced } from '../instruments/unit.ts';
import type { Stages } from '../stages.ts';
import type { Needs, Sums } from '../sums/sums.ts';

/** A VaR method, and all that the rest of the engine needs to know of it. */
export interface Method {
  /** The sums that `estimate` will read. */
  needs(at: Stages, measure: Measure): Needs;
  /** It is given only portfolios that have some risk factor. */
  estimate(at: Stages, sums: Sums, measure: Measure): Result<Estimate>;
  /** It reads its figures off outcomes, to which a quantile rule or a Pareto tail can apply. */
  readonly isSample: boolean;
  /** The returns of the window that it revalues the book on, and whose quality it depends on. */
  readonly pastDays: 'none' | 'plain' | 'filtered';
  /** Its figures rest on the factors' volatility model. */
  readonly usesVolatility: boolean;
  /** It draws `paths` over the whole horizon. */
  readonly simulatesPaths: boolean;
}

/** Over the horizon, but under `scaling: square-root-of-time`, where it is over one day. */
export interface Estimate {
  readonly var: number;
  readonly es: number | null;
  readonly details?: Pick<
    MeasureResult,
    'days' | 'interval' | 'mean' | 'period' | 'pareto' | 'uncovered' | 'reason'
  >;
  /** What the figures were read from, for merging scenarios into it. */
  readonly losses: Sample | (() => LossDistribution);
  /** Worked out only when someone asks where the risk is from. */
  attribution(): Result<Attribution>;
}

export interface Sample {
  readonly pnl: Float64Array;
  /** Left out, the outcomes are equally likely. */
  readonly weights?: Float64Array;
  /** Where the outcomes are moves of the factors. */
  readonly outcomes?: Outcomes;
  /** Where those are past days'. A run of days goes by its last. */
  readonly dateOf?: (outcome: number) => IsoDate;
}

/** An estimate's numbers alone. */
export type TailFigures = Pick<Estimate, 'var' | 'es' | 'details'>;

export interface Attribution {
  /** What one unit adds to the book's figures through each of its factors, in their order. With `only`, the other figure may be left out. */
  of(unit: Priced, only?: keyof TailRisk): TailRisk[];
  /** What scenarios add by stating that a book loses an amount outright. Undefined if none does. */
  stated?(book: string): TailRisk | undefined;
  /** The parts do not add up to the figure by themselves, and must be scaled to it. */
  readonly isApproximate?: boolean;
  readonly worstDays?: readonly { readonly date: IsoDate; readonly pnl: number }[];
}

export function distributionOf({ losses }: Estimate): LossDistribution {
  return typeof losses === 'function' ? losses() : sampleLoss(losses.pnl, losses.weights);
}

export const OVERFLOW = 'the figure is too large to compute; check the prices and moves behind it';
