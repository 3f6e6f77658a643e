// What the stress tests have in common.
import type { Result } from '@tailrace/basics';
import { expansionOf, Portfolio, type Evaluation, type LiveFactor } from '@tailrace/evaluation';
import type { StressAnswer, StressRequest } from '@tailrace/events';

export type Findings = Partial<Omit<StressAnswer, 'type' | 'test' | 'book' | 'quality'>>;

/** It is given only portfolios that can be measured. */
export type Test = (
  at: Evaluation,
  portfolio: Portfolio,
  request: StressRequest,
) => Result<Findings>;

/** The evaluation's may be an only child's, for which a view can state another loss. */
export function ownPortfolio(at: Evaluation, book: string): Portfolio {
  return Portfolio.ofBook(at, at.state.books.positions(book), book);
}

/** The book's factors, each with the P&L that a day's move in it typically brings, largest first. */
export function byRisk(
  at: Evaluation,
  portfolio: Portfolio,
): { factor: LiveFactor; size: number }[] {
  const { factors, risks, curvatures } = expansionOf(at, portfolio);
  return factors
    .map((factor, i) => ({ factor, size: Math.hypot(risks[i]!, curvatures[i]!) }))
    .sort((a, b) => b.size - a.size);
}

/** How far a figure is above its base, as a share of that. */
export function changeFrom(base: number | null, figure: number | null): number | null {
  return base === null || figure === null || base <= 0 ? null : figure / base - 1;
}
