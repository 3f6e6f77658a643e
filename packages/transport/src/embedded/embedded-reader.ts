import { setImmediate } from 'node:timers/promises';
import {
  type Batch,
  LogClosed,
  type LogReader,
  OffsetOutOfRange,
  type LogPosition,
} from '../log.ts';
import type { Partition } from './partition.ts';

export class EmbeddedReader implements LogReader {
  private isClosed = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly find: (position: LogPosition) => Partition,
    private readonly onClose: () => void,
  ) {}

  async read(positions: readonly LogPosition[], waitMs: number): Promise<Batch[]> {
    // Without this, a loop over a backlog would starve timers and I/O.
    await setImmediate();
    const batches = this.readNow(positions);
    const hasMoved = batches.some(({ next }, index) => next > positions[index]!.offset);
    if (hasMoved || waitMs <= 0) return batches;
    await this.waitForWrite(positions.map(this.find), waitMs);
    return this.readNow(positions);
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.wake?.();
    this.onClose();
    return Promise.resolve();
  }

  private readNow(positions: readonly LogPosition[]): Batch[] {
    if (this.isClosed) throw new LogClosed();
    return positions.map((position) => {
      const partition = this.find(position);
      const { bounds } = partition;
      const isInRange = position.offset >= bounds.start && position.offset <= bounds.end;
      if (!isInRange) throw new OffsetOutOfRange(position, bounds);
      return partition.read(position.offset);
    });
  }

  private waitForWrite(partitions: readonly Partition[], waitMs: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        for (const { watchers } of partitions) watchers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, waitMs);
      for (const { watchers } of partitions) watchers.add(wake);
      this.wake = wake;
    });
  }
}
