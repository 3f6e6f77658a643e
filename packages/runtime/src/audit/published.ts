import type { OutputEvent } from '@tailrace/events';
import type { Log, LogReader, Position } from '@tailrace/transport';
import { outputsIn } from '../outputs.ts';
import { OUTPUT_TOPICS } from '../topics.ts';

/** Most questions are about the recent past, so a topic is read from its end, in growing strides. */
const STRIDE_MIN = 256;
const STRIDE_MAX = 65_536;
const WAIT_MS = 100;

type OfType<Type> = Extract<OutputEvent, { type: Type }>;

/** The last event that went out and is wanted, if its topic still has it. `book` spares parsing the rest. */
export async function lastPublished<Type extends OutputEvent['type']>(
  log: Log,
  { type, book }: { type: Type; book?: string },
  isWanted: (event: OfType<Type>) => boolean,
): Promise<OfType<Type> | undefined> {
  const topic = OUTPUT_TOPICS[type];
  const reader = log.reader();
  try {
    for (const [partition, { start, end }] of (await log.bounds(topic)).entries()) {
      for (let [to, stride] = [end, STRIDE_MIN]; to > start;) {
        const offset = Math.max(start, to - stride);
        const events = await eventsBetween(reader, { topic, partition, offset }, to, book);
        const found = events.findLast(
          (event): event is OfType<Type> => event.type === type && isWanted(event as OfType<Type>),
        );
        if (found) return found;
        [to, stride] = [offset, Math.min(2 * stride, STRIDE_MAX)];
      }
    }
    return undefined;
  } finally {
    await reader.close();
  }
}

async function eventsBetween(
  reader: LogReader,
  from: Position,
  to: number,
  book: string | undefined,
): Promise<OutputEvent[]> {
  const events: OutputEvent[] = [];
  for (let { offset } = from; offset < to;) {
    const batch = (await reader.read([{ ...from, offset }], WAIT_MS))[0]!;
    const records = batch.records.filter(
      (each) => each.offset < to && each.key === (book ?? each.key),
    );
    for (const { event } of outputsIn({ ...batch, records }, from)) events.push(event);
    offset = batch.next;
  }
  return events;
}
