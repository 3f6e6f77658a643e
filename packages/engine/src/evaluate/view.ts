import type { Result } from '@tailrace/events';
import type { Covariance } from '@tailrace/stress';
import type { LiveFactor } from './live-factor.ts';
import type { Point } from './point.ts';
import type { Portfolio } from './portfolio.ts';

/** A day's returns as jointly normal around a point, where the Greeks are taken. */
export interface View {
  readonly point: Point;
  /** The share of the covariance that is the view's own. The rest is the live one. */
  readonly covarianceWeight: number;
  /** The view's own covariance among a portfolio's factors. */
  covarianceFor(portfolio: Portfolio): Result<Covariance<LiveFactor>>;
}
