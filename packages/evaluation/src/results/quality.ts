import { dayNumber } from '@tailrace/basics';
import { totalNotInVar, type Measure, type MeasureResult, type Quality } from '@tailrace/events';
import { openDoubts, type Factor, type PriceDoubt } from '@tailrace/state';
import { missingDays, rangeOf, type DayRange } from '../basis/past-days.ts';
import { column, type FactorId } from '../ids.ts';
import { inSymbolOrder, RELIABLE_RETURNS_MIN, type LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { sumsOf } from '../sums/sums.ts';
import { windowDaysNeeded } from '../tails/historical.ts';
import { measureNeeds, measureResult, METHODS } from '../tails/methods.ts';
import { unidentifiedIn, unidentifiedReason, weakQuotesOf } from './doubtful-prices.ts';
import { closingDayOf, isDayIncomplete } from './incomplete-day.ts';
import { exposureInDoubt, isMaterial, riskInDoubt, yardstickFor } from './materiality.ts';
import { risksNotInVar } from './not-in-var/not-in-var.ts';

/** An instrument's own market price can have these too. */
const PRICE_WEAKNESSES = ['stale', 'suspect'] as const;

const WEAKNESSES = [
  ...PRICE_WEAKNESSES,
  'doubtful',
  'proxied',
  'gapped',
  'shortHistory',
  'capped',
  'fallback',
] as const;
type Weakness = (typeof WEAKNESSES)[number];

/** How much of a factor's risk each puts in doubt: all if its price is wrong, and less if its past is. */
const SHARES_IN_DOUBT: Record<Weakness, number> = {
  stale: 1,
  suspect: 1,
  doubtful: 1,
  gapped: 1,
  proxied: 0.5,
  shortHistory: 0.5,
  capped: 0.5,
  fallback: 0.5,
};

/** By then a return's weight in the usual EWMA is down to a five-hundredth. */
const VOLATILITY_MEMORY_DAYS = 100;

/** Of one factor. `tailrace check` lists them all. */
const DOUBTS_LISTED_MAX = 3;

type AtFrame = Stages & { readonly isClosing: boolean };

/** What the measures ask of a factor's history. */
interface Demands {
  readonly ranges: readonly DayRange[];
  readonly firstFilteredDay: number;
  /** From here on a return is in some window, or still weighs on the volatility. */
  readonly firstRecentDay: number;
  /** Some measure searches the whole history for its days. */
  readonly searchesAll: boolean;
  /** As a day number. */
  readonly openDay: number;
  /** On a closing result, the index of the day that closed. */
  readonly closingDay?: number;
  /** Some measure has too few days to give a figure. */
  readonly isStarved: boolean;
}

/** Gives a portfolio's result under a measure, where the caller has it already. */
type ResultOf = (measure: Measure) => MeasureResult;

/**
 * Names whatever a portfolio's figures under these measures leave out, or rest on weakly. The status
 * follows what is material beside the `headline` VaR.
 */
export function qualityChecker(
  at: AtFrame,
  measures: readonly Measure[],
  headline = at.state.catalogue.headline[1],
): (portfolio: Portfolio, resultOf?: ResultOf) => Quality {
  const demands = demandsOf(at, measures);
  const doubts = column((factor: LiveFactor) => doubtsOf(at, factor, demands));
  const weaknesses = column((factor: LiveFactor) => weaknessesOf(factor, demands, doubts(factor)));
  const moveInDoubt = (factor: LiveFactor): number =>
    Math.max(0, ...doubts(factor).map(({ step }) => step?.error ?? 0));

  const weakIds = new Array<boolean | undefined>(at.live.measured.length).fill(undefined);
  const isWeak = (id: FactorId): boolean =>
    (weakIds[id] ??= weaknesses(at.live.byId(id)).length > 0);

  const shareInDoubt = (factor: LiveFactor): number =>
    isWeak(factor.id) ? Math.max(...weaknesses(factor).map((each) => SHARES_IN_DOUBT[each])) : 0;
  const yardstick = yardstickFor(headline);

  return (portfolio, resultOf) => {
    const { leftOut } = portfolio;
    let result: MeasureResult | undefined;
    const valueAtRisk = (): number | null =>
      (result ??= resultOf?.(yardstick) ?? resultAlone(at, portfolio, yardstick)).var;
    const notInVar = risksNotInVar(at, portfolio, headline, 'var', () => valueAtRisk() ?? 0);
    const weak = inSymbolOrder(portfolio.factorIds.filter(isWeak).map((id) => at.live.byId(id)));
    const [quotes, nameless] = [weakQuotesOf(at, portfolio), unidentifiedIn(at, portfolio)];
    const isUnknown = leftOut.size + nameless.length > 0;
    const hasWeakData = weak.length + quotes.length > 0;
    if (!isUnknown && !hasWeakData && notInVar.length === 0) return { status: 'ok' };

    const inDoubt = (): number =>
      riskInDoubt(at, portfolio, headline, shareInDoubt, moveInDoubt) +
      exposureInDoubt(at, portfolio, quotes);
    const isDegraded = (): boolean =>
      isMaterial(totalNotInVar(notInVar), valueAtRisk) ||
      (hasWeakData && (demands.isStarved || isMaterial(inDoubt(), valueAtRisk)));
    const quality: Quality = { status: isUnknown ? 'unknown' : isDegraded() ? 'degraded' : 'ok' };
    if (leftOut.size > 0) quality.unpriced = [...leftOut.keys()];
    if (notInVar.length > 0) quality.notInVar = [...notInVar];

    const reasons = Array.from(leftOut, ([symbol, reason]) => `${symbol} is left out: ${reason}`);
    if (nameless.length > 0) reasons.push(unidentifiedReason(nameless));
    const list = (source: Factor, found: readonly Weakness[]): void => {
      for (const weakness of found) (quality[weakness] ??= []).push(source.symbol);
      reasons.push(...reasonsFor(at, source, found));
    };
    for (const factor of weak) {
      list(factor.source, weaknesses(factor));
      reasons.push(
        ...doubts(factor)
          .slice(-DOUBTS_LISTED_MAX)
          .map(({ reason }) => reason),
      );
    }
    for (const source of new Set(quotes.map((quote) => quote.source)))
      list(
        source,
        PRICE_WEAKNESSES.filter((weakness) => source[weakness]),
      );
    if (reasons.length > 0) quality.reasons = reasons;
    return quality;
  };
}

function reasonsFor({ state }: Stages, source: Factor, found: readonly Weakness[]): string[] {
  const { symbol, fit, suspect } = source;
  const { proxy } = state.catalogue.factor(symbol);
  const reasons: string[] = [];
  if (proxy !== undefined && found.includes('proxied'))
    reasons.push(`${symbol}'s missing days are filled from ${proxy}`);
  if (suspect) {
    const use = suspect.stage === 'in-use' ? 'is in use' : 'is held back';
    reasons.push(`${symbol}'s print at ${suspect.price} is unconfirmed, and ${use}`);
  }
  if (fit?.fault)
    reasons.push(`${symbol} runs on ${fit.model ? 'its last good fit' : 'EWMA'}: ${fit.fault}`);
  return reasons;
}

function resultAlone(at: Stages, portfolio: Portfolio, measure: Measure): MeasureResult {
  return measureResult(at, sumsOf(at, portfolio, measureNeeds(at, measure)), measure);
}

/**
 * The factor's price doubts about days that are in some measure's window, or still weigh on its
 * volatility.
 */
function doubtsOf({ live }: Stages, { source }: LiveFactor, demands: Demands): PriceDoubt[] {
  const remembered = live.history.dates.length - VOLATILITY_MEMORY_DAYS;
  const counts = (day: number): boolean =>
    demands.searchesAll ||
    day >= remembered ||
    demands.ranges.some(({ first, count }) => day >= first && day < first + count);
  return openDoubts(live.history, source, counts);
}

function weaknessesOf(
  factor: LiveFactor,
  demands: Demands,
  doubts: readonly PriceDoubt[],
): Weakness[] {
  const { series, stale, fit, today } = factor.source;
  const isYoung = series.given?.variance === undefined && series.observed < RELIABLE_RETURNS_MIN;
  const has: Record<Weakness, boolean> = {
    stale,
    suspect: factor.source.suspect !== undefined,
    doubtful: doubts.length > 0,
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
  for (const measure of measures) {
    const { method, window } = measure;
    const { pastDays } = METHODS[method];
    // A search for the worst days uses no stand-in.
    if (pastDays === 'none' || (typeof window === 'object' && 'worst' in window)) continue;
    const range = rangeOf(history, window);
    if (!range.ok) continue;
    const { first, count } = range.value;
    if (count < windowDaysNeeded(measure)) {
      isStarved ||= typeof window === 'number' && count < window;
    } else {
      ranges.push(range.value);
      if (pastDays === 'filtered') firstFilteredDay = Math.min(firstFilteredDay, first);
    }
  }
  const remembered = Math.max(0, history.dates.length - VOLATILITY_MEMORY_DAYS);
  const firstRecentDay = Math.min(remembered, ...ranges.map(({ first }) => first));
  const openDay = history.openDay ? dayNumber(history.openDay.date) : 0;
  const closingDay = closingDayOf(history, isClosing);
  const searchesAll = measures.some(
    ({ window }) => typeof window === 'object' && 'worst' in window,
  );
  return { firstRecentDay, searchesAll, openDay, closingDay, ranges, firstFilteredDay, isStarved };
}
