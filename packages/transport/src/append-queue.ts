import { setImmediate } from 'node:timers/promises';
import { type NewRecord, RECORD_BYTES_MAX } from './log.ts';

/** With the largest value, a key of this size still fits in Kafka's default batch of 1 MiB. */
const KEY_BYTES_MAX = 32_000;
/** A write's keys and values. A larger record goes alone. */
const WRITE_BYTES_MAX = 1_000_000;
/** kafkajs groups a send's records in quadratic time. Their framing must also fit in the batch. */
const WRITE_RECORDS_MAX = 1000;

interface Append {
  readonly records: readonly NewRecord[];
  /** How many of the records have been given to a write. */
  taken: number;
  firstOffset?: number;
  resolve(firstOffset: number): void;
  reject(error: unknown): void;
}

/**
 * One partition's appends, written in order with one write in flight. Large appends are split, and
 * those that are waiting share a write. It is bounded by its callers, who await their appends.
 */
export class AppendQueue {
  private readonly waiting: Append[] = [];
  private draining: Promise<void> | undefined;

  /** `write` resolves with the offset of its first record. The others follow with no gap. */
  constructor(private readonly write: (records: NewRecord[]) => Promise<number>) {}

  /** Takes at least one record. */
  async append(records: readonly NewRecord[]): Promise<number> {
    records.forEach(checkSize);
    return new Promise((resolve, reject) => {
      this.waiting.push({ records, taken: 0, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  /** Resolves once every append so far has succeeded or failed. */
  async settled(): Promise<void> {
    await this.draining;
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      // Without this, a loop of appends to memory would starve its readers and all I/O.
      await setImmediate();
      await this.writeNext();
    }
    this.draining = undefined;
  }

  private async writeNext(): Promise<void> {
    const { records, starts } = this.take();
    try {
      const offset = await this.write(records);
      for (const [append, index] of starts) {
        append.firstOffset ??= offset + index;
        if (append.taken === append.records.length) {
          this.waiting.shift();
          append.resolve(append.firstOffset);
        }
      }
    } catch (error) {
      for (const append of this.waiting.splice(0, starts.size)) append.reject(error);
    }
  }

  /** The next write's records, and where each append's share of them starts. */
  private take(): { records: NewRecord[]; starts: Map<Append, number> } {
    const records: NewRecord[] = [];
    const starts = new Map<Append, number>();
    let bytes = 0;
    for (const append of this.waiting) {
      for (; append.taken < append.records.length; append.taken++) {
        const record = append.records[append.taken]!;
        bytes += keyBytes(record) + record.value.length;
        const isFull = bytes > WRITE_BYTES_MAX || records.length === WRITE_RECORDS_MAX;
        if (isFull && records.length > 0) return { records, starts };
        if (!starts.has(append)) starts.set(append, records.length);
        records.push(record);
      }
    }
    return { records, starts };
  }
}

function keyBytes({ key }: NewRecord): number {
  return key === undefined ? 0 : Buffer.byteLength(key);
}

function checkSize(record: NewRecord): void {
  if (record.value.length > RECORD_BYTES_MAX) {
    throw new Error(
      `A value of ${record.value.length} bytes is over the ${RECORD_BYTES_MAX} limit`,
    );
  }
  if (keyBytes(record) > KEY_BYTES_MAX) {
    throw new Error(`A key of ${keyBytes(record)} bytes is over the ${KEY_BYTES_MAX} limit`);
  }
}
