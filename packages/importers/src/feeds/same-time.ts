// A day's prices often come from several files, or from a row for each symbol. Sent one by one, a
// pipeline may end a frame between them, and judge its limits on half of the day's moves.
import { isAdjustment, type Arrival } from '@tailrace/events';
import { sortByRank, type Step } from '@tailrace/sequencer';

/** Ten events for each factor that a pipeline can have. Past this a new step starts, to bound memory. */
const JOINED_EVENTS_MAX = 100_000;

/** Joins neighbouring steps of one time, so that their events take effect together as an array's do. */
export function* joinedByTime(steps: Iterable<Step>): Generator<Step> {
  let run: Step[] = [];
  let eventCount = 0;
  for (const step of steps) {
    const mayJoin = step.time > -Infinity && !step.closes && step.arrivals.every(mayMove);
    if (
      run.length > 0 &&
      (!mayJoin || step.time !== run[0]!.time || eventCount >= JOINED_EVENTS_MAX)
    ) {
      yield joined(run);
      [run, eventCount] = [[], 0];
    }
    if (mayJoin) {
      run.push(step);
      eventCount += step.arrivals.length + step.rejections.length;
    } else {
      yield step;
    }
  }
  if (run.length > 0) yield joined(run);
}

/**
 * Within a step, events go by their type and not by their line. That would change the meaning of an
 * event with no time, of a removal, and of a split, dividend or roll, so those keep their places.
 */
function mayMove({ event }: Arrival): boolean {
  const isRemoval = 'id' in event && event.type !== 'trade' && event.definition === undefined;
  return event.time !== undefined && event.type !== 'close' && !isRemoval && !isAdjustment(event);
}

function joined(run: readonly Step[]): Step {
  if (run.length === 1) return run[0]!;
  return {
    time: run[0]!.time,
    dated: run.some(({ dated }) => dated),
    closes: false,
    arrivals: sortByRank(run.flatMap(({ arrivals }) => arrivals)),
    rejections: run.flatMap(({ rejections }) => rejections),
  };
}
