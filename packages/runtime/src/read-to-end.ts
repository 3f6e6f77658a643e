import type { Log, LogRecord } from '@tailrace/transport';

const WAIT_MS = 100;

/** One partition's records, from an offset (or its start) up to its end as of now. */
export async function* readToEnd(
  log: Log,
  topic: string,
  from?: number,
  partition = 0,
): AsyncGenerator<LogRecord> {
  const { start, end } = (await log.bounds(topic))[partition]!;
  const reader = log.reader();
  try {
    for (let offset = from ?? start; offset < end;) {
      const { records, next } = (await reader.read([{ topic, partition, offset }], WAIT_MS))[0]!;
      yield* records;
      offset = next;
    }
  } finally {
    await reader.close();
  }
}
