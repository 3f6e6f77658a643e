import type { OutputEvent } from '@tailrace/events';
import { outputsIn } from '@tailrace/runtime';
import { OffsetOutOfRange, type Batch, type LogPosition } from '@tailrace/transport';
import { messageOf } from './message.ts';

/** Some thousands of alerts. A subscriber further behind than this is served from the log. */
const RECENT_BYTES_MAX = 4_000_000;

/** A subscriber that is catching up takes this many at a time from memory. */
const PAGE_MAX = 200;

export interface TrackEntry {
  readonly offset: number;
  readonly event: OutputEvent;
}

export interface TrackRead {
  readonly entries: readonly TrackEntry[];
  readonly next: number;
  /** The events asked for have expired, and `next` is the oldest that there is. */
  readonly isLost?: boolean;
}

/**
 * One partition of events that no later event replaces, so none may be missed: alerts or rejections. A subscriber
 * holds only an offset into it, so falling behind costs no memory.
 */
export class Track {
  readonly topic: string;
  readonly partition: number;
  /** The gateway has read up to here. */
  end: number;
  private readonly recent: TrackEntry[] = [];
  private recentFrom: number;
  private recentBytes = 0;

  constructor(
    { topic, partition, offset }: LogPosition,
    private readonly readLog: (position: LogPosition) => Promise<Batch>,
  ) {
    this.topic = topic;
    this.partition = partition;
    this.end = this.recentFrom = offset;
  }

  add({ event, offset }: TrackEntry): void {
    this.recent.push({ event, offset });
    this.recentBytes += messageOf(event).length;
    while (this.recentBytes > RECENT_BYTES_MAX) {
      const oldest = this.recent.shift()!;
      this.recentBytes -= messageOf(oldest.event).length;
      this.recentFrom = oldest.offset + 1;
    }
  }

  /** The next events from this offset. Those that come from the log may hold repeats. */
  async from(offset: number): Promise<TrackRead> {
    if (offset < this.recentFrom) return this.fromLog(offset);
    const first = this.recent.findLastIndex((entry) => entry.offset < offset) + 1;
    const entries = this.recent.slice(first, first + PAGE_MAX);
    return { entries, next: this.recent[first + PAGE_MAX]?.offset ?? this.end };
  }

  private async fromLog(offset: number): Promise<TrackRead> {
    const position = { topic: this.topic, partition: this.partition, offset };
    try {
      const batch = await this.readLog(position);
      const next = Math.min(batch.next, this.recentFrom);
      const entries = outputsIn(batch, position).filter((record) => record.offset < next);
      return { entries, next };
    } catch (error) {
      if (!(error instanceof OffsetOutOfRange)) throw error;
      return {
        entries: [],
        next: Math.min(this.recentFrom, Math.max(offset + 1, error.bounds.start)),
        isLost: true,
      };
    }
  }
}
