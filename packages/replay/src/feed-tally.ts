import type { OutputEvent, Rejection } from '@tailrace/events';
import type { Step } from '@tailrace/sequencer';

/** Counts each file's events in and rejections out, to find a file of which nothing was accepted. */
export class FeedTally {
  private readonly files = new Map<string, { notRejected: number; first?: Rejection }>();

  /** Passes the steps on, and counts their events. */
  *counting(steps: Iterable<Step>): Generator<Step> {
    for (const step of steps) {
      for (const { source } of step.arrivals) this.count(source.file);
      for (const { source } of step.rejections) this.count(source.file);
      yield step;
    }
  }

  add(events: readonly OutputEvent[]): void {
    for (const event of events) {
      if (event.type !== 'rejected') continue;
      const tally = this.files.get(event.source.file ?? '');
      if (!tally) continue;
      tally.notRejected -= 1;
      tally.first ??= event;
    }
  }

  /** The first rejection of a file whose every event was rejected, if there is such a file. */
  firstOfRejectedFeed(): Rejection | undefined {
    return [...this.files.values()].find(({ notRejected }) => notRejected <= 0)?.first;
  }

  private count(file: string | undefined): void {
    if (file === undefined) return;
    const tally = this.files.get(file);
    if (tally) tally.notRejected += 1;
    else this.files.set(file, { notRejected: 1 });
  }
}
