import { topicMapping } from '@tailrace/events';
import { cursorKey, State } from '@tailrace/state';
import { foreignTopic, OffsetOutOfRange, type Bounds, type LogPosition } from '@tailrace/transport';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { FirmTopics } from './firm-topics.ts';
import { Inputs } from './inputs.ts';

const topic = foreignTopic('quotes');
const EMPTY = { start: 0, end: 0 };

/** A restart of an ingest that has cursors in these partitions, on a topic that now has these bounds. */
async function restart(read: number[], partitions: Bounds[], expired = 'stop') {
  const state = new State();
  for (const partition of read) {
    const cursor = { topic, partition, offset: 0, stepsDone: 0 };
    state.cursors.set(cursorKey(cursor), cursor);
  }
  const boundsOf = (name: string) => (name === topic ? partitions : [EMPTY]);
  const batchAt = (position: LogPosition) => {
    const bounds = boundsOf(position.topic)[position.partition]!;
    if (position.offset < bounds.start) throw new OffsetOutOfRange(position, bounds);
    return { records: [], next: position.offset, end: bounds.end };
  };
  const log: any = {
    bounds: (name: string) => Promise.resolve(boundsOf(name)),
    reader: () => ({ read: (positions: LogPosition[]) => Promise.resolve(positions.map(batchAt)) }),
  };
  const fields = { symbol: 's', price: 'p', time: 't' };
  const mapping = topicMapping.parse({ type: 'tick', fields, expired });
  const desk: any = { topics: [['quotes', mapping]], locate: () => undefined };
  const logger = pino({ enabled: false });
  const firmTopics = new FirmTopics({ log, logger, desk });
  const inputs = new Inputs({ log, logger, firmTopics }, state);
  await inputs.startingCursors();
  await inputs.refresh();
  await inputs.fetch(0);
  return inputs;
}

test('records that expired from a partition before it was ever seen are lost input', async () => {
  const partitions = [EMPTY, { start: 5, end: 5 }];
  await expect(restart([0], partitions)).rejects.toThrow(
    'offsets 0 to 4 of partition 1 expired unread',
  );
  const inputs = await restart([0], partitions, 'skip');
  expect(inputs.peek(() => false)?.cursor).toMatchObject({ partition: 1, offset: 5 });
});

test('the loss of a partition shows, though one before it was never written to', async () => {
  await expect(restart([0, 2], [EMPTY, EMPTY])).rejects.toThrow('has 2 partitions, and had 3');
});
