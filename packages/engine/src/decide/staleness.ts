import { addDays, weekdaysBefore } from '@tailrace/events';
import type { State } from '../state/state.ts';

const STALE_AFTER_WEEKDAYS = 3;

/** The factors that have turned stale, or fresh again, by this time. */
export function stalenessChanges(state: State, time: number): [symbol: string, stale: boolean][] {
  const { market, catalogue } = state;
  if (!market.openDay) return [];
  const oldestFreshDate = weekdaysBefore(market.openDay.date, STALE_AFTER_WEEKDAYS);
  const staleUpTo = catalogue.calendar.closeTime(addDays(oldestFreshDate, -1));

  const changes: [string, boolean][] = [];
  for (const { symbol, quote, stale } of market.factors.values()) {
    if (!quote) continue;
    const quotedAt = quote.time || state.startTime;
    const afterMs = catalogue.factor(symbol).staleAfter ?? catalogue.settings.staleAfter;
    const isStale = afterMs === undefined ? quotedAt <= staleUpTo : time - quotedAt > afterMs;
    if (isStale !== stale) changes.push([symbol, isStale]);
  }
  return changes;
}
