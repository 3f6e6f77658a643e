import normalCdf from '@stdlib/stats-base-dists-normal-cdf';

export interface TestResult {
  readonly statistic: number;
  /** The chance of so large a statistic if the hypothesis holds. */
  readonly pValue: number;
}

/** These two tails have closed forms, which keep their digits where 1 − cdf would give 0. */
export function chiSquareTest(statistic: number, degrees: 1 | 2): TestResult {
  const pValue =
    degrees === 1 ? 2 * normalCdf(-Math.sqrt(statistic), 0, 1) : Math.exp(-statistic / 2);
  return { statistic, pValue };
}
