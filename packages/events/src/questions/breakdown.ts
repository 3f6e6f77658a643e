// Where a book's VaR comes from.
import { book, closedObject, name } from '@tailrace/basics/fields';
import * as z from 'zod';
import { liquidityCharge } from '../desk/liquidity.ts';
import { figure, heading } from '../outputs/fields.ts';
import { quality } from '../outputs/quality.ts';

export const breakdownRequest = closedObject({
  book: book.default('total'),
  /** By default, the headline. */
  measure: name.optional(),
});

const component = z.object({ name: z.string(), var: z.number(), es: figure });

const part = component.extend({
  /** Its VaR on its own. */
  standalone: figure.optional(),
  /** The book's VaR, less its VaR without this part. */
  incremental: figure.optional(),
  pnl: figure,
  /** The day's P&L over the component VaR. */
  pnlPerVar: figure,
});

export const breakdownAnswer = z.object({
  type: z.literal('breakdown'),
  ...heading,
  book: z.string(),
  measure: z.string(),
  var: z.number(),
  es: figure,
  /** What the measure adds to `var` and `es` for selling out. It is not split. */
  liquidity: liquidityCharge.optional(),
  /** The part that scenarios state as losses outright. It is in `books`, and in no other list. */
  stated: z.object({ var: z.number(), es: z.number() }).optional(),
  pnlPerVar: figure,
  /** The parts' standalone VaRs, less the book's. The parts are its children if it has several, or else positions. */
  diversification: figure,
  /** The components are those of the sample's own tail, scaled to add up to the figure. */
  approximate: z.boolean().optional(),
  /** Each list adds up to the book's figure, and has the largest component first. */
  books: z.array(part),
  positions: z.array(
    /** `marginal` is the VaR that one more unit adds. */
    part.extend({ quantity: z.number(), marginal: z.number() }),
  ),
  factors: z.array(component),
  kinds: z.array(component),
  worstDays: z.array(z.object({ date: z.iso.date(), pnl: z.number() })).optional(),
  quality,
});

export type BreakdownInput = z.input<typeof breakdownRequest>;
export type BreakdownAnswer = z.output<typeof breakdownAnswer>;
export type Component = z.output<typeof component>;
