import type { LimitState, MeasureResult, VarEvent } from '@tailrace/events';
import { cell, cellText, count, percent } from '@tailrace/reports';
import { styled } from '../terminal.ts';

/** A sentence has room for this many names. */
const NAMES_MAX = 12;

export function namesOf(names: readonly string[]): string {
  const more = names.length > NAMES_MAX ? ` and ${names.length - NAMES_MAX} more` : '';
  return names.slice(0, NAMES_MAX).join(', ') + more;
}

export function plural(amount: number, noun: string): string {
  return `${count(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Shortens an ISO time to the minute, and leaves a date as it is. */
export function whenText(when = ''): string {
  return when.includes('T') ? `${when.slice(0, 16).replace('T', ' ')}Z` : when;
}

/** When an answer is of. */
export function asOf({ closeDate, time }: { closeDate?: string; time: string }): string {
  return closeDate === undefined ? whenText(time) : `the close of ${closeDate}`;
}

export function stateLabel(state: LimitState): string {
  return cellText(cell.state(state), styled);
}

const SCALING_WORDS = {
  overlapping: ' over runs of past days',
  'square-root-of-time': ' by square-root scaling',
};

export function horizonLabel(
  terms: Pick<MeasureResult, 'confidence' | 'horizon' | 'scaling' | 'period'>,
): string {
  const { confidence, horizon, scaling, period } = terms;
  const days = `${horizon} ${horizon === 1 ? 'day' : 'days'}${scaling ? SCALING_WORDS[scaling] : ''}`;
  return `${percent(confidence)}, ${days}${period ? `, on ${period.from} to ${period.to}` : ''}`;
}

export function headlineOf(event: VarEvent): MeasureResult {
  return event.measures[event.headline]!;
}

export const QUALITY_TONES = { ok: 'ok', degraded: 'warning', unknown: 'unknown' } as const;
