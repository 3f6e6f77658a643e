import type { Frame } from '@tailrace/state';
import { openEmbeddedLog, type Log } from '@tailrace/transport';
import { onTestFinished } from 'vitest';
import { FrameReader, FrameWriter, GENESIS, type Link } from '../frame-chain.ts';
import { readToEnd } from '../read-to-end.ts';
import { FRAMES, TOPICS } from '../topics.ts';

export async function emptyLog() {
  const log = await openEmbeddedLog();
  onTestFinished(() => log.close());
  await log.ensure(TOPICS);
  return log;
}

/** A frame told apart by its time. `padding` is about how many bytes it takes. */
export function frameAt(number: number, time = number, padding = 0): Frame {
  const input = 'x'.repeat(padding);
  const rejections = padding ? [{ code: 'not-json', reason: '', source: {}, input } as const] : [];
  return { number, time, changes: [], rejections, cursors: [] };
}

/** A writer that stands at the end of the log. It writes its frames as one batch. */
export async function writerOn(log: Log) {
  const reader = new FrameReader(log, GENESIS);
  while (!reader.atEnd) await reader.read(0);
  const writer = new FrameWriter(log, reader);
  return (...frames: Frame[]) => {
    for (const frame of frames) writer.add(frame);
    return writer.flush();
  };
}

export async function validFrames(log: Log) {
  const reader = new FrameReader(log, GENESIS);
  const links: Link[] = [];
  while (!reader.atEnd) links.push(...(await reader.read(0)));
  return links.map(({ frame }) => frame);
}

export const timesIn = async (log: Log) => (await validFrames(log)).map(({ time }) => time);

/** The records that a lone writer makes of these frames, one batch each. */
export async function recordsOf(...frames: Frame[]) {
  const log = await emptyLog();
  const write = await writerOn(log);
  for (const frame of frames) await write(frame);
  const records = [];
  for await (const { key, value } of readToEnd(log, FRAMES))
    records.push({ key: key!, value: value! });
  return records;
}
