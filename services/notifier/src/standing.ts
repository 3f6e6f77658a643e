// What a target is told, as a pure function of the alerts topic.
import {
  isWithin,
  type AcknowledgedEvent,
  type AlertEvent,
  type EscalationEvent,
  type LimitEvent,
} from '@tailrace/events';
import { SEVERITY } from '@tailrace/limits';
import type { Target } from './target.ts';

/** An open incident, by the latest event of each kind that still holds. */
export interface NotifiedIncident {
  readonly alert: AlertEvent;
  readonly escalation?: EscalationEvent;
  readonly acknowledged?: AcknowledgedEvent;
  /** The latest alert to void an acknowledgement. */
  readonly reopenedBy?: string;
}

/** Where one limit on one book or slice stands, for one target. */
export interface Standing {
  /** The latest frame of each type, and the ids in it. Anything else up to then is a repeat. */
  readonly seen: Partial<Record<LimitEvent['type'], { frame: number; ids: readonly string[] }>>;
  readonly incident?: NotifiedIncident;
  /** Once a target is told of an incident, it hears the rest of it, whatever its filters. */
  readonly isTold: boolean;
}

/** An event to send, with the incident as the target knows it before and after. */
export interface LimitNotice {
  readonly event: LimitEvent;
  readonly before?: NotifiedIncident;
  readonly after?: NotifiedIncident;
}

export interface Transition {
  readonly standing: Standing;
  readonly notices: readonly LimitNotice[];
}

export const UNSEEN: Standing = { seen: {}, isTold: false };

export function hear(target: Target, previous: Standing, event: LimitEvent): Transition {
  const standing = record(previous, event);
  if (standing === previous) return { standing, notices: [] };

  if (event.type === 'limit-change') {
    const isWanted = 'changes' in target && target.changes && covers(target, event);
    return { standing, notices: isWanted ? [{ event }] : [] };
  }
  const { incident: before, isTold } = previous;
  if (isTold && before?.alert.incident === event.incident) {
    return { standing, notices: [{ event, before, after: standing.incident }] };
  }
  if (standing.incident?.alert.incident === event.incident) return introduce(target, standing);

  // The end of an incident that was filtered out, or part of one whose alerts have expired.
  const wantsAll = covers(target, event) && !target.states && !target.escalated;
  return { standing, notices: wantsAll ? [{ event }] : [] };
}

/** Brings the target up to date on an open incident, if it wants it and has not been told. */
export function introduce(target: Target, standing: Standing): Transition {
  const { incident, isTold } = standing;
  if (!incident || isTold || !wants(target, incident)) return { standing, notices: [] };

  const { alert, escalation, acknowledged } = incident;
  const notices: LimitNotice[] = [];
  for (const event of [alert, escalation, acknowledged].filter((event) => !!event)) {
    const before = notices.at(-1)?.after;
    notices.push({ event, before, after: incidentAfter(before, event) });
  }
  return { standing: { ...standing, incident: notices.at(-1)!.after, isTold: true }, notices };
}

/** Takes the event in without telling anyone. A repeat leaves the very same standing. */
export function record(standing: Standing, event: LimitEvent): Standing {
  const { type, frame, id } = event;
  const last = standing.seen[type];
  const ids = last?.frame === frame ? last.ids : [];
  if (frame < (last?.frame ?? 0) || ids.includes(id)) return standing;

  const incident = incidentAfter(standing.incident, event);
  return {
    seen: { ...standing.seen, [type]: { frame, ids: [...ids, id] } },
    incident,
    isTold: standing.isTold && incident?.alert.incident === standing.incident?.alert.incident,
  };
}

function incidentAfter(
  open: NotifiedIncident | undefined,
  event: LimitEvent,
): NotifiedIncident | undefined {
  if (event.type === 'limit-change') return open;
  const same = open?.alert.incident === event.incident ? open : undefined;
  if (event.type !== 'alert') return same ? { ...same, [event.type]: event } : open;
  if (event.state === 'ok') return undefined;
  if (!same) return { alert: event };

  // As in the risk service: a state that needs attention, and is worse, voids the acknowledgement.
  const isWorse = event.state !== 'warning' && SEVERITY[event.state] > SEVERITY[same.alert.state];
  if (isWorse && same.acknowledged) return { alert: event, reopenedBy: event.id };
  return { ...same, alert: event, ...(event.state === 'warning' && { escalation: undefined }) };
}

function wants(target: Target, { alert, escalation, acknowledged }: NotifiedIncident): boolean {
  if (target.states?.every((state) => state !== alert.state)) return false;
  return covers(target, alert) && (!target.escalated || (!!escalation && !acknowledged));
}

function covers({ books, limits }: Target, { book, limit }: LimitEvent): boolean {
  return (books?.some((root) => isWithin(book, root)) ?? true) && (limits?.includes(limit) ?? true);
}
