import { isoTime, weakMemo } from '@tailrace/basics';
import { inLimitUnit, totalNotInVar, type LimitStatus } from '@tailrace/events';
import {
  clearLevel,
  limitUse,
  reasonFor,
  termsOf,
  type Incident,
  type Reading,
  type Stamp,
} from '@tailrace/limits';
import type { PlacedLimit } from './placed-limits.ts';

/** A limit's latest test. */
export interface LimitTest extends Stamp {
  readonly reading: Reading;
}

/** Every limit's status goes to the store at every frame that tests it. */
const statedTerms = weakMemo(termsOf);

export function limitStatus(
  limit: PlacedLimit,
  { reading, frame, time }: LimitTest,
  incident: Incident | undefined,
  daysOver: number | undefined,
): LimitStatus {
  const { id, book, slice, max, unit, stated, vacancy } = limit;
  const { observed, notInVar } = reading;
  const state = incident?.state ?? (vacancy === undefined ? 'ok' : 'unknown');
  const isHeld = state === 'breach' && observed !== null && observed <= max;
  const clearsAt = Number(clearLevel(limit).toPrecision(12));
  return {
    limit: id,
    book,
    ...(slice && { slice }),
    state,
    observed,
    max,
    ...(unit && { unit }),
    use: limitUse(observed, max),
    notInVar: notInVar && totalNotInVar(notInVar),
    reason:
      reasonFor(limit, reading, state) ??
      (isHeld
        ? `the breach stands until the figure is ${inLimitUnit(clearsAt, unit, String)} or less`
        : undefined),
    daysOver,
    incident: incident && {
      id: incident.id,
      opened: isoTime(incident.opened),
      acknowledgedBy: incident.acknowledgement?.by,
      escalated: incident.isEscalated,
    },
    terms: statedTerms(stated),
    frame,
    time: isoTime(time),
  };
}
