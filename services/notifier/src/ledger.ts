import { checkFormat, FORMAT, readToEnd, toJson } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';
import type { AlertsCursor } from './cursor.ts';
import type { LaneRecord } from './lane.ts';
import { DELIVERIES } from './topics.ts';

/** A target's cursor if `lane` is null, or else one of its lanes. */
type Key = [target: string, lane: string | null];

/** Each target's progress, in a compacted topic: its cursor, and a record for each lane. */
export class DeliveryLedger {
  /** In the order of their last writes, so that a cursor never comes before the lanes it covers. */
  private readonly values = new Map<string, Buffer>();

  static async load(log: Log): Promise<DeliveryLedger> {
    const ledger = new DeliveryLedger(log, (await log.bounds(DELIVERIES))[0]!.end);
    for await (const { key, value } of readToEnd(log, DELIVERIES)) {
      // A copy, since the value may be a view of a whole batch.
      if (key !== null) ledger.keep(key, value && Buffer.from(value));
    }
    return ledger;
  }

  private constructor(
    private readonly log: Log,
    /** Where the topic ends once our writes are in, if nobody else has written. */
    private expectedEnd: number,
  ) {}

  /** A target that is new has no cursor. */
  progressOf(target: string): { cursor?: AlertsCursor; lanes: Map<string, LaneRecord> } {
    const lanes = new Map<string, LaneRecord>();
    let cursor: AlertsCursor | undefined;
    for (const [key, bytes] of this.values) {
      const [owner, lane] = JSON.parse(key) as Key;
      if (owner !== target) continue;
      const { format, value } = JSON.parse(bytes.toString()) as { format: number; value: unknown };
      checkFormat('delivery record', format);
      if (lane === null) cursor = value as AlertsCursor;
      else lanes.set(lane, value as LaneRecord);
    }
    return { cursor, lanes };
  }

  /** The cursor goes last, so that a write cut short can only repeat work. */
  async save(
    target: string,
    lanes: readonly (readonly [string, LaneRecord])[],
    cursor?: AlertsCursor,
  ): Promise<void> {
    const records = [...lanes, ...(cursor ? [[null, cursor] as const] : [])].map(
      ([lane, value]) => ({
        key: JSON.stringify([target, lane] satisfies Key),
        value: toJson({ format: FORMAT, value }),
      }),
    );
    for (const { key, value } of records) this.keep(key, value);
    await this.append(records);
  }

  /**
   * A deposed notifier may write late, and leave an old lane behind our newer cursor. If anyone
   * else has written, this writes everything again and returns true.
   */
  async overwriteRivals(): Promise<boolean> {
    const { end } = (await this.log.bounds(DELIVERIES))[0]!;
    if (end <= this.expectedEnd) return false;
    this.expectedEnd = end;
    await this.append([...this.values].map(([key, value]) => ({ key, value })));
    return true;
  }

  private keep(key: string, value: Buffer | null): void {
    this.values.delete(key);
    if (value) this.values.set(key, value);
  }

  private async append(records: readonly { key: string; value: Buffer }[]): Promise<void> {
    if (records.length === 0) return;
    this.expectedEnd += records.length;
    await this.log.append(DELIVERIES, 0, records);
  }
}
