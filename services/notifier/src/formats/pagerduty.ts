import { sha256 } from '@tailrace/runtime';
import type { NotifiedIncident, LimitNotice } from '../standing.ts';
import type { TargetOf } from '../target.ts';
import { clip, details, headline } from './wording.ts';

const KEY_BYTES_MAX = 255;
const SUMMARY_LENGTH_MAX = 1024;

const SEVERITIES = { breach: 'critical', unknown: 'error', warning: 'warning', ok: 'info' };

/** Events for the Events API v2. Each of our incidents is one of PagerDuty's alerts. */
export function pagerDutyBodies(
  { routingKey }: TargetOf<'pagerduty'>,
  notice: LimitNotice,
): object[] {
  const { event, before, after } = notice;
  if (event.type === 'limit-change') return [];

  const action = (name: string, incident: NotifiedIncident | undefined): object => ({
    routing_key: routingKey,
    event_action: name,
    dedup_key: fitted(incident?.reopenedBy ?? event.incident),
  });
  if (event.type === 'acknowledged') return [action('acknowledge', after)];
  if (event.state === 'ok') return [action('resolve', before)];

  const trigger = {
    ...action('trigger', after),
    client: 'Tailrace',
    payload: {
      summary: clip(headline(event), SUMMARY_LENGTH_MAX),
      severity: event.type === 'escalation' ? 'critical' : SEVERITIES[event.state],
      timestamp: event.time,
      source: event.book,
      component: event.limit,
      class: event.state,
      custom_details: { details: details(notice), event },
    },
  };
  // PagerDuty stays silent about an alert that is acknowledged, so a new one takes its place.
  return before?.reopenedBy === after?.reopenedBy
    ? [trigger]
    : [trigger, action('resolve', before)];
}

function fitted(key: string): string {
  const bytes = Buffer.from(key);
  return bytes.length <= KEY_BYTES_MAX ? key : sha256(bytes);
}
