import { memo, type Limit, type ProposedTrade, type WhatIfAnswer } from '@tailrace/events';
import type { BookLimit, Reading } from '@tailrace/limits';
import type { Evaluation } from '../evaluate/evaluation.ts';
import { figureOf } from '../evaluate/readings.ts';
import { figuresAfter } from './proposal.ts';

/** Trades that still fit at this multiple are taken to have no largest size. */
const SCALE_MAX = 2 ** 40;
const SCALE_TOLERANCE = 1e-6;

/** How many sizes are tried for one that cures a breach. */
const CURES_TRIED = 64;

/** A figure that the trades leave as it was can still differ by a rounding. */
const ROUNDING = 1e-12;

/** The id of a limit that the trades break at this multiple of their size. */
type BrokenAt = (scale: number) => string | undefined;

/** Within the limit, or no further past it than before: a limit must not block its own cure. */
export function fits({ max }: Limit, before: Reading, { observed }: Reading): boolean {
  return observed !== null && observed <= Math.max(max, (before.observed ?? 0) * (1 + ROUNDING));
}

export function largestFit(
  at: Evaluation,
  trades: readonly ProposedTrade[],
  limits: readonly BookLimit[],
): WhatIfAnswer['largestFit'] {
  const sized = (scale: number): ProposedTrade[] =>
    trades.map((trade) => ({ ...trade, quantity: scale * trade.quantity }));
  const breaking =
    (before: (limit: Limit) => Reading): BrokenAt =>
    (scale) => {
      const after = memo((book: string) => figuresAfter(at, book, sized(scale)));
      return limits.find(
        (limit) => !fits(limit, before(limit), figureOf(at, limit, after(limit.book))),
      )?.id;
    };
  const worsened = breaking(memo((limit: Limit) => figureOf(at, limit, at.book(limit.book))));
  const exceeded = breaking(() => ({ observed: 0 }));

  let [low, high] = [0, 1];
  while (worsened(high) === undefined) {
    if (high >= SCALE_MAX) return null;
    [low, high] = [high, 4 * high];
  }
  const noWorse = edge(worsened, low, high);
  const cured =
    exceeded(noWorse.scale) === undefined ? noWorse : largestCure(exceeded, noWorse.scale);
  const { scale, limit } = cured ?? noWorse;
  return {
    scale,
    limit,
    quantities: sized(scale).map(({ quantity }) => quantity + 0),
    within: !!cured,
  };
}

/** Overshooting a cure can come back into breach from the other side, and still be no worse. */
function largestCure(exceeded: BrokenAt, upTo: number): ReturnType<typeof edge> | undefined {
  const step = upTo / CURES_TRIED;
  for (let i = CURES_TRIED - 1; i > 0 && step > 0; i--) {
    if (exceeded(i * step) === undefined) return edge(exceeded, i * step, (i + 1) * step);
  }
  return undefined;
}

/** Bisects between a size that fits and one that does not. */
function edge(
  brokenAt: BrokenAt,
  fitting: number,
  breaking: number,
): { scale: number; limit: string } {
  let [low, high] = [fitting, breaking];
  while (high - low > SCALE_TOLERANCE * Math.max(high, SCALE_TOLERANCE)) {
    const middle = (low + high) / 2;
    if (brokenAt(middle) === undefined) low = middle;
    else high = middle;
  }
  // A size that only the allowance for rounding lets through is none.
  return { scale: low < SCALE_TOLERANCE ? 0 : low, limit: brokenAt(high)! };
}
