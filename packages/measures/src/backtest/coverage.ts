import { overlapOf } from '../overlap.ts';
import { chiSquareTest, type TestResult } from '../significance.ts';
import type { ExceptionCount } from './days.ts';
import type { Tally } from './tally.ts';

export interface Christoffersen {
  /** Whether an exception is as likely after an exception as after any other day. */
  readonly independence: TestResult;
  /** That and Kupiec's test together: the sum of the two statistics. */
  readonly conditionalCoverage: TestResult;
}

/**
 * Kupiec's (1995) test that exceptions come at the rate 1 − c. Too few fail it, as too many do.
 * Overlapping days count for less, so here and below the statistic is divided by their overlap.
 */
export function kupiec({ days, exceptions, confidence, horizon = 1 }: ExceptionCount): TestResult {
  return chiSquareTest(likelihoodRatio(days, exceptions, 1 - confidence) / overlapOf(horizon), 1);
}

/** Christoffersen's (1998) tests, on each day and the latest before it with which it shares no move. */
export function christoffersen(tally: Tally): Christoffersen {
  const { afterException: a, afterCalm: b, horizon = 1 } = tally;
  const rate = (a.exceptions + b.exceptions) / (a.days + b.days);
  const independence =
    (likelihoodRatio(a.days, a.exceptions, rate) + likelihoodRatio(b.days, b.exceptions, rate)) /
    overlapOf(horizon);
  const coverage = kupiec(tally).statistic;
  return {
    independence: chiSquareTest(independence, 1),
    conditionalCoverage: chiSquareTest(coverage + independence, 2),
  };
}

/** 2·Σ observed·ln(observed/expected) over exceptions and other days, where 0·ln 0 is 0. */
function likelihoodRatio(days: number, exceptions: number, rate: number): number {
  const term = (observed: number, chance: number): number =>
    observed === 0 ? 0 : observed * Math.log(observed / (days * chance));
  // A count that is just as expected can round to below zero.
  return Math.max(0, 2 * (term(exceptions, rate) + term(days - exceptions, 1 - rate)));
}
