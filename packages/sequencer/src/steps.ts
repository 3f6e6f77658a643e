import type { Calendar } from '@tailrace/basics';
import {
  isAdjustment,
  type Arrival,
  type InputEvent,
  type ParsedRecord,
  type Rejection,
} from '@tailrace/events';

/** Events of one record and one time. They take effect together. */
export interface Step {
  /** Where the step sorts. With no time of its own: when it was sent, or else -Infinity. */
  readonly time: number;
  /** False if no event states a time. */
  readonly dated: boolean;
  /** On the wall clock, its record's timestamp in the log. */
  readonly sentAt?: number;
  /** A close is a step of its own, after all others of the same time. */
  readonly closes: boolean;
  /**
   * The step is taken early, for a close. It will come again in its partition's order, so any
   * refusal can wait until then.
   */
  readonly isPreview?: boolean;
  /** It is a whole upload. Its events take effect together, though each keeps the time that it states. */
  readonly isUpload?: boolean;
  readonly arrivals: readonly Arrival[];
  readonly rejections: readonly Rejection[];
}

export type InputRecord = ParsedRecord & Pick<Step, 'isUpload'>;

const NO_EVENTS: Step = {
  time: -Infinity,
  dated: false,
  closes: false,
  arrivals: [],
  rejections: [],
};

/** Within a step, each event comes after all that it could rest on, whatever their order as sent. */
const RANKS: Record<InputEvent['type'], number> = {
  factor: 0,
  instrument: 1,
  book: 1,
  counterparty: 1,
  liquidity: 2,
  funding: 2,
  history: 2,
  split: 3,
  dividend: 3,
  roll: 3,
  tick: 4,
  trade: 5,
  position: 5,
  positions: 5,
  measure: 6,
  scenario: 6,
  fund: 7,
  nav: 8,
  limit: 8,
  acknowledge: 8,
  increase: 9,
  approve: 9,
  reject: 9,
  close: 11,
};

/** What a limit can watch is removed after the step's edits of limits, which may let go of it. */
const REMOVAL_RANK = 10;
const WATCHABLE: readonly InputEvent['type'][] = ['instrument', 'measure', 'scenario'];

export function compareSteps(
  a: Pick<Step, 'time' | 'closes'>,
  b: Pick<Step, 'time' | 'closes'>,
): number {
  return a.time === b.time ? Number(a.closes) - Number(b.closes) : a.time < b.time ? -1 : 1;
}

/**
 * Splits a record into steps, in time order. There is always at least one. `sentAt` is given on
 * the wall clock, where it times the undated events; otherwise they follow the event before them.
 */
export function stepsOf(record: InputRecord, calendar: Calendar, sentAt?: number): Step[] {
  const { arrivals, rejections, isUpload } = record;
  if (isUpload) {
    const time = sentAt ?? -Infinity;
    return [
      { ...NO_EVENTS, time, sentAt, isUpload, arrivals: sortByRank([...arrivals]), rejections },
    ];
  }
  if (arrivals.length === 0) return [{ ...NO_EVENTS, rejections }];

  const runs = [stepOf(arrivals[0]!, calendar, sentAt, -Infinity)];
  let previous = runs[0]!.closes ? -Infinity : runs[0]!.time;
  for (let i = 1; i < arrivals.length; i++) {
    const step = stepOf(arrivals[i]!, calendar, sentAt, previous);
    if (!step.closes) previous = step.time;
    appendStep(runs, step);
  }

  const steps =
    runs.length === 1 ? runs : runs.sort(compareSteps).reduce<PartialStep[]>(appendStep, []);
  for (const step of steps) if (step.arrivals.length > 1) sortByRank(step.arrivals);
  steps[0]!.rejections = rejections;
  return steps;
}

function stepOf(
  arrival: Arrival,
  calendar: Calendar,
  sentAt: number | undefined,
  previous: number,
): PartialStep {
  const { event } = arrival;
  const stated = statedTime(event, calendar);
  const closes = event.type === 'close';
  // Official prices may come after the bell, and still belong before the next day.
  const time = closes
    ? Math.min(stated ?? sentAt ?? Infinity, calendar.closeTime(event.date))
    : (stated ?? sentAt ?? previous);
  const dated = stated !== undefined || (closes && sentAt === undefined);
  return { time, dated, sentAt, closes, arrivals: [arrival], rejections: NO_EVENTS.rejections };
}

/** Puts one step's events in the order in which they take effect. */
export function sortByRank(arrivals: Arrival[]): Arrival[] {
  if (arrivals.every(({ event }) => event.type === 'tick')) return arrivals;
  const lastWords = new Map<string, InputEvent>();
  for (const { event } of arrivals)
    if ('id' in event && WATCHABLE.includes(event.type))
      lastWords.set(`${event.type}:${event.id}`, event);
  // A removal that the same step then undoes keeps its place, ahead of the new definition.
  const removals = new Set([...lastWords.values()].filter((event) => !('definition' in event)));
  const rankOf = ({ event }: Arrival): number =>
    removals.size > 0 && removals.has(event) ? REMOVAL_RANK : RANKS[event.type];
  return arrivals.sort((a, b) => rankOf(a) - rankOf(b));
}

/** A step that events are still being added to. */
interface PartialStep extends Step {
  dated: boolean;
  readonly arrivals: Arrival[];
  rejections: readonly Rejection[];
}

/** Appends the step to the list, or merges it into the last step if they have the same time. */
function appendStep(runs: PartialStep[], run: PartialStep): PartialStep[] {
  const last = runs.at(-1);
  if (last?.time === run.time && !last.closes && !run.closes) {
    for (const arrival of run.arrivals) last.arrivals.push(arrival);
    last.dated ||= run.dated;
  } else {
    runs.push(run);
  }
  return runs;
}

/** A bare date is that day's close, but an ex-date is its start: all of the day's prices come after. */
export function statedTime(event: InputEvent, calendar: Calendar): number | undefined {
  if (event.time === undefined) return undefined;
  if (typeof event.time === 'number' || !isAdjustment(event)) return calendar.timeOf(event.time);
  return calendar.dayBefore(event.time).closeTime + 1;
}
