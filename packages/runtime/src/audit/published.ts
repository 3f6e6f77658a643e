// The events that went out, from the log's topics or else from the archive.
import {
  definitionSchemas,
  type AlertEvent,
  type ChangeEvent,
  type Limit,
  type OutputEvent,
  type ResultEvent,
} from '@tailrace/events';
import { cursorKey, type State } from '@tailrace/state';
import type { LogReader, LogPosition } from '@tailrace/transport';
import { outputsIn } from '../outputs.ts';
import { FRAMES, OUTPUT_TOPICS } from '../topics.ts';
import type { AuditRecords } from './records.ts';

/** Most questions are about the recent past, so a topic is read from its end, in growing strides. */
const STRIDE_MIN = 256;
const STRIDE_MAX = 65_536;
const WAIT_MS = 100;

type OfType<Type> = Extract<OutputEvent, { type: Type }>;

/** Either may be infinite. */
export interface UpTo {
  readonly frame: number;
  readonly time: number;
}

export interface LastResult {
  readonly event?: ResultEvent;
  /** Why the result that was in force may be a later one, or why there is none. */
  readonly doubt?: string;
}

/** For a moment that `isRecent`, the log is worth reading through, as it has the results that the archive thins out. */
export async function lastResult(
  records: AuditRecords,
  { type, book }: Pick<ResultEvent, 'type' | 'book'>,
  upTo: UpTo,
  isRecent: boolean,
): Promise<LastResult> {
  const logged = await lastLogged(records, { type, book, isUnarchivedOnly: !isRecent }, (event) =>
    isUpTo(event, upTo),
  );
  if (logged || !records.archive) return { event: logged };
  const archived = records.note(records.archive.resultAt(type, book, upTo.time, upTo.frame));
  if (archived.found === 'none') return {};
  if (archived.found === 'hidden') return { doubt: archived.reason };
  const { event } = archived;
  return archived.found === 'in-force' || event.frame === upTo.frame
    ? { event }
    : { event, doubt: archived.reason };
}

export async function publishedAlert(
  records: AuditRecords,
  id: string,
): Promise<AlertEvent | undefined> {
  const frame = parseInt(id);
  if (!Number.isSafeInteger(frame)) return undefined;
  // Taking any older alert too ends the search there, and not at the start of the archive.
  const page = await records.archive?.alerts({
    before: `${frame + 1}:`,
    count: 1,
    keep: (event) => event.frame < frame || (event.type === 'alert' && event.id === id),
  });
  const [archived] = page ? records.note(page).items : [];
  if (archived?.type === 'alert' && archived.id === id) return archived;
  const isUnarchivedOnly = records.damaged.length === 0;
  return lastLogged(records, { type: 'alert', isUnarchivedOnly }, (each) => each.id === id);
}

/**
 * A limit's terms at a moment whose state is gone, by the archive's log of changes. The limits that a
 * pipeline starts with have no entry there, so one that never changed is taken from an archived state.
 */
export async function archivedLimit(
  records: AuditRecords,
  id: string,
  upTo: UpTo,
  archivedState: () => Promise<State>,
): Promise<Limit | undefined> {
  const { archive } = records;
  if (!archive) return undefined;
  const isEarlier = (event: ChangeEvent): boolean => isUpTo(event, upTo);
  const earlier = await archive.changes({ to: upTo.time, count: 1, keep: isEarlier });
  const { items, damaged } = records.note(
    await archive.changes({
      count: Infinity,
      keep: ({ kind, subject, status }) =>
        kind === 'limit' && subject === id && status === 'applied',
    }),
  );
  // A change may be missing from before the archive began, from a gap, or in a damaged file.
  const hasGap = archive.head!.gaps.some(({ what }) => what === FRAMES);
  if (earlier.items.length === 0 || hasGap || damaged.length > 0) return undefined;
  if (items.length === 0) return (await archivedState()).catalogue.defined.limit.get(id);
  const last = items.find(isEarlier);
  return definitionSchemas.limit.safeParse(last ? last.after : items.at(-1)!.before).data;
}

function isUpTo({ frame, time }: { frame: number; time: string }, upTo: UpTo): boolean {
  return frame <= upTo.frame && Date.parse(time) <= upTo.time;
}

/** `book` spares parsing the other books' events. */
async function lastLogged<Type extends OutputEvent['type']>(
  { log, archive }: AuditRecords,
  { type, book, isUnarchivedOnly }: { type: Type; book?: string; isUnarchivedOnly: boolean },
  isWanted: (event: OfType<Type>) => boolean,
): Promise<OfType<Type> | undefined> {
  if (!log) return undefined;
  const topic = OUTPUT_TOPICS[type];
  const archivedTo = isUnarchivedOnly ? archive?.head?.positions : undefined;
  const reader = log.reader();
  try {
    for (const [partition, bounds] of (await log.bounds(topic)).entries()) {
      const start = Math.max(bounds.start, archivedTo?.[cursorKey({ topic, partition })] ?? 0);
      for (let [to, stride] = [bounds.end, STRIDE_MIN]; to > start;) {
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
  from: LogPosition,
  to: number,
  book: string | undefined,
): Promise<OutputEvent[]> {
  const events: OutputEvent[] = [];
  for (let { offset } = from; offset < to;) {
    const batch = (await reader.read([{ ...from, offset }], WAIT_MS))[0]!;
    const records = batch.records.filter(
      (each) => each.offset < to && each.key === (book ?? each.key),
    );
    for (const { event, version } of outputsIn({ ...batch, records }, from))
      events.push({ ...event, version });
    offset = batch.next;
  }
  return events;
}
