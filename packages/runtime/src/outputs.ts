import { weakMemo } from '@tailrace/basics';
import { isResult, type OutputEvent } from '@tailrace/events';
import type { Batch, Log, NewRecord, LogPosition } from '@tailrace/transport';
import { OUTPUT_TOPIC_NAMES, OUTPUT_TOPICS, UNARCHIVED } from './topics.ts';
import { VERSION } from './version.ts';

const WAIT_MS = 100;

/** Ends each event in the log, so that a later version can say why it derives another figure. */
const STAMP = `,"version":${JSON.stringify(VERSION)}}`;

/** Writing a result out costs as much as computing it, and it goes to both the log and the store. */
export const jsonOf = weakMemo((value: object) => JSON.stringify(value));

export async function publishOutputs(log: Log, events: readonly OutputEvent[]): Promise<void> {
  const byTopic = new Map<string, Required<NewRecord>[]>();
  const copies: NewRecord[] = [];
  for (const event of events) {
    const topic = OUTPUT_TOPICS[event.type];
    if (!byTopic.has(topic)) byTopic.set(topic, []);
    const key = event.type === 'rejected' ? 'rejected' : event.book;
    const value = Buffer.from(jsonOf(event).slice(0, -1) + STAMP);
    byTopic.get(topic)!.push({ key, value });
    if (isKeptForGood(event)) copies.push({ key: topic, value });
  }
  await Promise.all([...byTopic].map(([topic, records]) => log.publish(topic, records)));
  // Afterwards, so that whoever has read the output topics to their ends has all the copies before then.
  if (copies.length > 0) await log.append(UNARCHIVED, 0, copies);
}

function isKeptForGood(event: OutputEvent): boolean {
  return isResult(event) ? event.closeDate !== undefined : event.type !== 'rejected';
}

/** An event, and where it is in the log. */
export interface OutputRecord extends LogPosition {
  readonly event: OutputEvent;
  /** Of the Tailrace that published it. Formats 1 to 3 did not say. */
  readonly version?: string;
}

/** The output topics' present ends, from which to follow them. */
export async function outputEnds(log: Log): Promise<LogPosition[]> {
  const ends = OUTPUT_TOPIC_NAMES.map(async (topic) =>
    (await log.bounds(topic)).map(({ end }, partition) => ({ topic, partition, offset: end })),
  );
  return (await Promise.all(ends)).flat();
}

/** Every event from these positions on, repeats included, until the signal aborts. */
export async function* followOutputs(
  log: Log,
  from: readonly LogPosition[],
  signal: AbortSignal,
): AsyncGenerator<OutputEvent> {
  for await (const { records } of followOutputBatches(log, from, signal)) {
    yield* records.map(({ event }) => event).sort((a, b) => a.frame - b.frame);
  }
}

/** The same as each read returns them, in the order of the log, with the positions reached. */
export async function* followOutputBatches(
  log: Log,
  from: readonly LogPosition[],
  signal: AbortSignal,
): AsyncGenerator<{ records: OutputRecord[]; reached: readonly LogPosition[] }> {
  const reader = log.reader();
  try {
    for (let reached = from; !signal.aborted;) {
      const batches = await reader.read(reached, WAIT_MS);
      reached = reached.map((position, i) => ({ ...position, offset: batches[i]!.next }));
      yield { records: batches.flatMap((batch, i) => outputsIn(batch, reached[i]!)), reached };
    }
  } finally {
    await reader.close();
  }
}

/** Anyone can write to a topic. What is plainly not ours is passed over, or it would stop every start. */
export function outputsIn({ records }: Batch, { topic, partition }: LogPosition): OutputRecord[] {
  return records.flatMap(({ value, offset }) => {
    if (!value) return [];
    try {
      const { version, ...event } = JSON.parse(value.toString()) as OutputEvent;
      const isOurs = OUTPUT_TOPICS[event.type] === topic && Number.isInteger(event.frame);
      return isOurs ? [{ event, version, topic, partition, offset }] : [];
    } catch {
      return [];
    }
  });
}
