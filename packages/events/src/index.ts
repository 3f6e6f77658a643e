export * from './choices.ts';
export * from './desk/definitions.ts';
export * from './desk/desk-file.ts';
export * from './desk/file-entry.ts';
export { holdingRow, type HoldingRow } from './desk/holding-row.ts';
export {
  benchmarkSymbols,
  faultInWeights,
  type Benchmark,
  type Fund,
  type FundInput,
} from './desk/fund.ts';
export { ruleDefinitions, ruleLimit, withRuleDefinitions } from './desk/fund-rules.ts';
export * from './desk/rules.ts';
export * from './desk/limit.ts';
export { faultInRaisedMax, valueOfMax, type LimitUnit } from './desk/limit-unit.ts';
export * from './desk/liquidity.ts';
export {
  intervalMs,
  measure as measureSchema,
  optionOf,
  runDays,
  type Measure,
} from './desk/measure.ts';
export { describeMove, multipleOf, type Move } from './desk/move.ts';
export {
  scenario as scenarioSchema,
  type ScenarioPeriod,
  type ScenarioInput,
} from './desk/scenario.ts';
export { topicMapping, type FieldRule, type TopicMapping } from './desk/topic-mapping.ts';
export * from './desk/written-terms.ts';
export * from './inputs/event-fields.ts';
export { asJson } from './inputs/as-json.ts';
export type * from './inputs/event-input.ts';
export * from './inputs/inputs.ts';
export { withOtherNames } from './inputs/other-names.ts';
export * from './inputs/records.ts';
export * from './inputs/sides.ts';
export { keyOf, statedFields, type StatedField } from './inputs/stated-fields.ts';
export { isPlausibleTime } from './inputs/stated-time.ts';
export * from './outputs/alerts.ts';
export * from './outputs/book-tree.ts';
export * from './outputs/change.ts';
export * from './outputs/explanation.ts';
export * from './outputs/fund-result.ts';
export * from './outputs/limit-words.ts';
export * from './outputs/measure-result.ts';
export type { RiskNotInVar } from './outputs/not-in-var.ts';
export * from './outputs/not-in-var-words.ts';
export * from './outputs/outputs.ts';
export * from './outputs/place.ts';
export * from './outputs/quality.ts';
export * from './outputs/repeat-filter.ts';
export * from './outputs/scenario-result.ts';
export type { ScoredDay } from './outputs/scored-day.ts';
export type { Slice } from './outputs/slice.ts';
export * from './outputs/stream.ts';
export type * from './questions/board.ts';
export * from './questions/book-row.ts';
export * from './questions/books.ts';
export * from './questions/breakdown.ts';
export * from './questions/changes.ts';
export * from './questions/dashboard.ts';
export * from './questions/explain.ts';
export * from './questions/fund.ts';
export * from './questions/gateway.ts';
export * from './questions/history.ts';
export * from './questions/limit-answers.ts';
export * from './questions/liquidity.ts';
export * from './questions/sensitivities.ts';
export * from './questions/slices.ts';
export * from './questions/stress-answer.ts';
export * from './questions/stress-request.ts';
export * from './questions/what-if.ts';
export type * from './questions/working.ts';
export * from './questions/worst-case.ts';
