// Factors that can move by more than their history says: those whose past days are filled in, and
// those whose market has been shut. Each has a standard deviation that VaR lacks, and the amount is
// the book's VaR on those deviations alone, with the live correlations.
import { dayNumber, heldMemo, success, weakMemo } from '@tailrace/basics';
import type { Measure, RiskNotInVar } from '@tailrace/events';
import { missingDays, rangeOf, type DayRange } from '../../basis/past-days.ts';
import { NOW } from '../../instruments/point.ts';
import type { LiveFactor } from '../../market/live-factor.ts';
import type { LiveMarket } from '../../market/live-market.ts';
import type { Stages } from '../../stages.ts';
import type { Portfolio } from '../../sums/portfolio.ts';
import { sumsOf } from '../../sums/sums.ts';
import type { View } from '../../sums/view.ts';
import { METHODS } from '../../tails/methods.ts';
import { standAloneRisks, swingOf } from '../stand-alone.ts';
import { FILLED_SHORTFALL, SHUT_DAY_VARIANCE } from './calibration.ts';
import { Carriers, type Severity } from './estimate.ts';

/** A factor with no quote on most of this many days is quoted seldom, and its returns span its gaps. */
const RECENT_DAYS = 60;

interface Unseen {
  readonly risk: RiskNotInVar['risk'];
  /** What each affected factor's deviation over the horizon lacks, in daily deviations. */
  readonly extras: ReadonlyMap<LiveFactor, number>;
  readonly view: View;
}

export function unseenMoveRisks(
  at: Stages,
  portfolio: Portfolio,
  measure: Measure,
  severity: Severity,
): RiskNotInVar[] {
  const all = unseenIn(at.live)(measure);
  return all.length === 0 ? [] : all.flatMap((unseen) => riskOf(at, portfolio, unseen, severity));
}

/** Whether a new day may have lengthened the gap that some factor of the portfolio has to come. */
export function awaitsReopening({ openDay }: LiveMarket, { factors }: Portfolio): boolean {
  if (!openDay) return false;
  const today = dayNumber(openDay.date);
  return factors.some((factor) => shutDays(factor, today) > 0);
}

function riskOf(
  at: Stages,
  portfolio: Portfolio,
  { risk, extras, view }: Unseen,
  { deviations, days }: Severity,
): RiskNotInVar[] {
  if (!portfolio.factors.some((factor) => extras.has(factor))) return [];
  const moments = sumsOf(at, portfolio, { views: [view] }).momentsUnder(view);
  if (!moments.ok) return [];
  const { variance, curved, curvatures } = moments.value;
  let amount = deviations * Math.sqrt(variance);
  for (const [i, factor] of curved.entries()) {
    // Short gamma loses by the square of the whole move, of which VaR has seen the first √days.
    const extra = extras.get(factor);
    const squares = extra === undefined ? 0 : 1 + (2 * Math.sqrt(days)) / extra;
    amount += (deviations ** 2 / 2) * Math.max(0, -curvatures[i]!) * squares;
  }

  const carriers = new Carriers();
  const sizes = standAloneRisks(at, portfolio, (factor) => extras.has(factor));
  for (const [{ symbol, volatility }, size] of sizes)
    carriers.add(symbol, swingOf(size, volatility));
  return carriers.entry(risk, amount);
}

/** Most markets have none. */
const unseenIn = heldMemo((live: LiveMarket) =>
  weakMemo((measure: Measure): Unseen[] => {
    const { horizon } = measure;
    const window = filledWindow(live, measure);
    const today = live.openDay && dayNumber(live.openDay.date);
    return [
      ...unseenOf(live, 'filled-history', (factor) => {
        return FILLED_SHORTFALL * filledShare(factor, window) * Math.sqrt(horizon);
      }),
      ...unseenOf(live, 'reopening', (factor) => {
        const shut = today === undefined ? 0 : shutDays(factor, today);
        return Math.sqrt(horizon + SHUT_DAY_VARIANCE * shut) - Math.sqrt(horizon);
      }),
    ];
  }),
);

function unseenOf(
  live: LiveMarket,
  risk: Unseen['risk'],
  extraOf: (factor: LiveFactor) => number,
): Unseen[] {
  const extras = new Map<LiveFactor, number>();
  for (const factor of live.measured) {
    const extra = factor ? extraOf(factor) : 0;
    if (extra > 0) extras.set(factor!, extra);
  }
  if (extras.size === 0) return [];
  const volatility = (factor: LiveFactor): number => (extras.get(factor) ?? 0) * factor.volatility;
  const covariance = success({ volatility, correlations: live });
  const view = { point: NOW, covarianceWeight: 1, covarianceFor: () => covariance };
  return [{ risk, extras, view }];
}

/** The past days in which the measure fills the gaps. A search for the worst days fills none. */
function filledWindow({ history }: LiveMarket, { method, window }: Measure): DayRange | undefined {
  const isSearch = typeof window === 'object' && 'worst' in window;
  if (METHODS[method].pastDays === 'none' || isSearch) return undefined;
  const range = rangeOf(history, window);
  return range.ok ? range.value : undefined;
}

/** A factor that borrows its proxy's volatility has nothing of its own under any method. */
function filledShare({ kind, source, standIn }: LiveFactor, window: DayRange | undefined): number {
  if (standIn) return 1;
  const { series } = source;
  if (!window?.count || !missingDays(kind, series, window)) return 0;
  return 1 - series.observedIn(window.first, window.first + window.count) / window.count;
}

/** The weekdays since its last close whose news the factor's next price will bring. */
function shutDays({ kind, source }: LiveFactor, openDay: number): number {
  const { today, implied, series } = source;
  const { lastQuotedOn, lastObservedDay, given } = series;
  if (today || implied || kind === 'external' || lastQuotedOn === undefined) return 0;
  if (given?.price !== undefined && given.day > lastObservedDay) return 0;
  const days = weekdaysUpTo(openDay - 1) - weekdaysUpTo(lastQuotedOn);
  if (days <= 0) return 0;
  const end = lastObservedDay + 1;
  const first = Math.max(series.missing, end - RECENT_DAYS);
  return first < end && 2 * series.observedIn(first, end) < end - first ? 0 : days;
}

/** A running count. Day 4 was a Monday. */
function weekdaysUpTo(day: number): number {
  const weeks = Math.floor((day - 4) / 7);
  return 5 * weeks + Math.min(day - 4 - 7 * weeks, 4);
}
