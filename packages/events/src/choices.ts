// Lists for the commands' help and the dashboard's forms, which would be slow to load if they needed the schemas.
import type { OutputEvent } from './outputs/outputs.ts';

export const STRESS_TESTS = [
  'scenarios',
  'crises',
  'dpg',
  'ladder',
  'rates',
  'span',
  'push',
  'envelope',
  'conditional',
  'worst-days',
  'parameters',
  'integrated',
  'reverse',
] as const;
export type StressTest = (typeof STRESS_TESTS)[number];

/** The tests that take each option of a stress request. */
export const STRESS_OPTION_TESTS = {
  scenarios: ['scenarios', 'integrated'],
  view: ['scenarios', 'integrated'],
  weights: ['scenarios'],
  compare: ['scenarios'],
  markets: ['crises'],
  others: ['crises'],
  factors: ['ladder', 'conditional'],
  steps: ['ladder', 'rates'],
  priceRange: ['span'],
  volatilityRange: ['span'],
  deviations: ['push'],
  days: ['envelope'],
  dates: ['conditional'],
  covariance: ['conditional'],
  measure: ['worst-days', 'parameters', 'integrated'],
  count: ['worst-days', 'conditional'],
  loss: ['reverse'],
  limit: ['reverse'],
} as const satisfies Record<string, readonly StressTest[]>;

export const RULE_NAMES = ['sec-18f-4', 'ucits'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

const OUTPUTS: Record<OutputEvent['type'], true> = {
  var: true,
  'scenario-var': true,
  alert: true,
  acknowledged: true,
  escalation: true,
  'limit-change': true,
  rejected: true,
};
export const OUTPUT_TYPES = Object.keys(OUTPUTS) as OutputEvent['type'][];

export const EXPORTED_TABLES = [
  'var',
  'scenario-var',
  'positions',
  'backtest',
  'alerts',
  'changes',
] as const;
export type ExportedTable = (typeof EXPORTED_TABLES)[number];

/** Where a list or a file names the damage and gaps that may hold part of it, as a JSON array. */
export const INCOMPLETE_HEADER = 'tailrace-incomplete';

/** The terms that say which figure a limit is on. An increase means nothing for another figure. */
export const LIMIT_SUBJECT = [
  'book',
  'under',
  'where',
  'each',
  'figure',
  'measure',
  'scenario',
  'bucket',
  'unit',
] as const;
