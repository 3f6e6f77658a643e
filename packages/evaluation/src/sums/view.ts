import type { Result } from '@tailrace/basics';
import type { Covariance } from '@tailrace/scenarios';
import type { Point } from '../instruments/point.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Portfolio } from './portfolio.ts';

/** A day's returns as jointly normal around a point, where the Greeks are taken. */
export interface View {
  readonly point: Point;
  /** The share of the covariance that is the view's own. The rest is the live one. */
  readonly covarianceWeight: number;
  /** The view's own covariance among a portfolio's factors. */
  covarianceFor(portfolio: Portfolio): Result<Covariance<LiveFactor>>;
}
