import type { Step } from '@tailrace/sequencer';

/** Each step alone, except that a day's close goes with the events of the same time before it. */
export function* withTheirCloses(steps: Iterable<Step>): Generator<readonly [Step, ...Step[]]> {
  let previous: Step | undefined;
  for (const step of steps) {
    const isClose = step.arrivals[0]?.event.type === 'close';
    if (previous?.dated && !previous.closes && isClose && step.time === previous.time) {
      yield [previous, step];
      previous = undefined;
    } else {
      if (previous) yield [previous];
      previous = step;
    }
  }
  if (previous) yield [previous];
}

/** Infinity if no step has a time. */
export function firstTimeIn(steps: Iterable<Step>): number {
  for (const { dated, time } of steps) if (dated) return time;
  return Infinity;
}
