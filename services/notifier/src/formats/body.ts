import type { LimitNotice } from '../standing.ts';
import type { Target } from '../target.ts';
import { alertmanagerBodies, endedAfter } from './alertmanager.ts';
import { pagerDutyBodies } from './pagerduty.ts';
import { slackBody } from './slack.ts';

/** What to post as JSON, in order. A format may have no use for an event. */
export function bodiesFor(target: Target, notice: LimitNotice, nowMs: number): object[] {
  switch (target.format) {
    case 'json':
      return [notice.event];
    case 'slack':
      return [slackBody(notice)];
    case 'pagerduty':
      return pagerDutyBodies(target, notice);
    case 'alertmanager':
      return alertmanagerBodies(target, notice.after, endedAfter(target, [], notice, nowMs), nowMs);
  }
}
