import type { Measure, Quality } from '@tailrace/events';
import { daysNeeded } from '@tailrace/measures';
import { memo } from '../memo.ts';
import { METHODS } from '../methods/methods.ts';
import { rangeOf } from '../methods/past-days.ts';
import type { Factor } from '../state/factor.ts';
import type { State } from '../state/state.ts';
import { RELIABLE_RETURNS_MIN } from './live-market.ts';
import type { Portfolio } from './portfolio.ts';

const WEAKNESSES = ['stale', 'proxied', 'shortHistory', 'capped', 'fallback'] as const;
type Weakness = (typeof WEAKNESSES)[number];

/** What the measures ask of a factor's history. */
interface Demands {
  readonly firstDay: number;
  readonly firstFilteredDay: number;
  /** Some measure has too few days to give a figure. */
  readonly isStarved: boolean;
}

/** Names whatever a portfolio's figures under these measures leave out, or rest on weakly. */
export function qualityChecker(
  state: State,
  measures: readonly Measure[],
): (portfolio: Portfolio) => Quality {
  let demands: Demands | undefined;
  const weaknesses = memo((factor: Factor) =>
    weaknessesOf(factor, (demands ??= demandsOf(state, measures))),
  );

  return ({ factors, leftOut }) => {
    const weak: Factor[] = [];
    for (const { source } of factors) if (weaknesses(source).length > 0) weak.push(source);
    if (weak.length + leftOut.size === 0) return { status: 'ok' };

    const quality: Quality = { status: leftOut.size > 0 ? 'unknown' : 'degraded' };
    if (leftOut.size > 0) quality.unpriced = [...leftOut.keys()];
    const reasons = Array.from(leftOut, ([symbol, reason]) => `${symbol} is left out: ${reason}`);
    for (const factor of weak.sort((a, b) => (a.symbol < b.symbol ? -1 : 1))) {
      const { symbol, fit } = factor;
      for (const weakness of weaknesses(factor)) (quality[weakness] ??= []).push(symbol);
      if (fit?.fault)
        reasons.push(`${symbol} runs on ${fit.model ? 'its last good fit' : 'EWMA'}: ${fit.fault}`);
    }
    if (reasons.length > 0) quality.reasons = reasons;
    return quality;
  };
}

function weaknessesOf({ series, stale, fit }: Factor, demands: Demands): Weakness[] {
  const isYoung = series.given?.variance === undefined && series.observed < RELIABLE_RETURNS_MIN;
  const has: Record<Weakness, boolean> = {
    stale,
    proxied: series.missing > demands.firstDay,
    shortHistory: isYoung || demands.isStarved,
    capped: series.lastCappedDay >= demands.firstFilteredDay,
    fallback: fit?.fault !== undefined,
  };
  return WEAKNESSES.filter((weakness) => has[weakness]);
}

function demandsOf({ market }: State, measures: readonly Measure[]): Demands {
  let [firstDay, firstFilteredDay, isStarved] = [Infinity, Infinity, false];
  for (const { method, window, confidence } of measures) {
    // A search for the worst days uses no stand-in.
    if (!METHODS[method].usesPastDays || (typeof window === 'object' && 'worst' in window))
      continue;
    const range = rangeOf(market, window);
    if (!range.ok) continue;
    const { first, count } = range.value;
    if (count < daysNeeded(confidence)) {
      isStarved ||= typeof window === 'number' && count < window;
    } else {
      firstDay = Math.min(firstDay, first);
      if (method === 'filtered') firstFilteredDay = Math.min(firstFilteredDay, first);
    }
  }
  return { firstDay, firstFilteredDay, isStarved };
}
