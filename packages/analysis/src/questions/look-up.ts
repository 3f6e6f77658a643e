// What a question names, or why there is no such thing.
import { didYouMean, failure, success, type Result } from '@tailrace/basics';
import type { Evaluation, Figures } from '@tailrace/evaluation';
import type { Measure } from '@tailrace/events';

export function findBook(at: Evaluation, book: string): Result<Figures> {
  const { books } = at.state;
  if (books.holdings.has(book)) return success(at.book(book));
  return failure(`there is no book called ${book}${didYouMean(book, books.paths())}`);
}

/** By default the headline. */
export function findMeasure(
  { state: { catalogue } }: Evaluation,
  id = catalogue.headline[0],
): Result<{ id: string; measure: Measure }> {
  const measure = findDefined('measure', id, catalogue.defined.measure);
  return measure.ok ? success({ id, measure: measure.value }) : measure;
}

export function findDefined<T>(
  type: string,
  id: string,
  defined: ReadonlyMap<string, T>,
): Result<T> {
  const found = defined.get(id);
  if (found !== undefined) return success(found);
  return failure(`there is no ${type} called ${id}${didYouMean(id, defined.keys())}`);
}

/** The first of the symbols that has no price or no volatility, and why. */
export function findUnpriced(
  at: Evaluation,
  symbols: readonly string[],
): { symbol: string; reason: string } | undefined {
  const { market, catalogue } = at.state;
  for (const symbol of symbols) {
    const unit = at.unit(symbol);
    if (unit.ok) continue;
    const known = [...catalogue.defined.instrument.keys(), ...market.factors.keys()];
    const hint = known.includes(symbol) ? '' : didYouMean(symbol, known);
    return { symbol, reason: unit.reason + hint };
  }
  return undefined;
}
