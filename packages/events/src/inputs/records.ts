import { parseInput, type InputEvent } from './inputs.ts';
import type { Rejection, Source } from '../outputs/outputs.ts';
import { describeProblem, type Checked, type Problem } from '@tailrace/basics';
import { isRecord } from '@tailrace/basics/fields';

/** A rejection quotes this much of its input; its source says where the rest is. */
const QUOTED_LENGTH_MAX = 2000;

/** Past this many, a record's malformed events share one rejection, so junk cannot flood the log. */
const REJECTIONS_MAX = 1000;

/** No event needs more than a tenth of this, and what copies or compares one recurses. */
const NESTING_MAX = 64;
const TOO_DEEP: Checked<never> = {
  ok: false,
  problems: [
    { path: [], message: `it has more than the limit of ${NESTING_MAX} levels of nesting` },
  ],
};

const NO_REJECTIONS: readonly Rejection[] = [];

/** An event, with what it takes to reject it later. */
export interface Arrival {
  readonly event: InputEvent;
  readonly source: Source;
  /** As it was sent. */
  readonly raw: unknown;
}

export interface ParsedRecord {
  readonly arrivals: readonly Arrival[];
  readonly rejections: readonly Rejection[];
}

/** Reads a Kafka record, an HTTP body or a line of a feed: one event, or an array of them. */
export function parseRecord(text: string, source: Source, defaultType?: 'tick'): ParsedRecord {
  let body: unknown;
  try {
    body = JSON.parse(text.startsWith('\uFEFF') ? text.slice(1) : text);
  } catch (error) {
    // Python writes these unless it is told not to.
    const hint = /:\s*-?(NaN|Infinity)\b/.test(text)
      ? '. JSON has no NaN or Infinity; leave that event out'
      : '';
    const reason = `The record is not JSON: ${(error as Error).message}${hint}`;
    return { arrivals: [], rejections: [{ code: 'not-json', reason, source, input: cut(text) }] };
  }

  if (Array.isArray(body)) return parseItems(body, text, source, defaultType);
  const parsed = parseItem(body, defaultType);
  return parsed.ok
    ? { arrivals: [{ event: parsed.value, source, raw: body }], rejections: NO_REJECTIONS }
    : { arrivals: [], rejections: [malformed(body, parsed.problems, source)] };
}

function parseItems(
  items: readonly unknown[],
  text: string,
  source: Source,
  defaultType?: 'tick',
): ParsedRecord {
  const arrivals: Arrival[] = [];
  const rejections: Rejection[] = [];
  let unlisted = 0;
  for (let index = 0; index < items.length; index++) {
    const raw = items[index];
    const isPastListing = rejections.length === REJECTIONS_MAX;
    if (isPastListing && !mayBeEvent(raw)) {
      unlisted += 1;
      continue;
    }
    const origin = sourceOfItem(source, index);
    const parsed = parseItem(raw, defaultType);
    if (parsed.ok) {
      arrivals.push({ event: parsed.value, source: origin, raw });
    } else if (isPastListing) {
      unlisted += 1;
    } else {
      rejections.push(malformed(raw, parsed.problems, origin));
    }
  }
  if (unlisted > 0) {
    const reason = `${unlisted} more events of this record are malformed`;
    rejections.push({ code: 'invalid-event', reason, source, input: cut(text) });
  }
  return { arrivals, rejections };
}

function parseItem(raw: unknown, defaultType?: 'tick'): Checked<InputEvent> {
  return isDeeperThan(NESTING_MAX, raw) ? TOO_DEEP : parseInput(raw, defaultType);
}

function malformed(raw: unknown, problems: readonly Problem[], source: Source): Rejection {
  const reason = cut(problems.map(describeProblem).join('; '));
  return { code: 'invalid-event', reason, source, input: quote(raw) };
}

/**
 * The shortest event has two keys, such as a symbol and a price. A record can hold 300,000 items
 * with fewer, and the schemas would take seconds to refuse them all.
 */
function mayBeEvent(item: unknown): boolean {
  return isRecord(item) && Object.keys(item).length >= 2;
}

/** Spelled out, since a spread here costs as much as parsing the tick. */
function sourceOfItem(
  { topic, partition, offset, receipt, file, line }: Source,
  index: number,
): Source {
  return { topic, partition, offset, receipt, file, line, index } satisfies Record<
    keyof Source,
    unknown
  >;
}

export function quote(raw: unknown): string {
  try {
    return cut(JSON.stringify(raw));
  } catch {
    // JSON.parse accepts deeper nesting than JSON.stringify can write.
    return '(nested too deeply to quote)';
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  for (const key in value) if (isDeeperThan(levels - 1, value[key as keyof object])) return true;
  return false;
}

function cut(text: string): string {
  return text.length > QUOTED_LENGTH_MAX ? `${text.slice(0, QUOTED_LENGTH_MAX)}…` : text;
}
