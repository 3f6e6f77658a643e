import { isResult } from '@tailrace/events';
import { LimitHistory } from '@tailrace/limits';
import { OUTPUT_TOPICS, outputsIn, Turns } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';

const TOPIC = OUTPUT_TOPICS.alert;
const WAIT_MS = 100;

/** The history on the alerts topic. It catches up when asked, so it is never behind the stream. */
export class LimitLog {
  private history = new LimitHistory();
  /** By partition. */
  private offsets: number[] = [];
  private readonly turns = new Turns();

  constructor(private readonly log: Log) {}

  read(): Promise<LimitHistory> {
    return this.turns.take(() => this.catchUp());
  }

  private async catchUp(): Promise<LimitHistory> {
    const bounds = await this.log.bounds(TOPIC);
    // What expired unread may have closed incidents that would otherwise stay open here for ever.
    if (this.offsets.some((offset, partition) => offset < bounds[partition]!.start))
      [this.history, this.offsets] = [new LimitHistory(), []];

    for (const [partition, { start, end }] of bounds.entries()) {
      this.offsets[partition] ??= start;
      if (this.offsets[partition] < end) await this.readUpTo(partition, end);
    }
    return this.history;
  }

  private async readUpTo(partition: number, end: number): Promise<void> {
    const reader = this.log.reader();
    try {
      while (this.offsets[partition]! < end) {
        const position = { topic: TOPIC, partition, offset: this.offsets[partition]! };
        const batch = (await reader.read([position], WAIT_MS))[0]!;
        for (const { event } of outputsIn(batch, position))
          if (!isResult(event) && event.type !== 'rejected') this.history.add(event);
        this.offsets[partition] = batch.next;
      }
    } finally {
      await reader.close();
    }
  }
}
