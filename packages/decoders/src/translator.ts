import {
  quote,
  type Arrival,
  type ParsedRecord,
  type Rejection,
  type Source,
  type TopicMapping,
} from '@tailrace/events';
import type { LogRecord } from '@tailrace/transport';
import { BadRecord, type Decoded } from './decoded.ts';
import { decodeJson, NotJson } from './formats/json.ts';
import { HEADER_BYTES, schemaIdOf } from './formats/wire.ts';
import { eventMapper } from './mapping/event.ts';
import type { SchemaRegistry } from './registry/schema-registry.ts';

/** As for our own topics: past this many, a record's bad events share one rejection. */
const REJECTIONS_MAX = 1000;
const REASON_LENGTH_MAX = 2000;

/** In base64 this many bytes fit what a rejection quotes. */
const QUOTED_BYTES_MAX = 1500;

export function needsRegistry({ format, key }: TopicMapping): boolean {
  return [format, key].some((each) => each === 'avro' || each === 'protobuf');
}

/** Turns the records of one of the firm's topics into our events, or into rejections that say why not. */
export class Translator {
  private readonly toEvent: ReturnType<typeof eventMapper>;

  constructor(
    private readonly mapping: TopicMapping,
    private readonly registry?: SchemaRegistry,
  ) {
    this.toEvent = eventMapper(mapping);
  }

  /** Undefined while a schema is on its way: ask again. */
  translate(record: LogRecord, source: Source): ParsedRecord | undefined {
    const { format } = this.mapping;
    let [part, bytes] = ['key', record.keyBytes];
    try {
      const key = this.decode(bytes, this.mapping.key);
      [part, bytes] = ['record', record.value];
      const body = this.decode(bytes, format);
      return key && body && this.map(body, key.value, record.timestamp, source);
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      const code = error instanceof NotJson ? 'not-json' : 'invalid-event';
      const reason = `The ${part} ${error.message}`.slice(0, REASON_LENGTH_MAX);
      const input = bytes!.toString(code === 'not-json' ? 'utf8' : 'base64', 0, QUOTED_BYTES_MAX);
      return { arrivals: [], rejections: [{ code, reason, source, input }] };
    }
  }

  private decode(
    bytes: Buffer | null | undefined,
    format: TopicMapping['key'],
  ): Decoded | undefined {
    if (!bytes) return { value: null };
    if (format === 'text') return { value: bytes.toString() };
    if (format === 'json') return decodeJson(bytes);

    const id = schemaIdOf(bytes);
    const schema = this.registry!.schema(id);
    if (!schema) return undefined;
    if (schema.format !== format) {
      throw new BadRecord(
        `has schema ${id}, which is ${schema.format}, and the desk says ${format}`,
      );
    }
    try {
      return schema.decode(bytes.subarray(HEADER_BYTES));
    } catch (error) {
      throw new BadRecord(`does not fit its schema, ${id}: ${(error as Error).message}`);
    }
  }

  /** An array holds an event in each item. */
  private map(
    { value, schema }: Decoded,
    $key: unknown,
    $timestamp: number,
    source: Source,
  ): ParsedRecord {
    const arrivals: Arrival[] = [];
    const rejections: Rejection[] = [];
    let unlisted = 0;
    const items: unknown[] = Array.isArray(value) ? value : [value];
    for (const [index, raw] of items.entries()) {
      const origin = Array.isArray(value) ? { ...source, index } : source;
      try {
        const event = this.toEvent({ $value: raw, $key, $timestamp, $schema: schema ?? null });
        if (event) arrivals.push({ event, source: origin, raw });
      } catch (error) {
        if (!(error instanceof BadRecord)) throw error;
        const reason = error.message.slice(0, REASON_LENGTH_MAX);
        if (rejections.length === REJECTIONS_MAX) unlisted += 1;
        else rejections.push({ code: 'invalid-event', reason, source: origin, input: quote(raw) });
      }
    }
    if (unlisted > 0) {
      const reason = `${unlisted} more events of this record are malformed`;
      rejections.push({ code: 'invalid-event', reason, source, input: quote(value) });
    }
    return { arrivals, rejections };
  }
}
