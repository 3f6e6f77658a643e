import { InputError } from '@tailrace/basics';
import { GatewayClient } from '@tailrace/client';
import type { EventInput, ParsedRecord } from '@tailrace/events';
import { feedRecords } from '@tailrace/importers';
import { recordsOf } from '@tailrace/replay';
import { SUBMISSIONS, TOPICS } from '@tailrace/runtime';
import { warnIfNoPipeline, withKafka, type KafkaFlags } from '../connections/brokers.ts';
import { explainRefusal, type GatewayFlags } from '../connections/gateway.ts';
import { readingOf, type ReadingFlags } from '../reading.ts';
import { print, warn } from '../terminal.ts';

/** No more of the feed than this is in memory at once. */
const BATCH_BYTES = 2 ** 20;

type Batch = { value: Buffer }[];

export async function run(
  files: string[],
  flags: KafkaFlags & GatewayFlags & ReadingFlags,
): Promise<void> {
  const feed = feedRecords(files, { reading: readingOf(flags), warn });
  let [count, recordCount] = [0, 0];
  for (const { arrivals, rejections } of feed) {
    const [fault] = rejections;
    if (fault) {
      const { file, line } = fault.source;
      throw new InputError(`${fault.reason}. Nothing was sent`, { file: file!, line });
    }
    recordCount += recordsOf(arrivals).length;
    count += arrivals.length;
  }

  if (flags.kafka === undefined) {
    await post(flags, batchesOf(feed), recordCount).catch(explainRefusal);
  } else if (count > 0) {
    await withKafka(flags.kafka, flags, async (log) => {
      await warnIfNoPipeline(log, flags.namespace);
      await log.ensure(TOPICS.filter(({ name }) => name === SUBMISSIONS.topic));
      for (const batch of batchesOf(feed)) {
        await log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, batch);
      }
    });
  }
  await print(`Sent ${count} ${count === 1 ? 'event' : 'events'}`);
}

function* batchesOf(feed: Iterable<ParsedRecord>): Generator<Batch> {
  let [batch, bytes]: [Batch, number] = [[], 0];
  for (const { arrivals } of feed) {
    for (const value of recordsOf(arrivals)) {
      batch.push({ value });
      bytes += value.length;
    }
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

async function post(flags: GatewayFlags, batches: Iterable<Batch>, total: number): Promise<void> {
  const client = new GatewayClient(flags);
  let sent = 0;
  for (const batch of batches) {
    for (const { value } of batch) {
      const events = JSON.parse(value.toString()) as EventInput[];
      await client.publish(events).catch((error: unknown) => {
        (error as Error).message += `. ${sent} of ${total} records were sent`;
        throw error;
      });
      sent += 1;
    }
  }
}
