import { failure, success, type Result } from '@tailrace/basics';
import {
  distributionOf,
  estimate,
  heading,
  horizonScale,
  type Estimate,
  type Evaluation,
} from '@tailrace/evaluation';
import type { DistributionAnswer } from '@tailrace/events';
import { findBook, findMeasure } from './look-up.ts';

/** Odd, so that one bin is centred on zero. */
const BINS = 51;

/** The distribution of P&L that a book's VaR is read from. By default, the headline measure's. */
export function distribution(
  at: Evaluation,
  book: string,
  measureId?: string,
): Result<DistributionAnswer> {
  const found = findMeasure(at, measureId);
  if (!found.ok) return found;
  const figures = findBook(at, book);
  if (!figures.ok) return figures;
  const { id, measure } = found.value;
  const risk = estimate(at, figures.value.portfolio, measure);
  if (!risk.ok) return failure(`${book} has no ${id} VaR: ${risk.reason}`);

  const { es, details } = risk.value;
  const losses = distributionOf(risk.value);
  const scale = horizonScale(measure);
  const fromZero = (loss: number): number => (loss - (details?.mean ?? 0)) * scale;
  const reach = reachOf(risk.value, losses.size);
  const edges = Array.from({ length: BINS + 1 }, (_, i) => reach * ((2 * i) / BINS - 1));
  const upTo = edges.map((pnl) => losses.beyond(-pnl).probability);
  const bins = edges.slice(1).map((to, i) => ({
    from: edges[i]! * scale,
    to: to * scale,
    probability: Math.max(0, upTo[i + 1]! - upTo[i]!),
  }));
  return success({
    type: 'distribution',
    ...heading(at.state),
    book,
    measure: id,
    var: fromZero(risk.value.var),
    es: es === null ? null : fromZero(es),
    bins: reach > 0 ? bins : [],
  });
}

/** Far enough from zero for every outcome of a sample, or for nearly all of a formula's. */
function reachOf({ losses, var: valueAtRisk, es }: Estimate, size: number): number {
  const tail = Math.abs(es ?? valueAtRisk);
  if (typeof losses === 'function') return Math.max(1.5 * tail, 4 * size);
  return 1.02 * losses.pnl.reduce((most, pnl) => Math.max(most, Math.abs(pnl)), tail);
}
