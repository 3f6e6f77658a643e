import { FACTOR_KINDS } from '@tailrace/basics';
import * as z from 'zod';
import { STRESS_TESTS } from '../choices.ts';
import { figure, heading, reason, symbols } from '../outputs/fields.ts';
import { quality } from '../outputs/quality.ts';
import { scenarioResult } from '../outputs/scenario-result.ts';

/**
 * Where a factor's move comes from. It is `uncovered` where the scenario has nothing to say that it
 * should: the past has no data for it, or it is another system's P&L, which cannot be revalued.
 */
const moveSource = z.enum([
  'stated',
  'history',
  'market',
  'proxy',
  'beta',
  'predicted',
  'unchanged',
  'uncovered',
]);

const factorLoss = z.object({
  factor: z.string(),
  kind: z.enum(FACTOR_KINDS),
  /** Its level now, and in the scenario. */
  from: z.number(),
  to: z.number(),
  source: moveSource,
  /** The market of the crisis library, the proxy, or the factors that it is regressed on. */
  via: z.string().optional(),
  /** Where it is regressed on one factor alone. Prices are taken in logs. */
  beta: z.number().optional(),
  /** Its part of the book's loss. An option's change of volatility counts with its underlying. */
  loss: z.number(),
});

const plausibility = z.object({
  /**
   * The size of the scenario's own moves, in daily standard deviations under the live covariance. An
   * ordinary day's is 1 to 2, however many factors there are.
   */
  distance: figure,
  /** How often the desk's own history has moves as large, in either direction. */
  history: z
    .object({
      /** The shortest run of days that has them, from 1 to 63. */
      within: z.int(),
      /** How many such runs there are that do not overlap. 0 if even 63 days never went as far. */
      times: z.int(),
      /** The day on which the latest ended. */
      latest: z.iso.date().optional(),
      /** How many days were looked at. */
      outOf: z.int(),
      /** The same in words, such as `3 of 2,516 days`. */
      summary: z.string(),
    })
    .optional(),
  /** The past period most like it. `gap` is their difference, as a share of the scenario's size. */
  nearest: z
    .object({
      from: z.iso.date(),
      to: z.iso.date(),
      crisis: z.string().optional(),
      gap: z.number(),
    })
    .optional(),
  reason,
});

const rung = z.object({
  weight: z.number(),
  var: figure,
  es: figure,
  /** Against a weight of 0, as a share of that. */
  change: figure,
  /** The other book's VaR, and how far that is above this one's, as a share of this one's. */
  compared: z.object({ var: figure, difference: figure }).optional(),
});

const exploredScenario = scenarioResult.extend({
  name: z.string(),
  note: z.string().optional(),
  /** Of a scenario that the test made up. Add a `type` and an `id` to publish it. */
  definition: z.record(z.string(), z.unknown()).optional(),
  plausibility,
  /** Both have the largest loss first. */
  factors: z.array(factorLoss),
  positions: z.array(z.object({ symbol: z.string(), pnl: z.number() })),
  ladder: z.array(rung).optional(),
  /** The VaR at a weight of 0, and what each part of the view adds. They sum to its market VaR. */
  split: z
    .object({
      history: z.number(),
      mean: z.number(),
      volatility: z.number(),
      correlation: z.number(),
    })
    .optional(),
});

const ladder = z.object({
  factor: z.string(),
  steps: z.array(z.object({ move: z.string(), pnl: figure, reason })),
});

const push = z.object({
  factor: z.string(),
  /** Each move with the book's P&L if that factor alone makes it. */
  up: z.object({ move: z.string(), pnl: z.number() }),
  down: z.object({ move: z.string(), pnl: z.number() }),
});

const span = z.object({
  underlying: z.string(),
  /** In the underlying's own units. */
  priceRange: z.number(),
  /** The moves are in ranges, and each P&L is already multiplied by its share. */
  scans: z.array(
    z.object({ price: z.number(), volatility: z.number(), share: z.number(), pnl: z.number() }),
  ),
  /** One unit's P&L in each scan. */
  riskArrays: z.array(
    z.object({ symbol: z.string(), quantity: z.number(), pnl: z.array(z.number()) }),
  ),
  margin: z.number(),
});

const conditional = z.object({
  date: z.iso.date(),
  /** That day's move of each key factor, in the standard deviations forecast for it. */
  keys: z.array(z.object({ factor: z.string(), deviations: z.number() })),
  narrowLoss: z.number(),
  predictedLoss: z.number(),
  actualLoss: z.number(),
  droppedEigenvalues: z.int().optional(),
});

const variant = z.object({
  parameter: z.string(),
  value: z.string(),
  var: figure,
  es: figure,
  /** Against the measure as it stands, as a share of that. */
  change: figure,
  reason,
});

const tail = z.object({ var: figure, es: figure, reason });

const merger = z.object({
  scenarios: z.array(z.string()),
  plain: tail,
  /** Only a sample has a tail to fit. */
  pareto: tail.extend({ shape: z.number().optional(), scale: z.number().optional() }).optional(),
});

export const stressAnswer = z.object({
  type: z.literal('stress'),
  ...heading,
  test: z.enum(STRESS_TESTS),
  book: z.string(),
  compare: z.string().optional(),
  measure: z.string(),
  confidence: z.number(),
  horizon: z.int(),
  scenarios: z.array(exploredScenario).optional(),
  ladders: z.array(ladder).optional(),
  pushes: z.array(push).optional(),
  span: z.array(span).optional(),
  conditional: z.array(conditional).optional(),
  parameters: z.array(variant).optional(),
  integrated: z.array(merger).optional(),
  /** Sentences that qualify the figures. */
  notes: z.array(z.string()).optional(),
  quality,
});

export const keyRisksAnswer = z.object({
  type: z.literal('key-risks'),
  ...heading,
  measure: z.string(),
  books: z.array(
    z.object({
      book: z.string(),
      var: figure,
      /** Of the desk's scenarios and the library's crises, those that lose most. */
      scenarios: z.array(
        z.object({
          name: z.string(),
          loss: z.number(),
          drivers: z.array(factorLoss),
          inferred: symbols,
          uncovered: symbols,
          constants: symbols,
        }),
      ),
      /** Those that have no figure for the book, as they leave too much of it uncovered. */
      unmeasured: symbols,
    }),
  ),
});

export type MoveSource = z.output<typeof moveSource>;
export type FactorLoss = z.output<typeof factorLoss>;
export type Plausibility = z.output<typeof plausibility>;
export type ExploredScenario = z.output<typeof exploredScenario>;
export type StressAnswer = z.output<typeof stressAnswer>;
export type KeyRisksAnswer = z.output<typeof keyRisksAnswer>;
