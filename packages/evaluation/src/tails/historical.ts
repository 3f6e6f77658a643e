import { failure, success, type Result } from '@tailrace/basics';
import type { Measure } from '@tailrace/events';
import { sampleTail } from '@tailrace/measures';
import { rangeOf, type DayRange } from '../basis/past-days.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { sumsOf, type Needs, type Sums } from '../sums/sums.ts';
import type { Estimate, Method } from './estimate.ts';
import { sampleEstimate } from './sample-estimate.ts';

/** Full revaluation under each past day's returns. */
export const historical: Method = {
  isSample: true,
  pastDays: 'plain',
  usesVolatility: false,
  simulatesPaths: false,
  needs: (at, measure) => windowNeeds(at, measure, false),
  estimate: (at, sums, measure) => overPastDays(at, sums, measure, false),
};

/** The same, with the returns scaled to today's volatilities. */
export const filtered: Method = {
  isSample: true,
  pastDays: 'filtered',
  usesVolatility: true,
  simulatesPaths: false,
  needs: (at, measure) => windowNeeds(at, measure, true),
  estimate: (at, sums, measure) => overPastDays(at, sums, measure, true),
};

/** A search for the worst period finds other days for each portfolio, and makes its own sums. */
export function windowNeeds(at: Stages, { window }: Measure, isFiltered: boolean): Needs {
  const range = rangeOf(at.live.history, window);
  if (!range.ok || isSearch(window)) return {};
  return { outcomes: [at.basis.pastDays(range.value, isFiltered)] };
}

function isSearch(window: Measure['window']): window is { worst: number } {
  return typeof window === 'object' && 'worst' in window;
}

function overPastDays(
  at: Stages,
  sums: Sums,
  measure: Measure,
  isFiltered: boolean,
): Result<Estimate> {
  const { history } = at.live;
  const { dates } = history;
  const { window } = measure;
  let range = rangeOf(history, window);
  if (range.ok && isSearch(window))
    range = worstRun(at, sums.portfolio, measure, range.value, window.worst);
  if (!range.ok) return range;
  const { first, count } = range.value;

  const days = at.basis.pastDays(range.value, isFiltered);
  const summed = isSearch(window) ? sumsOf(at, sums.portfolio, { outcomes: [days] }) : sums;
  const estimate = sampleEstimate(days, summed.pnlOver(days), measure, (k) => dates[first + k]!);
  if (!estimate.ok) return estimate;
  const span =
    typeof window === 'number'
      ? count < window && { days: count }
      : { days: count, period: { from: dates[first]!, to: dates[first + count - 1]! } };
  return span
    ? success({ ...estimate.value, details: { ...estimate.value.details, ...span } })
    : estimate;
}

/** The run with the highest VaR; among those, the highest ES; among those, the latest. */
function worstRun(
  at: Stages,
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

  const days = at.basis.pastDays(searched, false);
  const pnl = sumsOf(at, portfolio, { outcomes: [days] }).pnlOver(days);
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
