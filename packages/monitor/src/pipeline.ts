import { Evaluation } from '@tailrace/evaluation';
import type { ChangeEvent, LimitStatus, OutputEvent } from '@tailrace/events';
import { Sequencer, type Desk, type StartOptions, type Step } from '@tailrace/sequencer';
import { State, type Frame, type Touched } from '@tailrace/state';
import { changeEvents } from './changes.ts';
import { Monitor } from './monitor.ts';

/** Turns a frame into events, by one of the monitor's ways of observing. */
export type Observer<Other> = (
  monitor: Monitor,
  at: Evaluation,
  frame: Frame,
  touched: Touched,
) => (OutputEvent | Other)[];

const IN_FULL: Observer<never> = (monitor, at, frame, touched) =>
  monitor.observe(at, frame, touched);

/**
 * The whole path in one process, on the event clock and with no log between its halves: the
 * sequencer that `ingest` runs, feeding the monitor that `risk` runs.
 */
export class Pipeline<Other = never> {
  readonly state = new State();
  readonly monitor = new Monitor();
  /** The figures at the last frame, for questions. It is valid after `flush`. */
  evaluation = new Evaluation(this.state);
  readonly warnings: readonly string[];
  private readonly sequencer: Sequencer;
  private events: (OutputEvent | Other)[] = [];

  /** @throws InputError if the desk is wrong. */
  constructor(
    desk: Desk,
    options: StartOptions = {},
    onChange?: (change: ChangeEvent) => void,
    observe: Observer<Other> = IN_FULL,
  ) {
    this.sequencer = new Sequencer(this.state, (frame, touched) => {
      this.evaluation = this.evaluation.after(touched);
      const events = observe(this.monitor, this.evaluation, frame, touched);
      this.events = this.events.concat(events);
      if (onChange) for (const change of changeEvents(frame, touched)) onChange(change);
    });
    this.warnings = this.sequencer.start('event', desk, options);
  }

  /** Returns the events of the frames that have ended since the last call. */
  take(step: Step, now: number): (OutputEvent | Other)[] {
    this.sequencer.take(step, now);
    return this.events.splice(0);
  }

  /** Ends the frame in hand if this step could not join it, so that nobody waits for its events. */
  flushBefore(step: Step, now: number): (OutputEvent | Other)[] {
    this.sequencer.cutBefore(step, now);
    return this.events.splice(0);
  }

  /** Ends the frame in hand, and returns all events not yet returned. */
  flush(): (OutputEvent | Other)[] {
    this.sequencer.cut();
    return this.events.splice(0);
  }

  /** What each instrument's last price implied then outlasts new terms, and does not turn stale. */
  freezeMarketPrices(): void {
    this.sequencer.freezeMarketPrices();
  }

  /** Where every limit stands. Call it after `flush`. */
  limits(): LimitStatus[] {
    return this.monitor.limits.statuses(this.evaluation);
  }
}
