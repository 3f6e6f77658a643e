import { failure, success, type Result } from '@tailrace/basics';
import { dayPnlOf, heading, type Evaluation, type Figures } from '@tailrace/evaluation';
import type { BreakdownAnswer, Measure } from '@tailrace/events';
import { estimateOf } from './estimated-figures.ts';
import { findBook, findMeasure } from './look-up.ts';
import { ratio, Splitter } from './splitter.ts';

/** Where a book's VaR and ES come from. By default, under the headline measure. */
export function breakdown(
  at: Evaluation,
  book: string,
  measureId?: string,
): Result<BreakdownAnswer> {
  const { state } = at;
  const found = findMeasure(at, measureId);
  if (!found.ok) return found;
  const { id, measure } = found.value;
  const figures = findBook(at, book);
  if (!figures.ok) return figures;

  const { totals, quality } = figures.value;
  const split = splitterFor(at, figures.value, measure);
  if (!split.ok) return failure(`${book} has no ${id} VaR: ${split.reason}`);
  const splitter = split.value;
  const { whole } = splitter;
  const { liquidity } = figures.value.measure(measure);

  const books = splitter.byBook(book);
  const positions = splitter.byPosition();
  const stated = splitter.statedFor(book);
  const alone = (books.length > 1 ? books : positions).map(({ standalone }) => standalone ?? NaN);
  const diversification = stated ? NaN : alone.reduce((sum, each) => sum + each, 0) - whole.var;
  const { isApproximate, worstDays } = splitter.attribution;
  return success({
    type: 'breakdown',
    ...heading(state),
    book,
    measure: id,
    var: whole.var,
    es: whole.es,
    ...(liquidity && { liquidity }),
    ...(stated && { stated }),
    pnlPerVar: ratio(dayPnlOf(totals(), at.isClosing), whole.var),
    diversification: Number.isNaN(diversification) ? null : diversification,
    ...(isApproximate && { approximate: true }),
    books,
    positions,
    factors: splitter.byFactor('symbol'),
    kinds: splitter.byFactor('kind'),
    ...(worstDays && { worstDays: [...worstDays] }),
    quality: quality(),
  });
}

/** By symbol, each position's component of the figure alone, which takes no further run of the measure. None if it has no figure. */
export function positionComponents(
  at: Evaluation,
  figures: Figures,
  measure: Measure,
  figure: 'var' | 'es',
): Map<string, number> {
  const split = splitterFor(at, figures, measure);
  return split.ok ? split.value.components(figure) : new Map<string, number>();
}

/** The cost of selling out is no part of the tail, so only the market's VaR is split. */
export function splitterFor(at: Evaluation, figures: Figures, stated: Measure): Result<Splitter> {
  const measure = stated.liquidity ? { ...stated, liquidity: false } : stated;
  const { portfolio } = figures;
  const risk = estimateOf(at, figures, measure);
  const attribution = risk.ok ? risk.value.attribution() : risk;
  if (!attribution.ok) return attribution;
  const { var: valueAtRisk, es } = figures.measure(measure);
  return success(
    new Splitter(at, measure, { portfolio, var: valueAtRisk!, es }, attribution.value),
  );
}
