import { failure, success, type IsoDate, type Result } from '@tailrace/basics';
import {
  bootstrap,
  bootstrapRun,
  heading,
  qualityChecker,
  sumsOf,
  tooFewPaths,
  type Evaluation,
} from '@tailrace/evaluation';
import type { Measure, Quality } from '@tailrace/events';
import { describeSample, normalTail, sampleTail, standardNormalQuantile } from '@tailrace/measures';
import { findBook } from './look-up.ts';

type Description = Extract<ReturnType<typeof describeSample>, { ok: true }>['value'];

/** Barone-Adesi, Bourgoin and Giannopoulos (1997) for one book. Amounts are P&L, but for VaR and ES. */
export interface WorstCaseAnswer extends ReturnType<typeof heading> {
  readonly type: 'worst-case';
  readonly book: string;
  readonly confidence: number;
  readonly horizon: number;
  readonly paths: number;
  /** Of today's book revalued on each past day, and of its standardised residuals. */
  readonly statistics: { readonly pnl: Description; readonly residuals: Description };
  readonly fit: Readonly<
    Record<'omega' | 'alpha' | 'beta' | 'gamma' | 'persistence' | 'logLikelihood', number>
  >;
  /** The forecast for the next day. */
  readonly volatility: number;
  readonly history: readonly Readonly<{
    date: IsoDate;
    pnl: number;
    volatility: number;
    residual: number;
  }>[];
  /** For each day ahead: the cumulative P&L at the confidence on either side, and the worst path's. */
  readonly band: readonly Readonly<{
    day: number;
    lower: number;
    median: number;
    upper: number;
    worstPath: number;
  }>[];
  readonly var: number;
  readonly es: number;
  /** A normal distribution with the paths' mean and variance. */
  readonly normal: { readonly var: number; readonly es: number };
  readonly distribution: readonly Readonly<{ probability: number; pnl: number; normal: number }>[];
  /** The one-day VaR that will stand at the horizon. */
  readonly futureVar: readonly Readonly<{ probability: number; var: number }>[];
  readonly quality: Quality;
}

const PROBABILITIES = [0.001, 0.005, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.995, 0.999];

/** `measure` is a `bootstrap` one. */
export function worstCase(at: Evaluation, book: string, measure: Measure): Result<WorstCaseAnswer> {
  const { confidence, horizon, quantile } = measure;
  const figures = findBook(at, book);
  if (!figures.ok) return figures;
  const { portfolio } = figures.value;
  if (!portfolio.hasFactors) return failure(portfolio.unpricedReason ?? `${book} has no risk`);
  const run = bootstrapRun(at, sumsOf(at, portfolio, bootstrap.needs(at, measure)), measure);
  if (!run.ok) return run;

  const { fit, pnl, range, volatilities, residuals, cumulative, finalVolatility } = run.value;
  const outcomes = cumulative.at(-1)!;
  const tail = sampleTail(outcomes, confidence, quantile);
  if (!tail.ok) return tooFewPaths(outcomes.length, confidence) ?? tail;
  const residualTail = sampleTail(residuals, confidence, quantile);
  if (!residualTail.ok) return residualTail;
  const [ofPnl, ofResiduals, ofOutcomes] = [
    describeSample(pnl),
    describeSample(residuals),
    describeSample(outcomes),
  ];
  if (!ofPnl.ok || !ofResiduals.ok || !ofOutcomes.ok)
    return failure(`the P&L of ${book} does not vary`);

  const { mean, standardDeviation } = ofOutcomes.value;
  const normal = normalTail(standardDeviation, confidence);
  const worst = outcomes.indexOf(outcomes.reduce((a, b) => Math.min(a, b)));
  const [outcomeAt, volatilityAt] = [quantilesOf(outcomes), quantilesOf(finalVolatility)];
  const { omega, alpha, beta, shift } = fit.model;
  return success({
    type: 'worst-case',
    ...heading(at.state),
    ...{ book, confidence, horizon, paths: outcomes.length },
    statistics: { pnl: ofPnl.value, residuals: ofResiduals.value },
    fit: {
      omega,
      alpha,
      beta,
      gamma: shift,
      persistence: fit.persistence,
      logLikelihood: fit.logLikelihood,
    },
    volatility: Math.sqrt(fit.nextVariance),
    history: Array.from(pnl, (dayPnl, k) => {
      const date = at.state.market.dates[range.first + k]!;
      return { date, pnl: dayPnl, volatility: volatilities[k]!, residual: residuals[k]! };
    }),
    band: cumulative.map((paths, day) => {
      const [lower, median, upper] = [1 - confidence, 0.5, confidence].map(quantilesOf(paths));
      return {
        day: day + 1,
        lower: lower!,
        median: median!,
        upper: upper!,
        worstPath: paths[worst]!,
      };
    }),
    ...tail.value,
    normal: { var: normal.var - mean, es: normal.es - mean },
    distribution: PROBABILITIES.map((probability) => {
      const normalPnl = mean + standardDeviation * standardNormalQuantile(probability);
      return { probability, pnl: outcomeAt(probability), normal: normalPnl };
    }),
    futureVar: PROBABILITIES.map((probability) => {
      return { probability, var: volatilityAt(probability) * residualTail.value.var };
    }),
    quality: qualityChecker(at, [measure], measure)(portfolio),
  });
}

/** The ⌈np⌉-th lowest, as the default VaR counts. */
function quantilesOf(values: Float64Array): (probability: number) => number {
  const sorted = values.toSorted();
  return (probability) => sorted[Math.max(0, Math.ceil(sorted.length * probability - 1e-9) - 1)]!;
}
