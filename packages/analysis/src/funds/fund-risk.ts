// A fund against its NAV and its benchmark, and each symbol's part of every figure.
import { didYouMean, failure, firstFew, success, type Result } from '@tailrace/basics';
import {
  fundAt,
  fundResult,
  heading,
  weighedAt,
  yearlyDeviation,
  type Evaluation,
  type Figures,
  type FundAtFrame,
} from '@tailrace/evaluation';
import type { FundAnswer, FundContributor, FundResult, Measure } from '@tailrace/events';
import { positionComponents } from '../questions/breakdown.ts';
import { findBook, findMeasure } from '../questions/look-up.ts';

/** By default the only fund, under the headline measure. */
export function fundRisk(at: Evaluation, named?: string, measureId?: string): Result<FundAnswer> {
  const path = findFund([...at.state.catalogue.defined.fund.keys()], named);
  if (!path.ok) return path;
  const book = path.value;
  const found = findMeasure(at, measureId);
  if (!found.ok) return found;
  const figures = findBook(at, book);
  if (!figures.ok) return figures;
  const fund = fundAt(at, book);
  if (!fund.ok) return fund;

  const { id, measure } = found.value;
  const result = fundResult(at, book, figures.value, measure)!;
  const { benchmark } = fund.value;
  return success({
    type: 'fund',
    ...heading(at.state),
    book,
    measure: id,
    var: figures.value.measure(measure).var,
    ...result,
    contributors: contributorsTo(at, fund.value, figures.value, measure, result),
    quality: figures.value.quality(),
    benchmarkQuality: benchmark.ok ? benchmark.value.quality() : undefined,
  });
}

/** The fund that is named, or else the only one. */
export function findFund(funds: readonly string[], book: string | undefined): Result<string> {
  if (funds.length === 0) return failure('the desk has no fund; list a book under funds');
  if (book === undefined)
    return funds.length === 1
      ? success(funds[0]!)
      : failure(`there are ${funds.length} funds, so name one as the book: ${firstFew(funds)}`);
  return funds.includes(book)
    ? success(book)
    : failure(`there is no fund called ${book}${didYouMean(book, funds)}`);
}

/** By symbol. Undefined where the figure that it would split is missing. */
type Column = ReadonlyMap<string, number> | undefined;

function contributorsTo(
  at: Evaluation,
  fund: FundAtFrame,
  own: Figures,
  measure: Measure,
  result: FundResult,
): FundContributor[] {
  if (!fund.nav.ok) return [];
  const nav = fund.nav.value;
  const benchmark = fund.benchmark.ok ? fund.benchmark.value : undefined;
  const difference = fund.active(own.portfolio);
  const active = difference.ok && result.activeVar !== null ? difference.value : undefined;

  const open = (row?: Figures): Figures['portfolio']['positions'] =>
    row?.portfolio.positions.filter(({ quantity }) => quantity !== 0) ?? [];
  const sizes = (row?: Figures): Column =>
    row && new Map(open(row).map((it) => [it.symbol, it.quantity * weighedAt(at, it.symbol)]));
  const components = (row?: Figures): Column => {
    const parts = row && positionComponents(at, row, measure, 'var');
    return parts?.size || row?.measure(measure).var === 0 ? parts : undefined;
  };
  const deviation = active && yearlyDeviation(at, active.portfolio, measure);
  const [ownSizes, benchmarkSizes] = [own, benchmark].map(sizes);
  const [ownVar, benchmarkVar, activeVar] = [own, benchmark, active].map(components);
  const trackingError = deviation?.ok ? deviation.value.parts() : undefined;

  const symbols = new Set([...open(own), ...open(benchmark)].map(({ symbol }) => symbol));
  const rows = Array.from(symbols, (symbol): FundContributor => {
    const part = (column: Column, per: number | null): number | null => {
      const amount = column ? (column.get(symbol) ?? 0) : NaN;
      return per !== null && Number.isFinite(amount) ? amount / per : null;
    };
    // A position that is left out adds an unknown amount, and not nothing.
    const risk = own.portfolio.leftOut.has(symbol) ? (): null => null : part;
    return {
      symbol,
      weight: part(ownSizes, nav),
      benchmarkWeight: part(benchmarkSizes, nav),
      varShare: risk(ownVar, nav),
      relativeVar: risk(ownVar, result.benchmarkVar),
      benchmarkVar: part(benchmarkVar, 1),
      activeVar: risk(activeVar, 1),
      trackingError: risk(trackingError, nav),
    };
  });
  const rankOf = (row: FundContributor): number => (active ? row.activeVar : row.varShare) ?? 0;
  return rows.sort((a, b) => rankOf(b) - rankOf(a));
}
