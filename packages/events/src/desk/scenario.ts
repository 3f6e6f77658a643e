import { days } from '@tailrace/basics';
import {
  amount,
  book,
  closedObject,
  correlation,
  date,
  fraction,
  name,
  named,
} from '@tailrace/basics/fields';
import * as z from 'zod';
import { liquidityShock } from './liquidity.ts';
import { basisPoints, impliedVolatilityMove, move, volatilityMove } from './move.ts';

/** A view is simulated on every frame, so it gets fewer paths than a measure may have. */
const PATHS_MAX = 100_000;

export const weight = fraction('a weight from 0% to 100%', (value) => value >= 0 && value <= 1);

export const period = closedObject({ from: date, to: date }).refine(({ from, to }) => from < to, {
  path: ['to'],
  error: 'must be later than from',
});

const group = closedObject({
  among: z.array(name).min(1),
  to: correlation,
  exact: z.boolean().optional(),
});

/** `[A, B, 0.9]` is short for an exact group of two. */
const correlationView = z.preprocess(
  (input: z.input<typeof group> | readonly [string, string, number | string]) =>
    Array.isArray(input) && input.length === 3
      ? { among: input.slice(0, 2), to: input[2] as unknown, exact: true }
      : input,
  group,
);

/** An amount alone is the loss of `total`. */
const statedLoss = z.preprocess(
  (input: number | Record<string, number>) =>
    typeof input === 'number' ? { total: input } : input,
  named(amount, book),
);

const fields = closedObject({
  moves: named(move)
    .default([])
    .describe(
      'Selector to move: `-5%`, `+200bp`, `-3sd`, `-0.1log`, `+2.5abs` or `x1.5`. A bare number is refused, and so is `%` on a rate',
    ),
  twist: named(basisPoints)
    .optional()
    .describe(
      'Curve to a change of slope, in `bp`. Rates up to two years fall by half of it, those from ten years rise by half, and those between lie on a line',
    ),
  impliedVolatility: named(impliedVolatilityMove)
    .optional()
    .describe(
      'Selector to a move in the implied volatility of the options on it, constant or quoted',
    ),
  from: date
    .optional()
    .describe(
      "The close at which a past period starts. The scenario takes that period's moves, and `moves` overrides them",
    ),
  to: date.optional().describe('The close at which that period ends'),
  crisis: name.optional().describe('Takes them from a built-in crisis instead'),
  onTop: named(move)
    .optional()
    .describe(
      'Selector to a further move, made from where the crisis or the period leaves the factor',
    ),
  markets: named(name)
    .optional()
    .describe(
      'Selector to the market that it follows in that crisis, if it has no move of its own',
    ),
  others: z
    .enum(['unchanged', 'predicted'])
    .optional()
    .describe(
      '`predicted` moves the other factors by regression on the moved ones, of which there may be 300, under the live covariance. Without it they are unchanged, but in a crisis or period they follow their market',
    ),
  loss: statedLoss
    .optional()
    .describe(
      "A loss as an amount, by book. It counts in the book's parents too. An amount with no book is `total`'s",
    ),
  volatility: named(volatilityMove)
    .default([])
    .describe('Selector to a change in the volatility of returns: `+50%`, `x2` or `+0.25log`'),
  correlation: z
    .array(correlationView)
    .default([])
    .describe('Groups `{ among, to }` and pairs `[A, B, 0.9]`, applied in order'),
  covariance: period
    .optional()
    .describe("`{ from, to }`: the view starts from that period's covariance. It needs ten days"),
  liquidity: liquidityShock
    .optional()
    .describe('`{ spread, volume }`: changes such as `x3`, for the cost of selling out'),
  weight: weight
    .default(1)
    .describe("How far the scenario replaces today's market in its VaR, from 0 to 1"),
  covarianceWeight: weight.optional().describe('A separate weight for the covariance'),
  model: z
    .enum(['normal', 'mixture', 'student-t', 'monte-carlo'])
    .optional()
    .describe('The distribution around the moves. Without it, normal'),
  observations: days
    .min(3)
    .optional()
    .describe('For `student-t`: the days that the covariance rests on'),
  paths: z
    .int()
    .min(100)
    .max(PATHS_MAX)
    .optional()
    .describe('For `monte-carlo`, which takes up to 200 factors. Without it, 10,000'),
  probability: fraction(
    'a probability above 0 and below 100%, such as 0.33%',
    (value) => value > 0 && value < 1,
  )
    .optional()
    .describe(
      'Merges the scenario into each measure that has `scenarios: true`. Together they must stay under 100%',
    ),
});

export const scenario = fields.superRefine((stated, context) => {
  const refuse = (key: keyof typeof stated | undefined, message: string): void => {
    context.addIssue({ code: 'custom', path: key ? [key] : [], message });
  };
  const { from, to, crisis, model } = stated;
  if ((from === undefined) !== (to === undefined)) {
    refuse(undefined, 'a historical scenario needs both from and to');
  } else if (from !== undefined && from >= to!) {
    refuse('to', 'must be later than from');
  }
  if (crisis !== undefined && from !== undefined) refuse('crisis', 'has its own from and to');
  if (stated.onTop && (crisis ?? from) === undefined)
    refuse('onTop', 'needs a crisis, or from and to');
  if (stated.markets && crisis === undefined) refuse('markets', 'needs a crisis');
  if (stated.observations && model !== 'student-t')
    refuse('observations', 'needs model: student-t');
  if (stated.paths && model !== 'monte-carlo') refuse('paths', 'needs model: monte-carlo');
  if (stated.covarianceWeight !== undefined && model === 'mixture') {
    refuse('covarianceWeight', 'does not go with a mixture, whose one weight is a probability');
  }
});

export type ScenarioInput = z.input<typeof scenario>;
export type ScenarioPeriod = z.output<typeof period>;
