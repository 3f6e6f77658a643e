import { setImmediate as breathe } from 'node:timers/promises';
import { InputError, isoTime, type Moment } from '@tailrace/basics';
import { Evaluation } from '@tailrace/evaluation';
import { apply, type Frame, type Touched } from '@tailrace/state';
import type { Log } from '@tailrace/transport';
import { FrameReader, GENESIS, type Head } from '../frame-chain.ts';
import { loadSnapshot, snapshotHeads } from '../snapshots.ts';
import { FRAMES } from '../topics.ts';

/** The figures as they stood after one frame, and what that frame changed. */
export interface Past {
  readonly at: Evaluation;
  readonly touched: Touched;
}

/** Goes back to any frame that the log still has. Use it for one question: it keeps what it loads. */
export class Rewind {
  private readonly visited = new Map<number, Past>();

  static async over(log: Log): Promise<Rewind> {
    const { start } = (await log.bounds(FRAMES))[0]!;
    const starts = [GENESIS, ...(await snapshotHeads(log))].filter(({ offset }) => offset >= start);
    if (starts.length === 0) throw new Error('The frames log was trimmed past its last snapshot');
    return new Rewind(log, starts);
  }

  private constructor(
    private readonly log: Log,
    /** Where reading can begin, oldest first. */
    private readonly starts: readonly Head[],
  ) {}

  get oldest(): number {
    return this.starts[0]!.number + 1;
  }

  /** @throws InputError if the log does not have it. */
  async to(number: number): Promise<Past> {
    if (number < this.oldest)
      throw new InputError(`frame ${number} is not in the log, whose oldest is ${this.oldest}`);
    const known = this.visited.get(number);
    if (known) return known;

    const { state, head } = await loadSnapshot(this.log, number - 1);
    for await (const frame of this.framesAfter(head)) {
      const touched = apply(state, frame);
      if (frame.number < number) continue;
      const past = { at: new Evaluation(state), touched };
      this.visited.set(number, past);
      return past;
    }
    throw new InputError(`frame ${number} is not in the log, whose latest is ${state.frame}`);
  }

  async latest(): Promise<number> {
    const last = await this.lastFrame(() => true);
    if (last === undefined) throw new InputError('the log has no frames yet');
    return last;
  }

  /** The last frame up to a time or, for a date, the frame that closed it. */
  async frameAt(moment: Moment): Promise<number> {
    const { state } = (await this.to(this.oldest)).at;
    const time = state.catalogue.calendar.timeOf(moment);
    const upTo = await this.lastFrame((frame) => frame.time <= time);
    if (upTo === undefined) {
      const oldest = `frame ${this.oldest}, of ${isoTime(state.time)}`;
      throw new InputError(`${isoTime(time)} is before the oldest in the log, which is ${oldest}`);
    }
    if (typeof moment === 'number') return upTo;
    // Undated events after a close carry its time.
    const { lastClose } = (await this.to(upTo)).at.state;
    return lastClose?.date === moment && lastClose.frame >= this.oldest ? lastClose.frame : upTo;
  }

  /** `isEarly` must hold up to some frame, and for none after it. */
  private async lastFrame(isEarly: (frame: Frame) => boolean): Promise<number | undefined> {
    for (const head of this.starts.toReversed()) {
      let found: number | undefined;
      for await (const frame of this.framesAfter(head)) {
        if (!isEarly(frame)) break;
        found = frame.number;
      }
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private async *framesAfter(head: Head): AsyncGenerator<Frame> {
    const reader = new FrameReader(this.log, head);
    try {
      while (!reader.atEnd) {
        for (const { frame } of await reader.read(0)) yield frame;
        // A live pipeline may share this event loop.
        await breathe();
      }
    } finally {
      await reader.close();
    }
  }
}
