import { fields, InputError, isoTime } from '@tailrace/basics';
import type { OutputEvent } from '@tailrace/events';
import { everyLineRejected, openDesk, timeline, type OpenDesk } from '@tailrace/importers';
import { Pipeline, type BriefResult, type Observer } from '@tailrace/monitor';
import {
  FeedTally,
  firstTimeIn,
  replayInProcess,
  ReplayRecord,
  type InputListener,
  type Pacer,
  type ReplaySummary,
} from '@tailrace/replay';
import type { Step } from '@tailrace/sequencer';
import * as z from 'zod';
import { callback, checkPeriod, copyOf, validOptions } from './boundary.ts';
import { sourceOf, withoutDeskOptions, type DeskInput, type DeskOptions } from './desk-input.ts';

export interface ReplayOptions extends DeskOptions {
  /** Files of events as JSON Lines, or price files. */
  readonly feeds?: readonly string[];
  /** The desk's prices stream from this date, and earlier prices warm the model. */
  readonly from?: string;
  /** Stop at this date's close. */
  readonly to?: string;
  /** Hears each result, alert and rejection. If it returns a promise, the replay waits for it. */
  readonly onEvent?: (event: OutputEvent) => unknown;
}

const replaySettings = fields.closedObject({
  feeds: z.string().array().default([]),
  from: fields.date.optional(),
  to: fields.date.optional(),
  onEvent: callback.optional(),
});

/**
 * Streams history through a desk, and sums up what became of each book and limit.
 *
 * @example
 * const { books, limits } = await replay('desk.yaml', { from: '2008-09-01', to: '2008-11-28' });
 */
export async function replay(
  input: DeskInput,
  options: ReplayOptions = {},
): Promise<ReplaySummary> {
  const { onEvent } = options;
  const inProcess = new Replay(planReplay(input, options), onEvent ? 'events' : 'summary');
  await deliver(inProcess.run(), onEvent);
  return copyOf(inProcess.record.summary());
}

/** A desk as it stood before a replay, and the steps to stream through it. */
export interface ReplayPlan {
  readonly desk: OpenDesk;
  readonly steps: Iterable<Step>;
  readonly hasFeeds: boolean;
  readonly warn: (message: string) => void;
}

export function planReplay(input: DeskInput, options: ReplayOptions): ReplayPlan {
  const { feeds, from, to } = validOptions(replaySettings, withoutDeskOptions(options));
  checkPeriod(from, to);
  const source = sourceOf(input, options);
  const desk = openDesk({ ...source, includes: ({ date }) => from === undefined || date < from });
  const steps = timeline(desk, feeds, { from, to });
  const [first] = steps;
  if (!first) {
    throw new InputError(
      'There is nothing to stream. Give a feed, or a --from that the prices reach (in a program, `feeds` or `from`)',
    );
  }
  return { desk, steps, hasFeeds: feeds.length > 0, warn: source.warn };
}

/**
 * What a replay's caller reads, which is all that it evaluates besides the limits: every event, the
 * whole summary, or the summary with each day's headline VaR alone.
 */
export type ReplayDetail = 'events' | 'summary' | 'headline';

/** A replay through a pipeline in this process. */
export class Replay {
  readonly pipeline: Pipeline<BriefResult>;
  readonly record: ReplayRecord;
  private readonly steps: Iterable<Step>;

  constructor(
    { desk, steps, hasFeeds, warn }: ReplayPlan,
    private readonly detail: ReplayDetail,
  ) {
    this.steps = steps;
    // A feed can make another measure the headline, whose forecast of the day before is then scored.
    const closesInDetail = detail === 'summary' || hasFeeds;
    const briefly: Observer<BriefResult> = (monitor, ...frame) =>
      monitor.observeBriefly(...frame, closesInDetail);
    this.pipeline = new Pipeline(desk, {}, undefined, detail === 'events' ? undefined : briefly);
    for (const warning of this.pipeline.warnings) warn(warning);
    const { time } = this.pipeline.state;
    if (firstTimeIn(steps) < time) {
      warn(
        `the desk's prices warm the model up to ${isoTime(time)}, so a feed's earlier prices are ignored; use --from (in a program, \`from\`) to start sooner`,
      );
    }
    this.record = new ReplayRecord(this.pipeline);
  }

  /**
   * Yields the events of whole frames. Results are among them only if the detail is `events`.
   * @throws InputError at the end, if every line of a feed was rejected.
   */
  async *run(pacer?: Pacer, onInput?: InputListener): AsyncGenerator<OutputEvent[]> {
    const tally = new FeedTally();
    const steps = tally.counting(this.steps);
    for await (const all of replayInProcess(this.pipeline, steps, pacer, onInput)) {
      this.record.add(all);
      const events = all.filter((event) => event.type !== 'brief');
      tally.add(events);
      yield events;
    }
    const rejection = tally.firstOfRejectedFeed();
    if (rejection) throw everyLineRejected(rejection);
    if (this.detail !== 'events') this.record.fillIn();
  }
}

/** Runs a replay or a rehearsal to its end, and hands the caller a copy of each event. */
export async function deliver(
  frames: AsyncIterable<OutputEvent[]>,
  onEvent: ReplayOptions['onEvent'],
): Promise<void> {
  for await (const events of frames) {
    if (onEvent) for (const event of events) await onEvent(copyOf(event));
  }
}
