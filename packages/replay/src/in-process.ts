import type { Arrival, OutputEvent } from '@tailrace/events';
import type { Pipeline } from '@tailrace/monitor';
import type { Step } from '@tailrace/sequencer';
import { Pacer } from './pacing.ts';
import { withTheirCloses } from './step-times.ts';

/** Hears the events that go in, in the groups that must reach another pipeline together. */
export type InputListener = (arrivals: readonly Arrival[]) => Promise<void>;

/** Runs the steps through a pipeline in this process, yielding events as their frames end. */
export async function* replayInProcess<Other>(
  pipeline: Pipeline<Other>,
  steps: Iterable<Step>,
  pacer = new Pacer(),
  onInput?: InputListener,
): AsyncGenerator<(OutputEvent | Other)[]> {
  yield pipeline.flush();
  for (const together of withTheirCloses(steps)) {
    const [step] = together;
    // Frames end by event time alone, so the speed changes no figure.
    const due = pipeline.flushBefore(step, Date.now());
    if (due.length > 0) yield due;
    if (!(await pacer.waitFor(step))) break;
    await onInput?.(together.flatMap(({ arrivals }) => arrivals));
    const events = together.flatMap((each) => pipeline.take(each, Date.now()));
    if (events.length > 0) yield events;
  }
  yield pipeline.flush();
}
