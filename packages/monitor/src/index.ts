export { backtest } from './backtest.ts';
export type { BriefResult, FollowedFigures } from './brief-result.ts';
export { changeEvents } from './changes.ts';
export {
  BACKTEST_DAYS,
  complianceCarriedBack,
  complianceFromFeed,
  type ComplianceReport,
} from './compliance/compliance.ts';
export { definitions } from './definitions.ts';
export { effectOf } from './effect.ts';
export { LookAhead } from './look-ahead.ts';
export { evaluateLimits, Monitor, type Checkpoint } from './monitor.ts';
export { Pipeline, type Observer } from './pipeline.ts';
export { presentBreach } from './present-breach.ts';
export { pendingProposals, proposalEffect } from './proposals.ts';
export { rederiveAlert, rederiveResult } from './rederive.ts';
export { Scorecard, type ScorecardCheckpoint } from './scorecard.ts';
export type { ScoredDay } from '@tailrace/events';
export { slowResult, type SlowOrder } from './slow-results.ts';
