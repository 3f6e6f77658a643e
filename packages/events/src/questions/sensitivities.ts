// A book's sensitivities by bucket, and where its day's P&L came from.
import * as z from 'zod';
import { heading } from '../outputs/fields.ts';
import { quality } from '../outputs/quality.ts';

/** `bucket` is the name by which a limit watches it. */
const bucket = z.object({ bucket: z.string(), amount: z.number() });

export const sensitivitiesAnswer = z.object({
  type: z.literal('sensitivities'),
  ...heading,
  book: z.string(),
  /** The loss if one rate factor rises by a basis point, by curve and tenor. Constant rates share `constant`. */
  dv01: z.array(bucket.extend({ curve: z.string().optional(), tenor: z.string().optional() })),
  /** The loss if a spread rises by a basis point: a spread factor, or else a bond's own spread. */
  cs01: z.array(bucket),
  /** The gain for a point of implied volatility. */
  vega: z.array(bucket.extend({ underlying: z.string(), expiry: z.iso.date().optional() })),
  /** By foreign currency, the net amount held, in the desk's currency. */
  fx: z.array(bucket),
  quality,
});

const part = z.object({ name: z.string(), pnl: z.number() });

export const pnlAnswer = z.object({
  type: z.literal('pnl'),
  ...heading,
  book: z.string(),
  /** The day's. It is the sum of `kinds`, `carry`, `newTrades` and `residual`. */
  pnl: z.number(),
  /** What each kind of risk made on the positions held at the last close, the largest in size first. */
  kinds: z.array(part),
  /** The same by factor, each moved alone. An instrument's own name stands for its own price. */
  factors: z.array(part.extend({ kind: z.string() })),
  /** What those positions would have made had no price moved: interest, dividends and time decay. */
  carry: z.number(),
  /** What the day's trades have made since they were done. */
  newTrades: z.number(),
  /** What the factors made only by moving together. */
  residual: z.number(),
  quality,
});

export type SensitivitiesAnswer = z.output<typeof sensitivitiesAnswer>;
export type PnlAnswer = z.output<typeof pnlAnswer>;
