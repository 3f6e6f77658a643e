import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import type { Log, LogRecord } from '../log.ts';

export const text = (...values: string[]) => values.map((value) => ({ value: Buffer.from(value) }));

export const keyed = (key: string, value: string) => ({ key, value: Buffer.from(value) });

export const valuesOf = (records: readonly LogRecord[]) =>
  records.map(({ value }) => value?.toString());

export const numbered = (count: number) => Array.from({ length: count }, (_, n) => String(n));

/** The deadline only turns a hang into a failure. */
export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 45_000, interval: 20 });

/** Every record of a partition, from its start to its present end. */
export async function readAll(log: Log, topic: string, partition = 0) {
  const { start, end } = (await log.bounds(topic))[partition]!;
  const reader = log.reader();
  let records: LogRecord[] = [];
  for (let offset = start; offset < end;) {
    const [batch] = await reader.read([{ topic, partition, offset }], 100);
    records = records.concat(batch!.records);
    offset = batch!.next;
  }
  await reader.close();
  return records;
}

export async function temporaryFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'tailrace-test-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

export function closedAfterTest<T extends { close(): Promise<void> }>(resource: T) {
  onTestFinished(() => resource.close());
  return resource;
}

/** A logger that keeps its lines. */
export function recordingLogger(level = 'info') {
  const lines: { level: number; msg: string }[] = [];
  const logger = pino({ level }, { write: (line) => lines.push(JSON.parse(line)) });
  return { logger, lines };
}
