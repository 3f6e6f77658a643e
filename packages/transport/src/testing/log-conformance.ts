import { expect, test } from 'vitest';
import { type Log, LogClosed, OffsetOutOfRange, RECORD_BYTES_MAX } from '../log.ts';
import {
  closedAfterTest,
  eventually,
  keyed,
  numbered,
  readAll,
  text,
  valuesOf,
} from './helpers.ts';

/** Longer than a test may take, so a read that is not woken fails its test. */
const FOR_EVER_MS = 600_000;

const at = (offset: number, partition = 0) => ({ topic: 't', partition, offset });
const largest = (fill: number) => ({ value: Buffer.alloc(RECORD_BYTES_MAX, fill) });

/** What every log must do. `open` gives a new, empty one each time. */
export function logConformance(open: () => Log | Promise<Log>) {
  async function withTopic(partitions = 1) {
    const log = closedAfterTest(await open());
    await log.ensure([{ name: 't', partitions, keep: 'until-trimmed' }]);
    return log;
  }

  test('gives back what was appended, with offsets, keys and times', async () => {
    const log = await withTopic(2);
    const before = Date.now();
    expect(await log.append('t', 1, [keyed('clé', 'a'), ...text('')])).toBe(0);
    expect(await log.append('t', 1, [keyed('', 'c')])).toBe(2);
    expect(await log.append('t', 1, [])).toBe(3);

    const [second, first] = await log.reader().read([at(0, 1), at(0, 0)], 0);
    expect(first).toEqual({ records: [], next: 0, end: 0 });
    expect(second).toMatchObject({ next: 3, end: 3 });
    expect(second!.records).toMatchObject([
      { offset: 0, key: 'clé', value: Buffer.from('a') },
      { offset: 1, key: null, value: Buffer.alloc(0) },
      { offset: 2, key: '', value: Buffer.from('c') },
    ]);
    expect(second!.records[0]!.timestamp).toBeGreaterThanOrEqual(before);
    expect(await log.bounds('t')).toEqual([
      { start: 0, end: 0 },
      { start: 0, end: 3 },
    ]);
  });

  test('reads from the middle of an append', async () => {
    const log = await withTopic();
    await log.append('t', 0, text('a', 'b', 'c'));
    const [batch] = await log.reader().read([at(2)], 0);
    expect(valuesOf(batch!.records)).toEqual(['c']);
  });

  test('leaves an existing topic as it is', async () => {
    const log = await withTopic();
    await log.append('t', 0, text('a'));
    await log.ensure([{ name: 't', partitions: 3, keep: 'recent' }]);
    expect(await log.bounds('t')).toEqual([{ start: 0, end: 1 }]);
  });

  test('keeps overlapping appends in order, whatever their size', async () => {
    const log = await withTopic();
    const appends = [['a'], numbered(2500), ['b', 'c'], numbered(700)];
    const offsets = await Promise.all(appends.map((each) => log.append('t', 0, text(...each))));
    expect(offsets).toEqual([0, 1, 2501, 2503]);
    expect(valuesOf(await readAll(log, 't'))).toEqual(appends.flat());
  });

  test('takes the largest records, bounds a batch of them, and refuses a larger one', async () => {
    const log = await withTopic();
    const tooLarge = { value: Buffer.alloc(RECORD_BYTES_MAX + 1) };
    await expect(log.append('t', 0, [...text('a'), tooLarge])).rejects.toThrow(/1000001 bytes/);
    expect(await log.append('t', 0, [0, 1, 2, 3, 4, 5].map(largest))).toBe(0);

    const [batch] = await log.reader().read([at(0)], 0);
    expect(batch!.next).toBeLessThan(batch!.end);
    const records = await readAll(log, 't');
    expect(records.filter(({ value }, n) => value!.equals(largest(n).value))).toHaveLength(6);
  });

  test('publishes each key to one partition, in order', async () => {
    const log = await withTopic(3);
    const keys = numbered(20);
    await Promise.all(
      ['first', 'second'].map((value) =>
        log.publish(
          't',
          keys.map((key) => keyed(key, value)),
        ),
      ),
    );
    const partitions = await Promise.all([0, 1, 2].map((index) => readAll(log, 't', index)));
    for (const records of partitions) {
      expect(records).not.toEqual([]);
      for (const { key } of records) {
        expect(valuesOf(records.filter((each) => each.key === key))).toEqual(['first', 'second']);
      }
    }
    expect(partitions.flat()).toHaveLength(40);
  });

  test('wakes a waiting read, which holds up no other', async () => {
    const log = await withTopic(2);
    const waiting = log.reader().read([at(0, 0), at(0, 1)], FOR_EVER_MS);
    expect(await log.reader().read([at(0)], 50)).toEqual([{ records: [], next: 0, end: 0 }]);
    await log.append('t', 1, text('a'));
    expect((await waiting).map(({ records }) => valuesOf(records))).toEqual([[], ['a']]);
  });

  test('refuses to read past the end', async () => {
    const log = await withTopic();
    await log.append('t', 0, text('a'));
    const error = await log
      .reader()
      .read([at(2)], 0)
      .catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(OffsetOutOfRange);
    expect(error).toMatchObject({ position: at(2), bounds: { start: 0, end: 1 } });
  });

  test('trims only what lies before the offset, and refuses to read it', async () => {
    const log = await withTopic();
    await log.append('t', 0, [0, 1, 2, 3].map(largest));
    await log.trim('t', 0, 3);
    const { start } = (await log.bounds('t'))[0]!;
    expect(start).toBeGreaterThan(0);
    expect(start).toBeLessThanOrEqual(3);
    const reader = log.reader();
    await expect(reader.read([at(0)], 0)).rejects.toThrow(OffsetOutOfRange);
    expect((await reader.read([at(3)], 0))[0]).toMatchObject({ next: 4 });

    await log.trim('t', 0, 1);
    await log.trim('t', 0, 99);
    expect(await log.append('t', 0, text('a'))).toBe(4);
  });

  test('rejects what waiting cannot cure, and carries on', async () => {
    const log = await withTopic();
    await log.ensure([{ name: 'latest', partitions: 1, keep: 'latest-by-key' }]);
    await Promise.all([
      expect(log.bounds('missing')).rejects.toThrow(/missing/),
      expect(log.append('missing', 0, text('a'))).rejects.toThrow(/missing/),
      expect(log.append('t', 1, text('a'))).rejects.toThrow(/partition 1/),
      expect(log.reader().read([at(0, 1)], 0)).rejects.toThrow(/partition 1/),
      expect(log.append('latest', 0, text('no key'))).rejects.toThrow(/latest/),
      expect(log.ensure([{ name: 'a/b', partitions: 1, keep: 'recent' }])).rejects.toThrow(/a\/b/),
    ]);
    expect(await log.append('t', 0, text('a'))).toBe(0);
    expect(log.reachable).toBe(true);
  });

  test('shares partitions among members, and tells each only of changes', async () => {
    const log = await withTopic(2);
    const heard: (readonly number[])[][] = [[], [], []];
    const join = (n: number) => log.join('g', 't', (share) => heard[n]!.push(share));
    const first = await join(0);
    expect(heard).toEqual([[[0, 1]], [], []]);
    await join(1);
    await join(2);
    await eventually(() => expect(heard).toEqual([[[0, 1], [0]], [[1]], [[]]]));
    await first.leave();
    await eventually(() =>
      expect(heard).toEqual([
        [[0, 1], [0]],
        [[1], [0]],
        [[], [1]],
      ]),
    );
  });

  test('rejects waiting and later calls once closed', async () => {
    const log = await withTopic();
    const [own, other] = [log.reader(), log.reader()];
    const waits = [own, other].map((reader) =>
      reader.read([at(0)], FOR_EVER_MS).catch((error: unknown) => error),
    );
    await log.reader().read([at(0)], 20);
    await own.close();
    expect(await waits[0]).toBeInstanceOf(LogClosed);
    await log.close();
    expect(await waits[1]).toBeInstanceOf(LogClosed);
    await expect(log.append('t', 0, text('a'))).rejects.toThrow(LogClosed);
    await expect(log.bounds('t')).rejects.toThrow(LogClosed);
    await expect(log.reader().read([at(0)], 0)).rejects.toThrow(LogClosed);
    await expect(log.join('g', 't', () => undefined)).rejects.toThrow(LogClosed);
  });
}
