// Temporary increases of a limit. An increase is stored in the limit's definition, so every change to
// it is on record as a `limit-change`, and `state.increases` says which of them are in force.
import { isoTime } from '@tailrace/basics';
import {
  faultInRaisedMax,
  LIMIT_SUBJECT,
  valueOfMax,
  type IncreaseEvent,
  type Limit,
} from '@tailrace/events';
import { isSame, type State } from '@tailrace/state';
import type { Draft, Refusal } from './draft.ts';

/** `grantedAt` is the time of the `increase` event. An increase that came in a definition has none. */
type Increase = NonNullable<Limit['increase']> & { readonly grantedAt?: number };

/** A second increase replaces the first, so one that runs until now ends it. */
export function decideIncrease(
  draft: Draft,
  { limit: id, max: written, until, by, note, time: stated }: IncreaseEvent,
  time: number,
): Refusal | undefined {
  const { catalogue, increases } = draft.state;
  const refuse = (why: string): Refusal => ({
    code: 'invalid-definition',
    reason: `increase of ${id}: ${why}`,
  });
  const limit = catalogue.defined.limit.get(id);
  if (!limit)
    return refuse(`there is no such limit${draft.didYouMean(id, catalogue.defined.limit.keys())}`);

  const inOtherUnit = faultInRaisedMax(limit, written);
  if (inOtherUnit !== undefined) return refuse(`max ${inOtherUnit}`);
  const max = valueOfMax(written);

  const last: Increase | undefined = limit.increase;
  const isRepeat = last?.grantedAt !== undefined && last.max === max && last.until === until;
  if (isRepeat || (stated !== undefined && time < (last?.grantedAt ?? 0))) return undefined;
  if (max <= limit.max) return refuse(`max must be above the limit's usual max of ${limit.max}`);
  const end = catalogue.calendar.timeOf(until);
  if (end < draft.time && !increases.has(id))
    return refuse(`it would end at ${isoTime(end)}, which has passed`);

  const increase: Increase = { max, until, grantedAt: time };
  const entry = { type: 'limit', id, definition: { ...limit, increase }, by, note } as const;
  // The definition keeps its own time, so the increase does not make an edit on its way look old.
  draft.add({ kind: 'define', entry, time: catalogue.entryFor(entry)!.time });
  startOrEndIncrease(draft, id);
  return undefined;
}

/** A `limit` event's terms, with any increase that was granted by an event of its own. */
export function withGrantedIncrease(state: State, id: string, edited: Limit): Limit {
  const live: Increase | undefined = state.catalogue.defined.limit.get(id)?.increase;
  const isKept = live?.grantedAt !== undefined && !statesOtherIncrease(edited, live);
  return isKept ? withLiveIncrease(state, id, edited) : edited;
}

/** Terms that are sent back as they went out repeat the increase, without its `grantedAt`. */
function statesOtherIncrease({ increase }: Limit, live: Increase | undefined): boolean {
  return increase !== undefined && (increase.max !== live?.max || increase.until !== live.until);
}

/** Edited terms, with the increase in force if it still raises the same figure's limit. */
export function withLiveIncrease(
  { catalogue, increases }: State,
  id: string,
  edited: Limit,
): Limit {
  const live = increases.has(id) ? catalogue.defined.limit.get(id) : undefined;
  const stillApplies =
    live?.increase !== undefined &&
    live.increase.max > edited.max &&
    LIMIT_SUBJECT.every((term) => isSame(live[term], edited[term]));
  return stillApplies ? { ...edited, increase: live.increase } : edited;
}

/**
 * A `limit` event replaces the whole limit. Someone who sends one only to raise it, and leaves its
 * other terms out, would move it to `total` or drop its warning without meaning to.
 */
export function faultInRaising(
  { catalogue }: State,
  id: string,
  edited: Limit,
): string | undefined {
  const live = catalogue.defined.limit.get(id);
  if (!live || !edited.increase || isSame(live.increase, edited.increase)) return undefined;
  const isRaising = statesOtherIncrease(edited, live.increase);
  const altered = [
    ...LIMIT_SUBJECT.filter((term) => !isSame(live[term], edited[term])),
    ...(['warn', 'escalateAfter'] as const).filter(
      (term) => isRaising && live[term] !== undefined && edited[term] === undefined,
    ),
  ];
  if (altered.length === 0) return undefined;
  return (
    `beside the increase, this would change its ${altered.join(', ')}; ` +
    'to raise it and nothing else, send an event of type increase, with limit, max and until'
  );
}

/** Starts the increases that were just defined, and ends those whose time has passed. */
export function startAndEndIncreases(draft: Draft): void {
  for (const id of draft.state.catalogue.defined.limit.keys()) startOrEndIncrease(draft, id);
}

/** Starts or ends one limit's increase. Call it after an event has changed that limit. */
export function startOrEndIncrease(draft: Draft, id: string): void {
  const { catalogue, increases } = draft.state;
  const increase = catalogue.defined.limit.get(id)?.increase;
  const stated = increase && catalogue.calendar.timeOf(increase.until);
  const until = stated !== undefined && stated >= draft.time ? stated : undefined;
  if (until !== increases.get(id)) draft.add({ kind: 'increase', id, until });
}

/** The first millisecond at which some increase or proposal no longer holds. */
export function nextExpiry({ increases, proposals }: State): number {
  return Math.min(increases.earliestEnd, proposals.earliestEnd) + 1;
}
