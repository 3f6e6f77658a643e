// Whether a weakness is large enough, beside a book's VaR, to mark the book as degraded.
import { weakMemo } from '@tailrace/basics';
import { intervalMs, type Measure } from '@tailrace/events';
import { returnBetween } from '@tailrace/volatility';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { sizeOf } from '../sums/position-size.ts';
import type { WeakQuote } from './doubtful-prices.ts';
import { severitiesOf } from './not-in-var/not-in-var.ts';
import { standAloneRisks, swingOf } from './stand-alone.ts';

/** About the sampling error of a 99% VaR from 500 days, so anything less is lost in the noise. */
const MATERIAL_SHARE_OF_VAR = 0.1;

/** With no VaR to go by, everything is material. */
export function isMaterial(amount: number, valueAtRisk: () => number | null): boolean {
  return amount > 0 && amount > MATERIAL_SHARE_OF_VAR * (valueAtRisk() ?? 0);
}

/** The measure whose VaR is the yardstick. A slow one must not be run for this on every frame. */
export const yardstickFor = weakMemo((measure: Measure): Measure => {
  if (intervalMs(measure) === 0) return measure;
  const { confidence, horizon, quantile } = measure;
  return { method: 'parametric', confidence, horizon, quantile, window: 1 };
});

/**
 * How far weak data could put a VaR out: each factor's stand-alone VaR, times the share of it that
 * is in doubt. Errors in data do not hedge each other, so nothing nets between factors.
 */
export function riskInDoubt(
  at: Stages,
  portfolio: Portfolio,
  measure: Measure,
  shareInDoubt: (factor: LiveFactor) => number,
  moveInDoubt: (factor: LiveFactor) => number,
): number {
  const { deviations, days } = severitiesOf(measure).var;
  let sum = 0;
  for (const [factor, risk] of standAloneRisks(at, portfolio, (one) => shareInDoubt(one) > 0)) {
    const move = deviations * Math.sqrt(days) * factor.volatility;
    sum +=
      shareInDoubt(factor) *
      swingOf(risk, Math.max(move, suspectMove(factor), moveInDoubt(factor)));
  }
  return sum;
}

/**
 * An instrument's own price may hold news that no factor does, such as a default. So all of the
 * position's exposure is in doubt, and not only its VaR. One with no size may be of any.
 */
export function exposureInDoubt(
  at: Stages,
  portfolio: Portfolio,
  quotes: readonly WeakQuote[],
): number {
  if (quotes.length === 0) return 0;
  const weak = new Set(quotes.map(({ symbol }) => symbol));
  return portfolio.held.reduce(
    (sum, each) => sum + (weak.has(each.symbol) ? sizeOf(at, each) || Infinity : 0),
    0,
  );
}

/** Whether a wild print is held back or in use, the price may be wrong by the whole jump. */
function suspectMove({ source: { suspect, reference }, returns, level }: LiveFactor): number {
  if (!suspect) return 0;
  const other = suspect.stage === 'in-use' ? (reference ?? level) : suspect.price;
  return Math.abs(returnBetween(returns, level, other));
}
