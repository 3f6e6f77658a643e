export { blend } from './covariance/blend.ts';
export {
  reshapingOf,
  varianceUnder,
  type Against,
  type Correlations,
  type Covariance,
} from './covariance/correlations.ts';
export { CovarianceView } from './covariance/covariance-view.ts';
export { pastCovariance } from './covariance/past.ts';
export { findMarket, marketMoves, marketShocks, type MarketShock } from './crisis-moves.ts';
export * from './market.ts';
export * from './move-size.ts';
export * from './moves.ts';
export * from './nearest-failure.ts';
export { changeBetween } from './past/changes.ts';
export * from './past/co-movement.ts';
export * from './past/past-shocks.ts';
export * from './principal-moves.ts';
export * from './reach.ts';
export { assign, select, type Universe } from './selectors.ts';
export { shockedLevel, shockFor, shockedVolatility } from './shocks.ts';
export { proxiesOf, resolveTargets, type Targets } from './targets.ts';
