import { isoTime } from '@tailrace/basics';
import type {
  AcknowledgedEvent,
  AlertEvent,
  EscalationEvent,
  LimitState,
  LimitUnit,
  Place,
} from '@tailrace/events';
import { limitKey, type BookLimit } from './book-limit.ts';
import { limitState, reasonFor, SEVERITY, type Reading } from './limit-state.ts';

/** A limit that is not `ok` on one book, or on one slice of it. */
export interface Incident extends Place {
  readonly id: string;
  readonly limit: string;
  readonly opened: number;
  readonly state: LimitState;
  readonly observed: number | null;
  readonly max: number;
  readonly unit?: LimitUnit;
  readonly acknowledgement?: Acknowledger;
  /** When the incident began to wait for an acknowledgement. Escalation is timed from here. */
  readonly waitingSince?: number;
  readonly isEscalated: boolean;
}

interface Acknowledger {
  readonly by: string;
  readonly note?: string;
}

/** The frame that a reading comes from. Ids derive from it, so a repeated event is identical. */
export interface Stamp {
  readonly frame: number;
  readonly time: number;
}

/** Turns readings into alerts. A limit starts as `ok`, silently; each change is one alert. */
export class Incidents {
  private readonly byKey: Map<string, Incident>;

  constructor(open: readonly Incident[] = []) {
    this.byKey = new Map(open.map((each) => [limitKey(each.limit, each), each]));
  }

  get open(): Incident[] {
    return [...this.byKey.values()];
  }

  find(limit: string, place: Place): Incident | undefined {
    return this.byKey.size === 0 ? undefined : this.byKey.get(limitKey(limit, place));
  }

  observe(limit: BookLimit, reading: Reading, at: Stamp): AlertEvent | undefined {
    const { id, book, slice, max, unit } = limit;
    const before = this.find(id, limit);
    const state = stateAfter(before, limit, reading);
    return before || state !== 'ok'
      ? this.transition({ limit: id, book, slice, max, unit, state }, reading.observed, at, () =>
          reasonFor(limit, reading, state),
        )
      : undefined;
  }

  /** Ends the incident of a limit that no longer applies, so that no subscriber waits on it. */
  end(incident: Incident, why: string, at: Stamp): AlertEvent {
    return this.transition({ ...incident, state: 'ok' }, null, at, () => why)!;
  }

  /**
   * `place` numbers the acknowledgements within a frame. The same author and note again are a
   * resend, and give no event.
   */
  acknowledge(
    incident: Incident,
    { by, note }: Acknowledger,
    at: Stamp,
    place: number,
  ): AcknowledgedEvent | undefined {
    const { acknowledgement: last, state } = incident;
    if (last?.by === by && last.note === note) return undefined;
    this.keep({ ...incident, acknowledgement: { by, note }, waitingSince: undefined });
    const header = headerOf(incident, at, `:acknowledged:${place}`);
    return { type: 'acknowledged', ...header, state, by, ...(note !== undefined && { note }) };
  }

  /** Escalates, once, each incident that has gone unacknowledged for its limit's `escalateAfterMs`. */
  escalate(
    escalateAfterMs: (limit: string) => number | undefined,
    at: Stamp,
    notBefore = 0,
  ): EscalationEvent[] {
    const events: EscalationEvent[] = [];
    for (const incident of this.byKey.values()) {
      if (incident.waitingSince === undefined || incident.isEscalated) continue;
      if (incident.state === 'warning') continue;
      // An incident that opened before any dated input has time 0, so it waits from the first dated frame.
      const waitingSince = Math.max(incident.waitingSince || at.time, notBefore);
      const isEscalated = at.time - waitingSince >= (escalateAfterMs(incident.limit) ?? Infinity);
      if (isEscalated || waitingSince !== incident.waitingSince)
        this.keep({ ...incident, waitingSince, isEscalated });
      if (!isEscalated) continue;
      const { state, observed, max, unit } = incident;
      const header = headerOf(incident, at, ':escalation');
      const since = isoTime(waitingSince);
      events.push({
        type: 'escalation',
        ...header,
        state,
        observed,
        max,
        ...(unit && { unit }),
        since,
      });
    }
    return events;
  }

  private transition(
    {
      limit,
      book,
      slice,
      max,
      unit,
      state,
    }: Pick<Incident, 'limit' | keyof Place | 'max' | 'unit' | 'state'>,
    observed: number | null,
    at: Stamp,
    why: () => string | undefined,
  ): AlertEvent | undefined {
    const place = { book, ...(slice && { slice }) };
    const before = this.find(limit, place);
    const previous = before?.state ?? 'ok';
    const { id, opened } = before ?? { id: eventId(at, place, limit), opened: at.time };
    const acknowledged = acknowledgementAfter(before, state, at.time);
    const reading = { observed, max, ...(unit && { unit }) };
    const incident = { id, limit, ...place, opened, state, ...reading, ...acknowledged };
    if (state === 'ok') this.byKey.delete(limitKey(limit, place));
    else this.keep(incident);
    if (state === previous) return undefined;

    const reason = why();
    const header = headerOf(incident, at);
    return { type: 'alert', ...header, state, previous, ...reading, ...(reason && { reason }) };
  }

  private keep(incident: Incident): void {
    this.byKey.set(limitKey(incident.limit, incident), incident);
  }
}

/** A limit's next state. Hysteresis stops a hovering figure from alerting repeatedly, but not once `max` has been raised. */
export function stateAfter(
  before: Pick<Incident, 'state' | 'max'> | undefined,
  limit: BookLimit,
  reading: Reading,
): LimitState {
  return limitState(limit, reading, before && limit.max <= before.max ? before.state : 'ok');
}

/** Every id of a limit's events starts with this. */
export function eventId({ frame }: Stamp, { book, slice }: Place, limit: string): string {
  const values = Object.entries(slice ?? {}).map(([name, value]) =>
    Array.isArray(value) ? '' : `:${name}=${value ?? ''}`,
  );
  return `${frame}:${book}:${limit}${values.join('')}`;
}

/**
 * Getting worse voids an acknowledgement: whoever accepted a warning has not seen the breach. It
 * does not restart a wait that is running, even one that ran through a spell as a warning, or a
 * figure that hovers at its limit could put off escalation for ever.
 */
function acknowledgementAfter(
  before: Incident | undefined,
  state: LimitState,
  time: number,
): Pick<Incident, 'acknowledgement' | 'waitingSince' | 'isEscalated'> {
  const { acknowledgement, waitingSince, isEscalated = false } = before ?? {};
  if (SEVERITY[state] < SEVERITY.unknown)
    return { acknowledgement, isEscalated, ...(!isEscalated && { waitingSince }) };
  const isWorse = SEVERITY[state] > SEVERITY[before?.state ?? 'ok'];
  return isWorse && waitingSince === undefined
    ? { waitingSince: time, isEscalated: false }
    : { acknowledgement, waitingSince, isEscalated };
}

function headerOf(
  { id, limit, book, slice }: Incident,
  at: Stamp,
  suffix = '',
): Pick<AlertEvent, 'schema' | 'time' | 'frame' | 'id' | 'incident' | 'limit' | keyof Place> {
  const [time, own] = [isoTime(at.time), eventId(at, { book, slice }, limit) + suffix];
  return {
    schema: 1,
    time,
    frame: at.frame,
    id: own,
    incident: id,
    limit,
    book,
    ...(slice && { slice }),
  };
}
