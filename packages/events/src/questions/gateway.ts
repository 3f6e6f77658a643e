// What the gateway answers, beyond the events and the questions.
import * as z from 'zod';
import { figure, reason } from '../outputs/fields.ts';
import { keptRange } from './history.ts';

export const ROLES = ['read', 'publish', 'securities', 'monitor', 'administer'] as const;

/** With no tokens configured, a caller has no name and may do anything. */
export interface Caller {
  readonly name?: string;
  readonly roles: readonly Role[];
}

/** Every role includes `read`, and `administer` includes them all. */
export function hasRole({ roles }: Caller, role: Role): boolean {
  return role === 'read' || roles.includes(role) || roles.includes('administer');
}

export const callerAnswer = z.object({
  name: z.string().optional(),
  role: z.string().describe('For display. Several are joined by commas'),
  mayAcknowledge: z.boolean(),
  mayPublishScenarios: z.boolean(),
});

export const receiptAnswer = z.object({
  receipt: z.string().describe('Any later rejection of these events quotes it'),
  events: z.int(),
});

export const refusalAnswer = z.object({
  error: z.string(),
  reasons: z
    .array(z.object({ code: z.string(), reason: z.string(), index: z.int().optional() }))
    .optional()
    .describe('The faults of a body of events, each with its place in the array'),
  kept: keptRange.optional().describe('If the time that was asked for is outside it'),
});

const stamp = { frame: z.int(), time: z.iso.datetime() };

const factorVolatility = z.object({
  symbol: z.string(),
  volatility: figure.describe('Daily and live, in the units of its returns'),
  reason,
  price: z.number(),
  implied: z
    .number()
    .optional()
    .describe('Its mark, while the factor that it follows has ticked later'),
  ...stamp,
  returns: z.string(),
  model: z.string(),
  stale: z.boolean(),
});

export const volatilityAnswer = z.array(factorVolatility);

export const covarianceAnswer = z.object({
  ...stamp,
  factors: z.array(z.string()).describe('The order of the rows and columns'),
  covariance: z.array(z.array(z.number())).describe('Of daily returns, live'),
  correlation: z.array(z.array(z.number())),
});

const testResult = z.object({ statistic: z.number(), pValue: z.number() });
const zone = z.enum(['green', 'yellow', 'red']);
const day = z.iso.date().nullable();

/** How one measure has done on one book. */
const backtestLine = z.object({
  type: z.literal('backtest'),
  book: z.string(),
  measure: z.string(),
  confidence: z.number(),
  /** In days: each forecast meets the P&L over this many. */
  horizon: z.int(),
  /** The first and last day scored. A forecast is scored on the last day of its horizon. */
  from: day,
  to: day,
  days: z.int(),
  /** Days not scored: nothing was at risk, the book's markets were shut, a close was missed, or the forecast was missing or left a position out. */
  skipped: z.int(),
  exceptions: z.int(),
  rate: figure,
  expected: z.number(),
  kupiec: testResult.nullable(),
  christoffersen: z
    .object({ independence: testResult, conditionalCoverage: testResult })
    .nullable(),
  trafficLight: z.object({ zone, cumulativeProbability: z.number() }).nullable(),
  rollingLight: z
    .object({
      worst: z.object({ exceptions: z.int(), zone, end: z.int() }),
      latest: z.object({ exceptions: z.int(), zone }),
      shares: z.record(zone, z.number()),
    })
    .nullable(),
  /** The last day of the worst 250. */
  worstWindowTo: day,
  esTest: testResult.extend({ days: z.int(), zone }).nullable(),
  quantileLoss: figure,
  /** By quantile loss, among the book's measures with the same confidence, horizon and days. 1 is best. */
  rank: z.int().nullable(),
});

export const backtestAnswer = z.array(backtestLine);

export type Role = (typeof ROLES)[number];
export type CallerAnswer = z.output<typeof callerAnswer>;
export type Receipt = z.output<typeof receiptAnswer>;
export type RefusalAnswer = z.output<typeof refusalAnswer>;
export type FactorVolatility = z.output<typeof factorVolatility>;
export type CovarianceAnswer = z.output<typeof covarianceAnswer>;
export type BacktestLine = z.output<typeof backtestLine>;
