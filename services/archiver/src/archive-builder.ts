import { mkdirSync } from 'node:fs';
import { ArchiveWriter, Deposed, readHead, type Gap, type Retention } from '@tailrace/archive';
import { isoTime, type CalendarRule } from '@tailrace/basics';
import type { ScorecardCheckpoint } from '@tailrace/monitor';
import {
  bufferOf,
  decodeSnapshot,
  FrameChain,
  FRAMES,
  GENESIS,
  OUTPUT_TOPICS,
  outputsIn,
  type Head,
} from '@tailrace/runtime';
import { apply, State } from '@tailrace/state';
import type { Batch, LogRecord, LogPosition } from '@tailrace/transport';
import { ANOTHER_HISTORY, checkFolder, type FolderClaim } from './folder-check.ts';
import { FrameFollower, type SinceSnapshot } from './frame-follower.ts';
import { OutputFollower, type OutputsCheckpoint } from './output-follower.ts';

export interface Opening extends FolderClaim {
  readonly folder: string;
  readonly retention: Retention;
  readonly isTemporary?: boolean;
}

/** What has been taken since the last commit. */
export interface Pending {
  /** The last frame taken. */
  readonly frame: number;
  readonly bytes: number;
  readonly hasClose: boolean;
}

export interface Committed {
  readonly id: string;
  readonly frame: number;
  readonly gaps: number;
  readonly newGaps: readonly string[];
}

/** What each commit carries, for the next archiver to go on from. */
interface Resumption {
  /** The last frame that is archived. */
  readonly frame: Pick<Head, 'number' | 'hash'> & { readonly time: number };
  readonly sinceSnapshot?: SinceSnapshot;
  /** For whoever reads the folder with no log, to know when a date's day closes. */
  readonly calendar?: CalendarRule;
}

const FROM_NOTHING: Resumption = { frame: { ...GENESIS, time: 0 } };

/**
 * Turns the log's records into commits of the archive. It parses, evaluates and writes, so it runs in
 * a thread of its own. Call `open` and then `load` first, and use a new one after any fault.
 */
export class ArchiveBuilder {
  private opening!: Opening;
  private writer!: ArchiveWriter<Resumption>;
  private resumed = FROM_NOTHING;
  private chain!: FrameChain;
  private frames!: FrameFollower;
  private outputs!: OutputFollower;
  private gaps: Gap[] = [];
  /** The scorecard began again at a gap, so the one in the folder is void. */
  private areScoresNew = false;
  private readonly damageTold = new Set<string>();

  /** Returns how far the folder has got. */
  readonly open = (opening: Opening): { frame: number; offsets: Record<string, number> } => {
    const { folder, identity, isTemporary } = (this.opening = opening);
    const found = readHead(folder);
    checkFolder(found, opening);
    // It will hold positions. One that is there already stays as its owner made it.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const options = { durable: !isTemporary };
    this.writer = found
      ? ArchiveWriter.open(folder, options)
      : ArchiveWriter.create(folder, identity, options);
    const { state = FROM_NOTHING, positions } = this.writer.head;
    this.resumed = state;
    this.outputs = new OutputFollower(
      this.writer.carried('outputs') as OutputsCheckpoint | undefined,
    );
    return { frame: state.frame.number, offsets: positions };
  };

  /** The snapshot is the log's latest that is not after the folder's last frame, or else its oldest. */
  readonly load = (snapshot: Uint8Array | undefined, head: Head): void => {
    const state = snapshot ? decodeSnapshot(bufferOf(snapshot)) : new State();
    const { frame, sinceSnapshot } = this.resumed;
    this.chain = new FrameChain(head);
    this.checkSameLog(head);
    if (head.number <= frame.number) {
      const scores = this.writer.carried('scores') as ScorecardCheckpoint | undefined;
      this.frames = new FrameFollower(state, sinceSnapshot, scores);
      return;
    }
    this.frames = new FrameFollower(state);
    this.areScoresNew = true;
    // A pipeline's first archive begins with what the log still has, and that is no loss.
    if (frame.number === 0 && !this.opening.known?.frame) return;
    const reason = `frames ${frame.number + 1} to ${head.number}, with their changes and closing positions, left the log before they were archived here`;
    this.gaps.push({ what: FRAMES, from: frame.time, to: state.time, reason });
  };

  readonly addFrames = (records: readonly LogRecord[]): Pending => {
    for (const record of records) {
      const link = this.chain.add(withBuffer(record));
      if (!link) continue;
      this.checkSameLog(link.head);
      if (link.head.number > this.resumed.frame.number) this.frames.add(link.frame);
      else apply(this.frames.state, link.frame);
    }
    return this.pending;
  };

  readonly addOutputs = (from: LogPosition, batch: Batch): Pending => {
    const records = batch.records.map(withBuffer);
    for (const record of outputsIn({ ...batch, records }, from)) this.outputs.add(record);
    return this.pending;
  };

  /** The next result is not the one that replaced the last. Returns the time that the topic had reached. */
  readonly breakOff = (topic: string): number => {
    this.outputs.breakOff();
    return this.outputs.timeOf(topic);
  };

  readonly noteGap = (gap: Gap): void => void this.gaps.push(gap);

  /** Undefined if another writer has taken the folder. */
  readonly commit = (positions: Record<string, number>): Committed | undefined => {
    const { frames, outputs, writer, gaps } = this;
    const { checkpoint, ...events } = outputs.drain();
    const { number, hash } = this.chain.head;
    const { time, catalogue } = frames.state;
    const { close, days } = catalogue.settings;
    const isScored = frames.hasClose || this.areScoresNew;
    const commit = {
      // Risk is behind the frames, and a day is not finished until its results are in.
      time: Math.min(time, outputs.timeOf(OUTPUT_TOPICS.var)),
      positions,
      state: {
        frame: { number, hash, time },
        sinceSnapshot: frames.sinceSnapshot,
        calendar: { close, days },
      },
      carried: { outputs: checkpoint, ...(isScored && { scores: frames.scorecard.checkpoint() }) },
      ...events,
      gaps,
      ...frames.drain(),
    };
    [this.gaps, this.areScoresNew] = [[], false];
    return unlessDeposed(() => {
      writer.commit(commit);
      const newGaps = gaps.map(
        ({ from, to, reason }) => `from ${isoTime(from)} to ${isoTime(to)}, ${reason}`,
      );
      return { id: writer.head.id, frame: number, gaps: writer.head.gaps.length, newGaps };
    });
  };

  /** One short step of compaction or expiry. Undefined if another writer has taken the folder. */
  readonly tidy = (): { isMoreDue: boolean; newDamage: string[] } | undefined =>
    unlessDeposed(() => {
      const isMoreDue = this.writer.tidy(this.opening.retention);
      const newDamage = this.writer.damaged
        .map(({ file, reason }) => `${file} in the archive is damaged: ${reason}`)
        .filter((text) => !this.damageTold.has(text));
      for (const text of newDamage) this.damageTold.add(text);
      return { isMoreDue, newDamage };
    });

  private get pending(): Pending {
    const { frames, outputs } = this;
    return {
      frame: this.chain.head.number,
      bytes: frames.bytes + outputs.bytes,
      hasClose: frames.hasClose || outputs.hasClose,
    };
  }

  private checkSameLog({ number, hash }: Head): void {
    const { frame } = this.resumed;
    if (number === frame.number && hash !== frame.hash)
      throw new Error(`its frame ${number} is not the log's. ${ANOTHER_HISTORY}`);
  }
}

function withBuffer(record: LogRecord): LogRecord {
  return { ...record, value: record.value && bufferOf(record.value) };
}

function unlessDeposed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Deposed) return undefined;
    throw error;
  }
}
