// Runs of days that begin on consecutive days share most of their moves, so their bad outcomes come
// in clusters. A count of them has the usual mean, and a much wider spread.
import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import binomialPmf from '@stdlib/stats-base-dists-binomial-pmf';

/**
 * How many overlapping runs of this many days tell as much as one separate run: the variance of a
 * count of exceptions, over a binomial's. Runs k days apart share 1 − k/days of their moves, and
 * their exceptions are taken to correlate as the square of that. It gives 6.7 for ten days and 13.4
 * for twenty, where seven real books gave 4.4 to 7.5, and 6.6 to 11.8.
 */
export function overlapOf(days: number): number {
  return (2 * days * days + 1) / (3 * days);
}

/** The number of outcomes beyond the true VaR. */
export interface TailCount {
  chanceOf(count: number): number;
  chanceOfAtMost(count: number): number;
}

/** Binomial for single days. For longer runs, the negative binomial with their mean and variance. */
export function tailCount(outcomes: number, rate: number, runDays = 1): TailCount {
  if (runDays === 1) {
    return {
      chanceOf: (count) => binomialPmf(count, outcomes, rate),
      chanceOfAtMost: (count) => binomialCdf(count, outcomes, rate),
    };
  }
  const overlap = overlapOf(runDays);
  const shape = (outcomes * rate) / (overlap - 1);
  // In logarithms, as the chance of none underflows in a long sample.
  const logChances = [-shape * Math.log(overlap)];
  const chanceOf = (count: number): number => {
    for (let k = logChances.length; k <= count; k++)
      logChances.push(logChances[k - 1]! + Math.log(((k - 1 + shape) / k) * (1 - 1 / overlap)));
    return Math.exp(logChances[count]!);
  };
  const chanceOfAtMost = (count: number): number => {
    let total = 0;
    for (let k = 0; k <= count; k++) total += chanceOf(k);
    return Math.min(1, total);
  };
  return { chanceOf, chanceOfAtMost };
}
