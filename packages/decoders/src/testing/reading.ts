import { topicMapping } from '@tailrace/events';
import { pino } from 'pino';
import { vi, type TestContext } from 'vitest';
import { registryAccess } from '../registry/access.ts';
import { SchemaRegistry } from '../registry/schema-registry.ts';
import { Translator } from '../translator.ts';
import { mockRegistry } from './registry.ts';

/** Kafka's timestamp on every record here. */
export const SENT_AT = Date.UTC(2024, 2, 4, 7);

export async function connected(context: TestContext, authorization?: string, env = {}) {
  const mock = await mockRegistry(context, authorization);
  const lines: string[] = [];
  const logger = pino({ level: 'debug' }, { write: (line) => lines.push(line) });
  const registry = new SchemaRegistry(registryAccess(mock.url, env), logger);
  context.onTestFinished(() => registry.close());
  return { mock, registry, lines };
}

export function translate(
  mapping: object,
  value: unknown,
  key?: Buffer | string,
  registry?: SchemaRegistry,
) {
  const isBytes = value === null || Buffer.isBuffer(value);
  const record = {
    offset: 0,
    key: null,
    keyBytes: key === undefined ? null : Buffer.from(key),
    value: isBytes ? value : Buffer.from(typeof value === 'string' ? value : JSON.stringify(value)),
    timestamp: SENT_AT,
  };
  return new Translator(topicMapping.parse(mapping), registry).translate(record, {});
}

/** A record's events, and then the reasons for its rejections. */
export function read(...args: Parameters<typeof translate>) {
  const parsed = translate(...args);
  if (!parsed) throw new Error('It waits for a schema');
  return [
    ...parsed.arrivals.map(({ event }) => event),
    ...parsed.rejections.map(({ reason }) => reason),
  ];
}

export const readSoon = (...args: Parameters<typeof translate>) =>
  vi.waitFor(() => read(...args), { timeout: 20_000, interval: 10 });

/** `read`, with a registry of its own. */
export async function reader(context: TestContext) {
  const { registry, mock } = await connected(context);
  const read = (mapping: object, value: unknown, key?: Buffer) =>
    readSoon(mapping, value, key, registry);
  return Object.assign(read, { mock });
}

/** `read`, for payloads that a test spells out in hex, under a schema that it gives. */
export async function readerOf(context: TestContext, format: 'avro' | 'protobuf', schema: string) {
  const read = await reader(context);
  read.mock.replies.set('/schemas/ids/900', { schemaType: format.toUpperCase(), schema });
  // Protobuf's header goes on with a 0 for the file's first message.
  const header = format === 'avro' ? '0000000384' : '000000038400';
  return (mapping: object, payload: string) =>
    read({ format, ...mapping }, Buffer.from(header + payload.replaceAll(' ', ''), 'hex'));
}
