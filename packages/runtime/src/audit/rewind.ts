import { InputError, isoTime, type Moment } from '@tailrace/basics';
import { Damaged } from '@tailrace/archive';
import { Evaluation } from '@tailrace/evaluation';
import { apply, type Frame, type State, type Touched } from '@tailrace/state';
import type { StoredFrame } from '../frame-chain.ts';
import { archiveFrames, firstOf, logFrames, type FrameSource, type Run } from './frame-sources.ts';
import type { AuditRecords } from './records.ts';

/** The figures as they stood after one frame, and what that frame changed. */
export interface RewoundFrame {
  readonly at: Evaluation;
  readonly touched: Touched;
  /** The stored format of the ingest that wrote the frame. */
  readonly format: number;
}

/** The frames that would be needed have expired, were never archived, or are in a damaged file. */
export class NotKept extends InputError {}

/** Goes back to any frame that the log or the archive has. Use it for one question: it keeps what it loads. */
export class Rewind {
  private readonly visited = new Map<number, RewoundFrame>();

  static async over(records: AuditRecords): Promise<Rewind> {
    const { log, archive } = records;
    return new Rewind(
      records,
      log && (await logFrames(log)),
      archive && archiveFrames(archive, (damaged) => records.note({ damaged })),
    );
  }

  private constructor(
    private readonly records: AuditRecords,
    private readonly logged: FrameSource | undefined,
    private readonly archived: FrameSource | undefined,
  ) {}

  /** @throws NotKept */
  async to(number: number): Promise<RewoundFrame> {
    const known = this.visited.get(number);
    if (known) return known;
    const point = { frame: number };
    const run = (await this.logged?.runTo(point)) ?? (await this.archived?.runTo(point));
    if (run) {
      const state = await run.load();
      for await (const frame of this.framesOf(run)) {
        const touched = apply(state, frame);
        if (frame.number < number) continue;
        const past = { at: new Evaluation(state), touched, format: frame.format };
        this.visited.set(number, past);
        return past;
      }
    }
    throw new NotKept(`frame ${number} is not kept`);
  }

  /** An early frame from which this one is reached without a break. */
  async startOfRunTo(frame: number): Promise<number> {
    if (await this.isInLog(frame)) {
      return (await this.logged!.oldestRun())!.firstFrame;
    }
    return (await this.archived!.runTo({ frame }))!.firstFrame;
  }

  async isInLog(frame: number): Promise<boolean> {
    return (await this.logged?.runTo({ frame })) !== undefined;
  }

  /** @throws NotKept if there is none. */
  latest(): Promise<Frame> {
    return this.lastFrameUpTo(Infinity);
  }

  async oldest(): Promise<Frame | undefined> {
    const runs = [await this.archived?.oldestRun(), await this.logged?.oldestRun()];
    const [run] = runs.filter((each) => !!each).sort((a, b) => a.firstFrame - b.firstFrame);
    return firstOf(run && { ...run, frames: () => this.framesOf(run) });
  }

  /** A recent state, for the desk's calendar and currency. */
  async recentState(): Promise<State> {
    const run = await this.logged?.runTo({ time: Infinity });
    return run ? this.stateOf(run) : this.archivedState();
  }

  /** One that the archive's tables have reached. */
  async archivedState(): Promise<State> {
    const run = await this.archived?.runTo({ time: Infinity });
    if (!run) throw new NotKept('no frames are kept');
    return this.stateOf(run);
  }

  /**
   * The time of a moment and, if the archive knows it, the frame that closed a date. A close is
   * kept for longer than its frame.
   */
  async locate(moment: Moment): Promise<{ time: number; frame?: number }> {
    if (typeof moment === 'number') return { time: moment };
    const { archive } = this.records;
    const close = archive && this.records.note(archive.closeOf({ closeDate: moment })).close;
    return close ?? { time: (await this.recentState()).catalogue.calendar.timeOf(moment) };
  }

  /**
   * The last frame up to a time or, for a date, the frame that closed it.
   * @throws NotKept
   */
  async frameAt(moment: Moment): Promise<number> {
    const { time, frame } = await this.locate(moment);
    if (frame !== undefined) return frame;
    const { number } = await this.lastFrameUpTo(time);
    await this.checkHasCome(moment, time, number);
    if (typeof moment === 'number') return number;
    // Undated events after a close carry its time.
    const { lastClose } = (await this.to(number)).at.state;
    return lastClose?.date === moment && lastClose.frame >= (await this.startOfRunTo(number))
      ? lastClose.frame
      : number;
  }

  /**
   * The last frame must not pass for a later moment. A close always has a frame of its own, but on
   * the wall clock a quiet market's time passes without any.
   */
  private async checkHasCome(moment: Moment, time: number, frame: number): Promise<void> {
    const { state } = (await this.to(frame)).at;
    if (state.time >= time || state.lastClose?.date === moment) return;
    if (typeof moment === 'number' && state.clock === 'wall' && time <= Date.now()) return;
    if ((await this.latest()).time >= time) return;
    const asked = typeof moment === 'number' ? isoTime(moment) : `the close of ${moment}`;
    throw new NotKept(`the pipeline has not reached ${asked}`);
  }

  /** Before the first frame there is no desk. */
  private async stateOf(run: Run): Promise<State> {
    return run.firstFrame === 1 ? (await this.to(1)).at.state : run.load();
  }

  private async lastFrameUpTo(time: number): Promise<Frame> {
    const inLog = await this.logged?.runTo({ time });
    const run = inLog ?? (await this.archived?.runTo({ time }));
    let last: Frame | undefined;
    for await (const frame of run ? this.framesOf(run) : []) {
      if (frame.time > time && last) return last;
      last = frame;
    }
    if (!last && time === Infinity) throw new NotKept('there are no frames yet');
    // An archived run that just stops may stop at a gap, and frames that are gone may have come before the time.
    const isLast = inLog !== undefined || time === Infinity || last?.time === time;
    if (last && (isLast || (await this.isInLog(last.number + 1)))) return last;
    throw new NotKept(`no frame is kept for ${isoTime(time)}`);
  }

  private async *framesOf(run: Run): AsyncGenerator<StoredFrame> {
    try {
      yield* run.frames();
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      this.records.note({ damaged: [error.damage] });
      throw new NotKept(error.message);
    }
  }
}
