import { describeSlice } from '@tailrace/events';
import type { NotifiedIncident, LimitNotice } from '../standing.ts';
import type { TargetOf } from '../target.ts';
import { clip, details, headline } from './wording.ts';

/**
 * Alertmanager resolves an alert that is not sent again before its end. A breach must not seem
 * cured just because the notifier is down, so the end is far beyond its default of five minutes.
 */
const LIFE_MS_MIN = 3_600_000;
const LIFE_IN_RESENDS = 4;

/**
 * An end that is still to come by Alertmanager's clock loses to the later end that it already has,
 * and the alert fires on. So an end is dated at least this long before it is sent.
 */
const BACKDATE_MS = 60_000;

/** Alertmanager asks that an ended alert be sent again for this long. */
const ENDED_RESEND_MS = 300_000;

/** Ended alerts are kept in their lane's record, which must fit the log. */
const DESCRIPTION_LENGTH_MAX = 4000;

interface Alert {
  readonly labels: Record<string, string>;
  readonly annotations: Record<string, string>;
}

export interface EndedAlert extends Alert {
  /** By the wall clock. */
  readonly endedAtMs: number;
}

/**
 * A list for `/api/v2/alerts`, which fires the open incident's alerts and ends the others. The times
 * are the wall clock's: Alertmanager would take a replay's for over.
 */
export function alertmanagerBodies(
  target: TargetOf<'alertmanager'>,
  open: NotifiedIncident | undefined,
  ended: readonly EndedAlert[],
  nowMs: number,
): object[] {
  const startsAt = new Date(nowMs).toISOString();
  const lifeMs = Math.max(LIFE_MS_MIN, LIFE_IN_RESENDS * target.resend);
  const endsAt = new Date(nowMs + lifeMs).toISOString();
  // Where an alert is already firing, Alertmanager keeps its earlier start.
  const alerts = [
    ...alertsOf(target, open).map((alert) => ({ ...alert, startsAt, endsAt })),
    ...ended.map(({ endedAtMs, ...alert }) => ({
      ...alert,
      endsAt: new Date(Math.min(endedAtMs, nowMs - BACKDATE_MS)).toISOString(),
    })),
  ];
  return alerts.length > 0 ? [alerts] : [];
}

/**
 * A lane's ended alerts once the notice is sent. Labels are an alert's identity, so a change of
 * state ends one alert and fires another, and an alert that fires again is no longer ended.
 */
export function endedAfter(
  target: TargetOf<'alertmanager'>,
  earlier: readonly EndedAlert[],
  { before, after }: LimitNotice,
  nowMs: number,
): EndedAlert[] {
  const identityOf = ({ labels }: Alert): string => JSON.stringify(Object.entries(labels).sort());
  const firing = alertsOf(target, after).map(identityOf);
  const ending = alertsOf(target, before).map((alert) => ({ ...alert, endedAtMs: nowMs }));
  return [...earlier, ...ending].filter((alert) => !firing.includes(identityOf(alert)));
}

/** After a resend has been taken. So every end is sent at least once more, however late. */
export function stillToResend(ended: readonly EndedAlert[], resentAtMs: number): EndedAlert[] {
  return ended.filter(({ endedAtMs }) => resentAtMs - endedAtMs < ENDED_RESEND_MS);
}

function alertsOf(
  target: TargetOf<'alertmanager'>,
  incident: NotifiedIncident | undefined,
): Alert[] {
  if (!incident) return [];
  const { alert, escalation, acknowledged } = incident;
  const { limit, book, slice, state } = alert;
  const labels = {
    ...Object.fromEntries(target.labels),
    limit,
    book,
    ...(slice && { slice: describeSlice(slice) }),
  };
  const annotations = {
    summary: headline(alert),
    description: clip(details({ event: alert }).join('\n'), DESCRIPTION_LENGTH_MAX),
    incident: alert.incident,
    time: alert.time,
    ...(acknowledged && { acknowledged_by: acknowledged.by, note: acknowledged.note ?? '' }),
  };
  const severity = state === 'breach' ? 'critical' : 'warning';
  const own = { labels: { ...labels, alertname: 'TailraceLimit', state, severity }, annotations };
  if (!escalation || acknowledged) return [own];
  return [
    own,
    {
      labels: { ...labels, alertname: 'TailraceEscalation', severity: 'critical' },
      annotations: { ...annotations, summary: headline(escalation) },
    },
  ];
}
