import {
  isAdjustment,
  type Arrival,
  type Calendar,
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
  /** A close is a step of its own, after all others of the same time. */
  readonly closes: boolean;
  /** It is taken ahead of its turn. It will come again, so any refusal can wait until then. */
  readonly isPreview?: boolean;
  readonly arrivals: readonly Arrival[];
  readonly rejections: readonly Rejection[];
}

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
  limit: 7,
  acknowledge: 7,
  close: 8,
};

export function compareArrivals(a: Arrival, b: Arrival): number {
  return RANKS[a.event.type] - RANKS[b.event.type];
}

export function compareSteps(a: Step, b: Step): number {
  return a.time === b.time ? Number(a.closes) - Number(b.closes) : a.time < b.time ? -1 : 1;
}

/**
 * Splits a record into steps, in time order. There is always at least one. `sentAt` is given on
 * the wall clock, where it times the undated events; otherwise they follow the event before them.
 */
export function stepsOf(record: ParsedRecord, calendar: Calendar, sentAt?: number): Step[] {
  const { arrivals, rejections } = record;
  let previous = -Infinity;
  const runs: Run[] = [];
  for (const arrival of arrivals) {
    const { event } = arrival;
    const stated = statedTime(event, calendar);
    const closes = event.type === 'close';
    // Official prices may come after the bell, and still belong before the next day.
    const time = closes
      ? Math.min(stated ?? sentAt ?? Infinity, calendar.closeTime(event.date))
      : (stated ?? sentAt ?? previous);
    const dated = stated !== undefined || (closes && sentAt === undefined);
    if (!closes) previous = time;
    addRun(runs, { time, dated, closes, arrivals: [arrival], rejections: NO_EVENTS.rejections });
  }
  if (runs.length === 0) return [{ ...NO_EVENTS, rejections }];

  const steps = runs.length === 1 ? runs : runs.sort(compareSteps).reduce<Run[]>(addRun, []);
  for (const step of steps) {
    if (step.arrivals.length > 1) step.arrivals.sort(compareArrivals);
  }
  steps[0]!.rejections = rejections;
  return steps;
}

/** A step in the making. */
interface Run extends Step {
  dated: boolean;
  readonly arrivals: Arrival[];
  rejections: readonly Rejection[];
}

/** Joins it to the last, if they have one time. */
function addRun(runs: Run[], run: Run): Run[] {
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
function statedTime(event: InputEvent, calendar: Calendar): number | undefined {
  if (event.time === undefined) return undefined;
  if (typeof event.time === 'number' || !isAdjustment(event)) return calendar.timeOf(event.time);
  return calendar.dayBefore(event.time).closeTime + 1;
}
