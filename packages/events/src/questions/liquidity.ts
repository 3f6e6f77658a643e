// What can be asked about a book's liquidity, and the answer.
import { book, closedObject, name, positive } from '@tailrace/basics/fields';
import * as z from 'zod';
import { COLLATERAL, fundingTerms, liquidityShock } from '../desk/liquidity.ts';
import { figure, heading, reason } from '../outputs/fields.ts';
import { quality } from '../outputs/quality.ts';

/** A year of trading. Over longer, today's volumes and volatilities say little. */
export const LIQUIDATION_DAYS_MAX = 250;

export const liquidityRequest = closedObject({
  book: book.default('total'),
  /** Gives the VaR. By default, the headline. */
  measure: name.optional(),
  confidence: fundingTerms.shape.confidence.describe("In place of the measure's"),
  /** The days allowed for selling. By default the book's days to liquidate, and at least 5. */
  days: z.int().min(1).max(LIQUIDATION_DAYS_MAX).optional(),
  /** The days of price risk before the first sale. */
  wait: z.int().min(0).max(LIQUIDATION_DAYS_MAX).default(1),
  /** Almgren and Chriss's λ, in 1/money. */
  riskAversion: positive.optional(),
  /** Instruments to try, one at a time, as a hedge put on before selling. */
  hedges: z.array(name).max(100).default([]),
  ...liquidityShock.shape,
});

const source = z.enum(['live', 'stated']);

/** A figure is null if any position lacks what it needs. */
const costs = {
  /** Market value, or notional for a future, swap or forward, whether long or short. */
  size: figure,
  /** From marking at the bid or the ask instead of the mid. */
  reserve: figure,
  spreadCost: figure,
  impactCost: figure,
  /** Of closing in one day: the two above. */
  cost: figure,
  daysToLiquidate: figure,
};

const position = z.object({
  symbol: z.string(),
  quantity: z.number(),
  ...costs,
  /** As fractions of `size`. */
  spread: figure,
  spreadVolatility: figure,
  spreadSource: source.optional(),
  volume: figure,
  volumeSource: source.optional(),
  shareOfVolume: figure,
});

const outcome = z.object({
  halfLife: z.number(),
  cost: z.number(),
  deviation: z.number(),
  lvar: z.number(),
});

const strategy = outcome.extend({
  strategy: z.enum(['immediate', 'uniform', 'almgren-chriss', 'least-lvar']),
  /** Almgren and Chriss's κ, a day. What they call the half-life is its inverse. */
  decay: z.number().optional(),
  /** The largest share of a day's volume that it takes, in any symbol. */
  peakParticipation: figure,
  /** The share still held after each day, starting at 1. */
  schedule: z.array(z.number()),
});

const hedge = z.object({
  symbol: z.string(),
  /** The one that leaves the least variance. */
  quantity: figure,
  /** One day's, on the hedged book. */
  var: figure,
  /** Their costs include putting the hedge on and taking it off. */
  strategies: z.array(strategy),
  reason,
});

const account = z.object({
  counterparty: z.string(),
  collateral: z.enum(COLLATERAL),
  /** Of the derivatives held with it. */
  value: z.number(),
  /** Over the funding horizon. */
  var: z.number(),
  owed: z.number(),
  worstCall: z.number(),
});

const funding = z.object({
  confidence: z.number(),
  delay: z.int(),
  horizon: z.int(),
  cash: figure,
  timingVar: figure,
  mismatchVar: figure,
  /** The larger of those two, and the days that it is over. */
  var: figure,
  days: figure,
  /** Cash over funding VaR. Null too when nothing can be called. */
  ratio: figure,
  owed: figure,
  worstCall: figure,
  counterparties: z.array(account),
  capital: figure,
  gross: figure,
  leverage: figure,
  /** The capital that the haircuts tie up, and the most leverage that they allow. */
  haircuts: figure,
  leverageMax: figure,
  reason,
});

/** `of` is a symbol, or for cash and capital a book. */
const gap = z.object({
  what: z.enum(['price', 'spread', 'volume', 'haircut', 'counterparty', 'cash', 'capital']),
  of: z.string(),
});

export const liquidityAnswer = z.object({
  type: z.literal('liquidity'),
  ...heading,
  book: z.string(),
  measure: z.string(),
  confidence: z.number(),
  horizon: z.int(),
  /** The multiples of spreads and volumes that were asked for. */
  shock: z.object({ spread: z.number(), volume: z.number() }).partial().optional(),
  ...costs,
  /** The measure's, without liquidity and with it. */
  var: figure,
  lvar: figure,
  reason,
  /** The books just under this one, each as if it alone were selling. */
  books: z.array(z.object({ book: z.string(), ...costs })),
  positions: z.array(position),
  days: z.int(),
  wait: z.int(),
  strategies: z.array(strategy),
  frontier: z.array(outcome),
  hedges: z.array(hedge),
  /** Those that shock liquidity. */
  scenarios: z.array(
    z.object({ scenario: z.string(), loss: figure, cost: figure, daysToLiquidate: figure }),
  ),
  funding,
  missing: z.array(gap),
  /** Stated terms that match no symbol or book that the pipeline knows. */
  unused: z.array(z.string()),
  quality,
});

export type LiquidityInput = z.input<typeof liquidityRequest>;
export type LiquidityRequest = z.output<typeof liquidityRequest>;
export type LiquidityAnswer = z.output<typeof liquidityAnswer>;
export type LiquidityGap = z.output<typeof gap>;
