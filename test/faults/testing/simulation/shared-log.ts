import { OffsetOutOfRange, type Log, type LogPosition } from '@tailrace/transport';

/**
 * The embedded log that all the processes share. It deletes only whole segments, which a short run
 * never fills. So trims are enforced here to the record, as Kafka does, and the recorder keeps all.
 */
export class SharedLog {
  private readonly starts = new Map<string, number>();

  constructor(readonly log: Log) {}

  async bounds(topic: string) {
    const bounds = await this.log.bounds(topic);
    return bounds.map(({ end }, partition) => ({ start: this.startOf(topic, partition), end }));
  }

  trim(topic: string, partition: number, offset: number) {
    this.starts.set(`${topic}/${partition}`, Math.max(offset, this.startOf(topic, partition)));
    return Promise.resolve();
  }

  async checkKept(positions: readonly LogPosition[]) {
    const lost = positions.find((at) => at.offset < this.startOf(at.topic, at.partition));
    if (lost) throw new OffsetOutOfRange(lost, (await this.bounds(lost.topic))[lost.partition]!);
  }

  startOf(topic: string, partition: number) {
    return this.starts.get(`${topic}/${partition}`) ?? 0;
  }
}
