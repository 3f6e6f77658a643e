import { chiSquareTest, type TestResult } from '../significance.ts';
import { countExceptions, type ExceptionCount } from './days.ts';

export interface Christoffersen {
  /** Whether an exception is as likely after an exception as after any other day. */
  readonly independence: TestResult;
  /** That and Kupiec's test together: the sum of the two statistics. */
  readonly conditionalCoverage: TestResult;
}

/** Kupiec's (1995) test that exceptions come at the rate 1 − c. Too few fail it, as too many do. */
export function kupiec({ days, exceptions, confidence }: ExceptionCount): TestResult {
  return chiSquareTest(likelihoodRatio(days, exceptions, 1 - confidence), 1);
}

/** Christoffersen's (1998) tests, on whether each day in turn was an exception. */
export function christoffersen(flags: readonly boolean[], confidence: number): Christoffersen {
  const later = flags.slice(1);
  const rate = countExceptions(later, confidence).exceptions / later.length;
  const ratioAfter = (yesterday: boolean): number => {
    const following = later.filter((_, day) => flags[day] === yesterday);
    const { days, exceptions } = countExceptions(following, confidence);
    return likelihoodRatio(days, exceptions, rate);
  };
  const independence = ratioAfter(true) + ratioAfter(false);
  const coverage = kupiec(countExceptions(flags, confidence)).statistic;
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
