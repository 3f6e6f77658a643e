// The events that come out. `var`, `es` and `loss` are positive for a loss; `pnl` is signed.
import * as z from 'zod';
import { limitEvents } from './alerts.ts';
import { liquidityCharge } from '../desk/liquidity.ts';
import { METHODS } from '../desk/measure.ts';
import { envelope, figure, reason, symbols, weakShares } from './fields.ts';

export const quality = z.object({
  status: z
    .enum(['ok', 'degraded', 'unknown'])
    .describe(
      '`degraded`: every position counts, on weak data. `unknown`: some position is left out',
    ),
  unpriced: symbols.describe(
    'Positions left out, for want of a price, FX rate, curve or five returns. The figures cover the rest',
  ),
  stale: symbols.describe('Factors whose price is old, and still used'),
  suspect: symbols.describe('Factors whose latest print is wild, and has not been confirmed'),
  proxied: symbols.describe('Factors whose missing days are filled by a stand-in'),
  gapped: symbols.describe(
    'Factors whose last close the pipeline missed, or with a recent break of over 14 days in their own prices',
  ),
  shortHistory: symbols.describe('Factors with under 60 returns, or too few days for a measure'),
  capped: symbols.describe('Factors with a standardised return capped at 20 in a filtered window'),
  fallback: symbols.describe('Factors whose volatility model could not be fitted as asked'),
  shares: weakShares
    .optional()
    .describe('The shares of gross exposure that are `stale`, `proxied` and `unpriced`'),
  reasons: z
    .array(z.string())
    .optional()
    .describe(
      'A sentence for each unpriced or fallback symbol, and each that a proxy fills in for',
    ),
});

const bookFields = {
  ...envelope,
  book: z.string().describe('A path such as `rates/usd`, or `total`'),
  currency: z.string().describe('Of every amount'),
  closeDate: z.iso.date().optional().describe("Only on a day's closing result"),
  quality: quality.describe('How sound the data is'),
};

const horizonFields = {
  confidence: z.number().describe('As a fraction'),
  horizon: z.int().describe('In days'),
  scaling: z
    .literal('square-root-of-time')
    .optional()
    .describe('Only when a one-day figure was scaled to the horizon'),
};

export const measureResult = z.object({
  method: z.enum(METHODS).describe("The measure's"),
  ...horizonFields,
  var: figure.describe('Value at risk. A loss is positive'),
  es: figure.describe('Expected shortfall'),
  days: z
    .int()
    .optional()
    .describe("The days of history used, when they are fewer than the window, or a period's"),
  interval: z
    .tuple([z.number(), figure])
    .optional()
    .describe(
      'A 95% confidence interval for `var`. The upper end is null if the sample cannot bound it',
    ),
  mean: z
    .number()
    .optional()
    .describe(
      'Under `relativeTo: mean`, the expected P&L. Take it off `var` and `es` for the absolute ones',
    ),
  period: z
    .object({ from: z.iso.date(), to: z.iso.date() })
    .optional()
    .describe('The first and last day of a stressed window'),
  pareto: z
    .object({ shape: z.number(), scale: z.number(), thresholdLoss: z.number() })
    .optional()
    .describe("The fitted tail's `shape`, `scale` and `thresholdLoss`"),
  uncovered: symbols.describe(
    'Under `scenarios: true`, the factors that one of the scenarios does not cover',
  ),
  liquidity: liquidityCharge
    .optional()
    .describe(
      'The `cost` of selling out that `var` includes, or the positions `missing` the data for it',
    ),
  frame: z.int().optional().describe('On a slow measure, the frame that it was computed from'),
  time: z.iso.datetime().optional().describe("And that frame's time"),
  reason,
});

const greeks = z.object({
  delta: z.number(),
  gamma: z.number(),
  vega: z.number(),
  theta: z.number(),
  rho: z.number(),
  dv01: z.number(),
});

const varEvent = z.object({
  type: z.literal('var'),
  ...bookFields,
  value: figure.describe('Market value'),
  gross: figure.describe(
    "The sum of the netted positions' exposures, by size: an option's delta, and anything else's notional",
  ),
  net: figure.describe('The same, with their signs'),
  notional: figure.describe("The sum of the positions' notionals"),
  pnl: figure.describe("The day's, with trades and cash paid out. A loss is negative"),
  greeks: greeks.nullable().describe('`delta`, `gamma`, `vega`, `theta`, `rho` and `dv01`'),
  reason,
  expired: symbols.describe(
    'Instruments still on the book that have paid out, and carry no more value or risk',
  ),
  headline: z.string().describe('The id of the main measure'),
  measures: z.record(z.string(), measureResult).describe("Each measure's figures, by its id"),
});

/** What a correlation view did, since it meets only an average and moves outsiders too. */
const correlationOutcome = z.object({
  among: z.array(z.string()),
  before: z.number(),
  after: z.number(),
  /** The largest change in a correlation between a member and one of the book's other factors. */
  outsiderShift: z.number(),
  /** The largest change that making exact correlations valid took, among their factors. */
  repairedBy: z.number().optional(),
});

export const scenarioResult = z.object({
  pnl: figure.describe('Of a full revaluation at the moves, whatever the weight'),
  var: figure.describe('The loss at the weighted moves, plus the VaR around them'),
  es: figure.describe('Likewise'),
  weight: z.number().describe('How far the view replaces history'),
  uncovered: symbols.describe('Factors that the scenario has no data for. They are left unmoved'),
  uncoveredExposure: z
    .number()
    .optional()
    .describe('The gross exposure of the positions that depend on those'),
  constants: symbols.describe(
    'Positions with a constant rate, spread or implied volatility, which the past cannot move',
  ),
  narrowLoss: z
    .number()
    .optional()
    .describe('Under `others: predicted`, the loss with the other factors unchanged'),
  droppedEigenvalues: z
    .int()
    .optional()
    .describe(
      'How many directions the prediction left out, as the moved factors all but repeat each other',
    ),
  correlation: z.array(correlationOutcome).optional().describe('What each correlation view did'),
  liquidity: liquidityCharge
    .optional()
    .describe('The cost of selling out, if the scenario charges it'),
  reason,
});

const scenarioVarEvent = z.object({
  type: z.literal('scenario-var'),
  ...bookFields,
  ...horizonFields,
  scenarios: z.record(z.string(), scenarioResult).describe("Each scenario's figures, by its id"),
});

const source = z.object({
  topic: z.string().optional(),
  partition: z.int().optional(),
  offset: z.int().optional(),
  /** What `POST /v1/events` answered for this record. */
  receipt: z.string().optional(),
  file: z.string().optional(),
  line: z.int().optional(),
  /** The event's place in its array. */
  index: z.int().optional(),
});

const rejection = z.object({
  code: z
    .enum([
      'not-json',
      'invalid-event',
      'invalid-price',
      'unconfirmed-print',
      'invalid-adjustment',
      'invalid-definition',
      'future',
      'time-leap',
      'too-old',
      'too-many-factors',
      'too-many-books',
      'conflicting-trade',
      'invalid-close',
      'unknown-incident',
      'lost-input',
    ])
    .describe('The kind of fault'),
  reason: z.string().describe('A sentence that a person can act on'),
  source: source.describe(
    'Its `topic`, `partition`, `offset` and `receipt`, or its `file` and `line`. In an array, also its `index`',
  ),
  input: z.string().describe('Its first 2,000 characters'),
});

export const rejectedEvent = z.object({
  type: z.literal('rejected'),
  ...envelope,
  id: z.string().describe('A repeat has the same one'),
  ...rejection.shape,
});

export const outputEvent = z.discriminatedUnion('type', [
  varEvent,
  scenarioVarEvent,
  ...limitEvents,
  rejectedEvent,
]);

export type Quality = z.output<typeof quality>;
export type MeasureResult = z.output<typeof measureResult>;
export type ScenarioResult = z.output<typeof scenarioResult>;
export type CorrelationOutcome = z.output<typeof correlationOutcome>;
export type Source = z.output<typeof source>;
export type Rejection = z.output<typeof rejection>;
export type VarEvent = z.output<typeof varEvent>;
export type ScenarioVarEvent = z.output<typeof scenarioVarEvent>;
export type RejectedEvent = z.output<typeof rejectedEvent>;
export type ResultEvent = VarEvent | ScenarioVarEvent;
export type OutputEvent = z.output<typeof outputEvent>;
export type EventType = OutputEvent['type'];
