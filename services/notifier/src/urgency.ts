// Which events matter most, when more are waiting than a target can take at once.
import type { LimitEvent } from '@tailrace/events';
import { limitUse } from '@tailrace/limits';

/** The kinds of news, with the most urgent first. */
export const KINDS = [
  'breach',
  'unknown',
  'warning',
  'acknowledged',
  'ok',
  'limit-change',
] as const;

export type LimitNoticeKind = (typeof KINDS)[number];

export function kindOf(event: LimitEvent): LimitNoticeKind {
  return event.type === 'alert' || event.type === 'escalation' ? event.state : event.type;
}

/** A breach, or its escalation, of a limit on the whole firm and not on a book or a slice. */
export function isFirmBreach(event: LimitEvent): boolean {
  return kindOf(event) === 'breach' && event.book === 'total' && !('slice' in event && event.slice);
}

/** Sorts the firm's breaches first, then by kind, and then the largest first. */
export function byUrgency(a: LimitEvent, b: LimitEvent): number {
  return (
    Number(isFirmBreach(b)) - Number(isFirmBreach(a)) ||
    KINDS.indexOf(kindOf(a)) - KINDS.indexOf(kindOf(b)) ||
    useOf(b) - useOf(a) ||
    0
  );
}

/** The figure over its limit, which compares limits in money with those on a ratio or a Greek. */
function useOf(event: LimitEvent): number {
  return 'observed' in event ? (limitUse(event.observed, event.max) ?? 0) : 0;
}
