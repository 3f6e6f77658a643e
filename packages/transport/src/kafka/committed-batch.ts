import type { Batch, LogRecord } from '../log.ts';
import type { FetchedPartition } from './fetch.ts';
import { recordBatchesIn } from './record-batches.ts';

/** A fetch's committed records from `offset` on, without transaction markers. */
export async function committedBatch(fetched: FetchedPartition, offset: number): Promise<Batch> {
  const ahead = fetched.abortedTransactions.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const abortingProducers = new Set<bigint | undefined>();
  const records: LogRecord[] = [];
  let next = offset;

  for (const batch of await recordBatchesIn(fetched.bytes)) {
    next = Math.max(next, batch.next);
    while (ahead.length > 0 && ahead.at(-1)!.firstOffset < batch.next) {
      abortingProducers.add(ahead.pop()!.producerId);
    }
    if (batch.isControl) {
      if (batch.records.some(isAbortMarker)) abortingProducers.delete(batch.producerId);
    } else if (!abortingProducers.has(batch.producerId)) {
      for (const record of batch.records) if (record.offset >= offset) records.push(record);
    }
  }
  return { records, next, end: Math.max(next, fetched.lastStableOffset) };
}

/** A control record's key is two int16s: a version, then a type that is 0 for an abort. */
function isAbortMarker({ keyBytes }: LogRecord): boolean {
  return keyBytes?.readInt16BE(2) === 0;
}
