// All that `import 'tailrace'` gives. A name here can never be taken away.
export {
  GatewayClient,
  GatewayError,
  type ClientOptions,
  type Notice,
  type Subscribed,
} from '@tailrace/client';
export type { ComplianceReport, ScoredDay } from '@tailrace/monitor';
export type { WorstCaseAnswer } from '@tailrace/analysis';
export type { Inspection } from '@tailrace/importers';
export type { RehearsalOutcome, ReplaySummary } from '@tailrace/replay';
export { InputError } from '@tailrace/basics';
export { Archive, type ExportInput } from './archive.ts';
export { backtest, type BacktestOptions } from './backtest.ts';
export { check, type CheckOptions } from './check.ts';
export { compliance, type ComplianceOptions } from './compliance.ts';
export type { DeskInput } from './desk-input.ts';
export { fit, type FitAnswer, type FitOptions } from './fit.ts';
export { rehearse, type RehearsalOptions } from './rehearse.ts';
export { replay, type ReplayOptions } from './replay.ts';
export { RiskEngine, type EngineOptions } from './risk-engine.ts';

// Events in and out.
export type {
  AcknowledgedEvent,
  AlertEvent,
  EscalationEvent,
  EventFilter,
  EventType,
  Explanation,
  FundResult,
  GapNotice,
  ChangeEvent,
  LimitChangeEvent,
  LimitState,
  LimitTerms,
  LimitUnit,
  MeasureResult,
  OutputEvent,
  Quality,
  Receipt,
  RejectedEvent,
  ScenarioResult,
  ScenarioVarEvent,
  StatusNotice,
  VarEvent,
  EventInput,
} from '@tailrace/events';

// The parts of a desk.
export type {
  DeskFileInput,
  FactorInput,
  FundInput,
  InstrumentInput,
  LimitInput,
  MeasureInput,
  ScenarioInput,
} from '@tailrace/events';

// Questions and their answers.
export type {
  BacktestLine,
  BookRow,
  BreakdownAnswer,
  BreakdownInput,
  CovarianceAnswer,
  ExplainAnswer,
  ExplainInput,
  ExploredScenario,
  FactorVolatility,
  FigureInput,
  FundAnswer,
  FundContributor,
  FundRequestInput,
  DefinitionsAnswer,
  DefinitionsInput,
  IncidentRecord,
  PendingProposal,
  ProposalAnswer,
  KeyRisksAnswer,
  LimitStatus,
  LiquidityInput,
  LiquidityAnswer,
  PnlAnswer,
  PositionRow,
  SensitivitiesAnswer,
  Slice,
  SliceRow,
  SlicesInput,
  StressAnswer,
  StressInput,
  WhatIfAnswer,
  WhatIfInput,
  WorstCaseInput,
} from '@tailrace/events';
