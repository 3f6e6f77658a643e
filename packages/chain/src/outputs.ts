import type { OutputEvent } from '@tailrace/events';
import type { Log, NewRecord, Position } from '@tailrace/transport';
import { toJson } from './format.ts';
import { OUTPUT_TOPICS } from './topics.ts';

const WAIT_MS = 100;

export async function publishOutputs(log: Log, events: readonly OutputEvent[]): Promise<void> {
  const byTopic = new Map<string, Required<NewRecord>[]>();
  for (const event of events) {
    const topic = OUTPUT_TOPICS[event.type];
    if (!byTopic.has(topic)) byTopic.set(topic, []);
    const key = event.type === 'rejected' ? 'rejected' : event.book;
    byTopic.get(topic)!.push({ key, value: toJson(event) });
  }
  await Promise.all([...byTopic].map(([topic, records]) => log.publish(topic, records)));
}

/** The output topics' present ends, from which to follow them. */
export async function outputEnds(log: Log): Promise<Position[]> {
  const ends = Object.values(OUTPUT_TOPICS).map(async (topic) =>
    (await log.bounds(topic)).map(({ end }, partition) => ({ topic, partition, offset: end })),
  );
  return (await Promise.all(ends)).flat();
}

/** Every event from these positions on, repeats included, until the signal aborts. */
export async function* followOutputs(
  log: Log,
  from: readonly Position[],
  signal: AbortSignal,
): AsyncGenerator<OutputEvent> {
  const reader = log.reader();
  try {
    for (let positions = from; !signal.aborted;) {
      const batches = await reader.read(positions, WAIT_MS);
      positions = positions.map((position, i) => ({ ...position, offset: batches[i]!.next }));
      const events = batches
        .flatMap(({ records }) => records)
        .flatMap(({ value }) => (value ? [JSON.parse(value.toString()) as OutputEvent] : []));
      yield* events.sort((a, b) => a.frame - b.frame);
    }
  } finally {
    await reader.close();
  }
}
