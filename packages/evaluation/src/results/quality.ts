import { dayNumber } from '@tailrace/basics';
import type { Measure, Quality } from '@tailrace/events';
import { daysNeeded } from '@tailrace/measures';
import { missingDays, rangeOf, type DayRange } from '../basis/past-days.ts';
import { column, type FactorId } from '../ids.ts';
import { inSymbolOrder, RELIABLE_RETURNS_MIN, type LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { METHODS } from '../tails/methods.ts';
import { isDayIncomplete } from './incomplete-day.ts';

const WEAKNESSES = [
  'stale',
  'suspect',
  'proxied',
  'gapped',
  'shortHistory',
  'capped',
  'fallback',
] as const;
type Weakness = (typeof WEAKNESSES)[number];

/** By then a return's weight in the usual EWMA is down to a five-hundredth. */
const VOLATILITY_MEMORY_DAYS = 100;

type AtFrame = Stages & { readonly isClosing: boolean };

/** What the measures ask of a factor's history. */
interface Demands {
  readonly ranges: readonly DayRange[];
  readonly firstFilteredDay: number;
  /** From here on a return is in some window, or still weighs on the volatility. */
  readonly firstRecentDay: number;
  /** As a day number. */
  readonly openDay: number;
  /** On a closing result, the index of the day that closed. */
  readonly closingDay?: number;
  /** Some measure has too few days to give a figure. */
  readonly isStarved: boolean;
}

/** Names whatever a portfolio's figures under these measures leave out, or rest on weakly. */
export function qualityChecker(
  at: AtFrame,
  measures: readonly Measure[],
): (portfolio: Portfolio) => Quality {
  const demands = demandsOf(at, measures);
  const weaknesses = column((factor: LiveFactor) => weaknessesOf(factor, demands));

  const weakIds = new Array<boolean | undefined>(at.live.measured.length).fill(undefined);
  const isWeak = (id: FactorId): boolean =>
    (weakIds[id] ??= weaknesses(at.live.byId(id)).length > 0);

  return (portfolio) => {
    const { leftOut } = portfolio;
    const weak = inSymbolOrder(portfolio.factorIds.filter(isWeak).map((id) => at.live.byId(id)));
    if (weak.length + leftOut.size === 0) return { status: 'ok' };

    const quality: Quality = { status: leftOut.size > 0 ? 'unknown' : 'degraded' };
    if (leftOut.size > 0) quality.unpriced = [...leftOut.keys()];
    const reasons = Array.from(leftOut, ([symbol, reason]) => `${symbol} is left out: ${reason}`);
    for (const factor of weak) {
      const { symbol, fit, suspect } = factor.source;
      for (const weakness of weaknesses(factor)) (quality[weakness] ??= []).push(symbol);
      const { proxy } = at.state.catalogue.factor(symbol);
      if (proxy !== undefined && weaknesses(factor).includes('proxied'))
        reasons.push(`${symbol}'s missing days are filled from ${proxy}`);
      if (suspect) {
        const use = suspect.stage === 'in-use' ? 'is in use' : 'is held back';
        reasons.push(`${symbol}'s print at ${suspect.price} is unconfirmed, and ${use}`);
      }
      if (fit?.fault)
        reasons.push(`${symbol} runs on ${fit.model ? 'its last good fit' : 'EWMA'}: ${fit.fault}`);
    }
    if (reasons.length > 0) quality.reasons = reasons;
    return quality;
  };
}

function weaknessesOf(factor: LiveFactor, demands: Demands): Weakness[] {
  const { series, stale, fit, today } = factor.source;
  const isYoung = series.given?.variance === undefined && series.observed < RELIABLE_RETURNS_MIN;
  const has: Record<Weakness, boolean> = {
    stale,
    suspect: factor.source.suspect !== undefined,
    proxied:
      factor.standIn !== undefined ||
      demands.ranges.some((range) => missingDays(factor.kind, series, range)),
    gapped:
      isDayIncomplete(factor.source, demands.closingDay) ||
      series.lastGapDay >= demands.firstRecentDay ||
      (!!today && series.isAfterGap(demands.openDay)),
    shortHistory: isYoung || demands.isStarved,
    capped: series.lastCappedDay >= demands.firstFilteredDay,
    fallback: fit?.fault !== undefined,
  };
  return WEAKNESSES.filter((weakness) => has[weakness]);
}

function demandsOf({ live, isClosing }: AtFrame, measures: readonly Measure[]): Demands {
  const { history } = live;
  const ranges: DayRange[] = [];
  let [firstFilteredDay, isStarved] = [Infinity, false];
  for (const { method, window, confidence } of measures) {
    const { pastDays } = METHODS[method];
    // A search for the worst days uses no stand-in.
    if (pastDays === 'none' || (typeof window === 'object' && 'worst' in window)) continue;
    const range = rangeOf(history, window);
    if (!range.ok) continue;
    const { first, count } = range.value;
    if (count < daysNeeded(confidence)) {
      isStarved ||= typeof window === 'number' && count < window;
    } else {
      ranges.push(range.value);
      if (pastDays === 'filtered') firstFilteredDay = Math.min(firstFilteredDay, first);
    }
  }
  const remembered = Math.max(0, history.dates.length - VOLATILITY_MEMORY_DAYS);
  const firstRecentDay = Math.min(remembered, ...ranges.map(({ first }) => first));
  const openDay = history.openDay ? dayNumber(history.openDay.date) : 0;
  const closingDay = isClosing ? history.dates.length - 1 : undefined;
  return { firstRecentDay, openDay, closingDay, ranges, firstFilteredDay, isStarved };
}
