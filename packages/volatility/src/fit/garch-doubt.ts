import { NU_MIN, ON_LIMIT, type GarchParameters } from './garch-parameters.ts';
import type { ScaledSample } from './sample.ts';

/** Past this the likelihood is rewarded for a variance near zero, not for forecasting moves. */
const UNCHANGED_SHARE_MAX = 0.5;
/** A month without a move. No market closure looks like this: a closed day has no return. */
const UNCHANGED_RUN_MAX = 20;
/** Of the sum of squares. The Swiss franc's jump in 2015 is just over a third of its 1,000 days. */
const ONE_DAY_SHARE_MAX = 0.5;
/** A trading month: what "lately" means to the check of the forecast. */
const RECENT_DAYS = 20;
/**
 * How many times above or below both the sample's volatility and the recent one a forecast may be.
 */
const VOLATILITY_RATIO_MAX = 4;

interface Candidate {
  readonly parameters: GarchParameters;
  readonly converged: boolean;
  readonly nextVariance: number;
}

/** The first reason not to forecast with a fit. Faults of the data come before their symptoms. */
export function doubtAbout(sample: ScaledSample, fit: Candidate): string | undefined {
  return doubtAboutReturns(sample) ?? doubtAboutFit(sample, fit);
}

function doubtAboutReturns({ returns, centre, scale }: ScaledSample): string | undefined {
  const days = returns.length;
  const zero = -centre / scale;
  let zeros = 0;
  let run = 0;
  let longestRun = 0;
  let largest = 0;
  for (let day = 0; day < days; day++) {
    run = returns[day] === zero ? run + 1 : 0;
    if (run > 0) zeros++;
    if (run > longestRun) longestRun = run;
    largest = Math.max(largest, returns[day]! ** 2);
  }
  if (zeros / days > UNCHANGED_SHARE_MAX) {
    return `${percent(zeros / days)} of the returns are zero, as for a pegged or stale price`;
  }
  if (longestRun > UNCHANGED_RUN_MAX) {
    return `${longestRun} returns in a row are zero, as for a pegged or stale price`;
  }
  // The scaled squares add up to the number of days.
  if (largest / days > ONE_DAY_SHARE_MAX) {
    return `one return makes up ${percent(largest / days)} of the variance, as after a devaluation or a bad price`;
  }
  return undefined;
}

function doubtAboutFit({ returns }: ScaledSample, fit: Candidate): string | undefined {
  if (!fit.converged) return 'the search for the most likely parameters did not converge';
  if (fit.parameters.eta > 1 / NU_MIN - ON_LIMIT) {
    return 'the tails are too heavy for a Student-t with a finite variance';
  }

  // The sample's volatility is 1. After a crisis or a long calm, the recent one is nearer.
  const recent = Math.hypot(...returns.subarray(-RECENT_DAYS)) / Math.sqrt(RECENT_DAYS);
  const forecast = Math.sqrt(fit.nextVariance);
  const tooHigh = forecast > Math.max(1, recent) * VOLATILITY_RATIO_MAX;
  const tooLow = forecast < Math.min(1, recent) / VOLATILITY_RATIO_MAX;
  if (tooHigh || tooLow) {
    return `the forecast volatility is ${forecast.toPrecision(2)} times the sample's, which recent returns do not bear out`;
  }
  return undefined;
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
