export type { BacktestLine, LimitStatus, WorstCase } from '@tailrace/engine';
export {
  InputError,
  type AlertEvent,
  type Breakdown,
  type OutputEvent,
  type RejectedEvent,
  type ScenarioVarEvent,
  type VarEvent,
  type WhatIfAnswer,
  type WhatIfInput,
} from '@tailrace/events';
export { backtest, type BacktestOptions } from './backtest.ts';
export type { DeskInput, DeskOptions } from './desk-input.ts';
export { RiskEngine, type EngineOptions, type WorstCaseOptions } from './risk-engine.ts';
