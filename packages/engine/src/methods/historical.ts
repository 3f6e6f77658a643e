import { failure, success, type Measure, type Result } from '@tailrace/events';
import { sampleTail } from '@tailrace/measures';
import type { Evaluation } from '../evaluate/evaluation.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import type { Estimate, Method } from './estimate.ts';
import { rangeOf, type DayRange } from './simulation/past-days.ts';
import { simulatedEstimate } from './simulation/sample-estimate.ts';

/** Full revaluation under each past day's returns. */
export const historical: Method = {
  isSample: true,
  pastDays: 'plain',
  usesVolatility: false,
  simulatesPaths: false,
  estimate: (at, portfolio, measure) => overPastDays(at, portfolio, measure, false),
};

/** The same, with the returns scaled to today's volatilities. */
export const filtered: Method = {
  isSample: true,
  pastDays: 'filtered',
  usesVolatility: true,
  simulatesPaths: false,
  estimate: (at, portfolio, measure) => overPastDays(at, portfolio, measure, true),
};

function overPastDays(
  at: Evaluation,
  portfolio: Portfolio,
  measure: Measure,
  isFiltered: boolean,
): Result<Estimate> {
  const { dates } = at.state.market;
  const { window } = measure;
  const range = daysFor(at, portfolio, measure);
  if (!range.ok) return range;
  const { first, count } = range.value;

  const simulation = at.pastDays(range.value, isFiltered);
  const estimate = simulatedEstimate(simulation, portfolio, measure, (k) => dates[first + k]!);
  if (!estimate.ok) return estimate;
  const span =
    typeof window === 'number'
      ? count < window && { days: count }
      : { days: count, period: { from: dates[first]!, to: dates[first + count - 1]! } };
  return span
    ? success({ ...estimate.value, details: { ...estimate.value.details, ...span } })
    : estimate;
}

function daysFor(at: Evaluation, portfolio: Portfolio, measure: Measure): Result<DayRange> {
  const { window } = measure;
  const range = rangeOf(at.state.market, window);
  const isSearch = typeof window === 'object' && 'worst' in window;
  return range.ok && isSearch ? worstRun(at, portfolio, measure, range.value, window.worst) : range;
}

/** The run with the highest VaR; among those, the highest ES; among those, the latest. */
function worstRun(
  at: Evaluation,
  portfolio: Portfolio,
  { confidence, quantile }: Measure,
  all: DayRange,
  count: number,
): Result<DayRange> {
  // A stand-in knows nothing of a past crisis, so the search covers real returns only.
  let start = all.first;
  let newest = 'the desk';
  for (const { symbol, source } of portfolio.factors) {
    if (source.series.missing > start) [start, newest] = [source.series.missing, symbol];
  }
  const searched = { first: start, count: all.first + all.count - start };
  if (searched.count < count) {
    return failure(
      `the search needs ${count} days of history, and ${newest} has ${searched.count}`,
    );
  }

  const pnl = at.pastDays(searched, false).pnl(portfolio);
  let worst = { offset: 0, var: -Infinity, es: -Infinity };
  for (let offset = 0; offset + count <= pnl.length; offset++) {
    const tail = sampleTail(pnl.subarray(offset, offset + count), confidence, quantile);
    if (!tail.ok) return tail;
    const isWorse =
      tail.value.var === worst.var ? tail.value.es >= worst.es : tail.value.var > worst.var;
    if (isWorse) worst = { offset, ...tail.value };
  }
  return success({ first: start + worst.offset, count });
}
