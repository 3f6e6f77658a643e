import { isoTime, type AlertEvent, type Limit, type LimitState } from '@tailrace/events';
import { limitState, type Reading } from './limit-state.ts';

/** A limit that is not `ok`. */
export interface Incident {
  readonly id: string;
  readonly limit: string;
  readonly book: string;
  readonly max: number;
  readonly state: LimitState;
}

/** The frame that a reading comes from. Ids derive from it, so a repeated alert is identical. */
export interface Stamp {
  readonly frame: number;
  readonly time: number;
}

/** Turns readings into alerts. A limit starts as `ok`, silently; each change is one alert. */
export class Incidents {
  private readonly byLimit: Map<string, Incident>;

  constructor(open: readonly Incident[] = []) {
    this.byLimit = new Map(open.map((incident) => [incident.limit, incident]));
  }

  get open(): Incident[] {
    return [...this.byLimit.values()];
  }

  observe(id: string, limit: Limit, reading: Reading, at: Stamp): AlertEvent | undefined {
    const { book, max } = limit;
    return this.change({ limit: id, book, max, state: limitState(limit, reading) }, reading, at);
  }

  /** Ends the incidents of limits that were removed or moved, so that no subscriber waits on one. */
  endOrphans(limits: ReadonlyMap<string, Limit>, at: Stamp): AlertEvent[] {
    const reading = { observed: null, doubt: 'the limit was removed from this book' };
    return this.open
      .filter(({ limit, book }) => limits.get(limit)?.book !== book)
      .flatMap((incident) => this.change({ ...incident, state: 'ok' }, reading, at) ?? []);
  }

  private change(now: Omit<Incident, 'id'>, reading: Reading, at: Stamp): AlertEvent | undefined {
    const { limit, book, max, state } = now;
    const before = this.byLimit.get(limit);
    const previous = before?.state ?? 'ok';
    const id = `${at.frame}:${book}:${limit}`;
    const incident = before?.id ?? id;
    if (state === 'ok') this.byLimit.delete(limit);
    else this.byLimit.set(limit, { id: incident, limit, book, max, state });
    if (state === previous) return undefined;

    return {
      type: 'alert',
      schema: 1,
      time: isoTime(at.time),
      frame: at.frame,
      id,
      incident,
      limit,
      book,
      state,
      previous,
      observed: reading.observed,
      max,
      ...(reading.doubt !== undefined && { reason: reading.doubt }),
    };
  }
}
