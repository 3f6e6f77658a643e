// A consumer that stops with no error keeps its place in its group, and its last figures look as
// they would in a quiet market. The watchdog turns that silence into a fault, which ends the
// process, so that a standby or a restart takes over.
import type { Batch, Log, LogReader, NewRecord, LogPosition } from '@tailrace/transport';

/** Well past the time in which a call to a broker that is gone is known to be an outage. */
const SILENCE_SECONDS_MAX = 60;
/** A large write gets a second more for each of these. */
const BYTES_PER_SECOND_MIN = 1_000_000;
/** With fewer, a freeze between two unlucky reads could pass for a minute of them. */
const EMPTY_READS_MIN = 20;

export class SilentStop extends Error {
  constructor(what: string) {
    super(
      `The watchdog saw no progress for ${SILENCE_SECONDS_MAX} s, though the log is reachable: ${what}`,
    );
  }
}

/** The same log, but a call that never returns rejects, as does a reader that never moves on. */
export function watched(log: Log): Log {
  const writing = <T>(
    topic: string,
    records: readonly NewRecord[],
    write: Promise<T>,
  ): Promise<T> => {
    const bytes = records.reduce((sum, { value }) => sum + value.length, 0);
    return watch(log, `a write to ${topic} has not returned`, write, bytes / BYTES_PER_SECOND_MIN);
  };
  return {
    append: (topic, partition, records) =>
      writing(topic, records, log.append(topic, partition, records)),
    publish: (topic, records) => writing(topic, records, log.publish(topic, records)),
    bounds: (topic) => watch(log, `a look at ${topic} has not returned`, log.bounds(topic)),
    trim: (topic, partition, offset) =>
      watch(log, `a trim of ${topic} has not returned`, log.trim(topic, partition, offset)),
    topicId: log.topicId?.bind(log),
    reader: () => new WatchedReader(log),
    ensure: (topics) => log.ensure(topics),
    join: (group, topic, onAssigned) => log.join(group, topic, onAssigned),
    close: () => log.close(),
    get reachable() {
      return log.reachable;
    },
  };
}

/** It counts ticks and not time, so neither a frozen process nor a long calculation sets it off. */
export function watch<T>(log: Log, what: string, work: Promise<T>, extraSeconds = 0): Promise<T> {
  return new Promise((resolve, reject) => {
    let seconds = 0;
    const timer = setInterval(() => {
      seconds = log.reachable ? seconds + 1 : 0;
      if (seconds < SILENCE_SECONDS_MAX + extraSeconds) return;
      clearInterval(timer);
      reject(new SilentStop(what));
    }, 1000);
    void work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

class WatchedReader implements LogReader {
  private readonly reader: LogReader;
  /** By topic and partition, the run of reads that brought nothing though records lay ahead. */
  private readonly stuck = new Map<string, { readonly sinceMs: number; reads: number }>();

  constructor(private readonly log: Log) {
    this.reader = log.reader();
  }

  async read(positions: readonly LogPosition[], waitMs: number): Promise<Batch[]> {
    const what = `a read of ${positions[0]?.topic ?? 'nothing'} has not returned`;
    const batches = await watch(this.log, what, this.reader.read(positions, waitMs), waitMs / 1000);
    for (const [i, position] of positions.entries()) this.checkMoved(position, batches[i]!);
    return batches;
  }

  close(): Promise<void> {
    return this.reader.close();
  }

  private checkMoved({ topic, partition, offset }: LogPosition, { next, end }: Batch): void {
    const place = `${topic}, partition ${partition}`;
    if (next > offset || next >= end) {
      this.stuck.delete(place);
      return;
    }
    const run = this.stuck.get(place) ?? { sinceMs: performance.now(), reads: 0 };
    this.stuck.set(place, run);
    const seconds = (performance.now() - run.sinceMs) / 1000;
    if (++run.reads >= EMPTY_READS_MIN && seconds >= SILENCE_SECONDS_MAX) {
      throw new SilentStop(`reading ${place}, stays at offset ${offset} of ${end}`);
    }
  }
}
