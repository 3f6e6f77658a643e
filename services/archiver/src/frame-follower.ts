import { positions } from '@tailrace/analysis';
import type { ArchiveBatch } from '@tailrace/archive';
import { Evaluation } from '@tailrace/evaluation';
import { changeEvents, Scorecard, type ScorecardCheckpoint } from '@tailrace/monitor';
import { encodeSnapshot, toJson } from '@tailrace/runtime';
import { apply, type Frame, type State } from '@tailrace/state';

const DAY_MS = 86_400_000;

/** Either of these since the last snapshot brings another. They bound the work of going back to a moment. */
const SNAPSHOT_FRAMES = 50_000;
const SNAPSHOT_BYTES = 32_000_000;

/** About what a row of positions, of the backtest or of a change takes in memory. */
const ROW_BYTES = 300;

/** What has been archived since the last snapshot. */
export interface SinceSnapshot {
  /** Days since 1970. Frames expire by the UTC day, so each day starts with a snapshot of its own. */
  readonly day: number;
  readonly snapshotBytes: number;
  frames: number;
  bytes: number;
}

type FromFrames = 'frames' | 'snapshots' | 'changes' | 'closes' | 'backtest';
export type FrameRows = { [Table in FromFrames]: NonNullable<ArchiveBatch[Table]>[number][] };

/** Applies the frames to a state of its own, and gathers what the archive keeps of them. */
export class FrameFollower {
  /** Of what has been gathered. */
  bytes = 0;
  readonly scorecard: Scorecard;
  private rows = noRows();

  constructor(
    readonly state: State,
    public sinceSnapshot?: SinceSnapshot,
    scores?: ScorecardCheckpoint,
  ) {
    this.scorecard = new Scorecard(scores);
    this.scorecard.onDay = (day) =>
      this.rows.backtest.push({ ...day, frame: state.frame, time: state.time });
  }

  get hasClose(): boolean {
    return this.rows.closes.length > 0;
  }

  add(frame: Frame): void {
    const { state, rows } = this;
    // Before it is applied, since the state keeps parts of a frame and changes them later.
    const bytes = toJson(frame);
    const since = this.snapshotIfDue(frame.time);
    since.frames += 1;
    since.bytes += bytes.length;
    rows.frames.push({ frame: frame.number, time: frame.time, bytes });

    const touched = apply(state, frame);
    const changes = structuredClone(changeEvents(frame, touched));
    for (const change of changes) rows.changes.push(change);
    this.bytes += bytes.length + changes.length * ROW_BYTES;
    if (state.lastClose?.frame === frame.number) this.close(state.lastClose.date);
    for (const book of touched.forgotten.flatMap(({ books }) => books)) this.scorecard.forget(book);
  }

  drain(): FrameRows {
    const { rows } = this;
    [this.rows, this.bytes] = [noRows(), 0];
    return rows;
  }

  /** It is of the state before a frame, and is filed with that frame, so that the frame can be derived again too. */
  private snapshotIfDue(time: number): SinceSnapshot {
    const day = Math.floor(time / DAY_MS);
    const since = this.sinceSnapshot;
    const isRecent =
      since?.day === day &&
      since.frames < SNAPSHOT_FRAMES &&
      since.bytes < Math.max(SNAPSHOT_BYTES, 2 * since.snapshotBytes);
    if (isRecent) return since;
    const bytes = encodeSnapshot(this.state);
    this.rows.snapshots.push({ frame: this.state.frame, time, bytes });
    this.bytes += bytes.length;
    return (this.sinceSnapshot = { day, snapshotBytes: bytes.length, frames: 0, bytes: 0 });
  }

  private close(closeDate: string): void {
    const { state } = this;
    const at = new Evaluation(state);
    const books = state.books.all;
    at.evaluateBooks(books, {
      measures: [...state.catalogue.defined.measure.values()],
      scenarios: [],
    });
    for (const book of books) this.scorecard.close(at, book);

    const held = positions(at, 'total');
    if (!held.ok) throw new Error(`The positions of ${closeDate} cannot be listed: ${held.reason}`);
    this.rows.closes.push({
      closeDate,
      frame: state.frame,
      time: state.time,
      positions: held.value,
    });
    this.bytes += (held.value.length + books.length) * ROW_BYTES;
  }
}

function noRows(): FrameRows {
  return { frames: [], snapshots: [], changes: [], closes: [], backtest: [] };
}
