// kafkajs's own encoders and decoders are the peer. A real broker shows only the latest versions.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { committedBatch } from './committed-batch.ts';
import { type FetchedPartition, fetchReplyIn } from './fetch.ts';

const protocol = (file: string) => createRequire(import.meta.url)(`kafkajs/src/protocol/${file}`);
const Encoder = protocol('encoder');
const [NONE, GZIP] = [0, 1];
const SENT_AT = Date.UTC(2024, 5, 3);

type Aborted = FetchedPartition['abortedTransactions'];

interface Sent {
  key: Buffer | null;
  value: Buffer | null;
  timestampDelta?: number;
  headers?: object;
}

async function batchOf(sent: Sent[], firstOffset: number, compression = NONE): Promise<Buffer> {
  const record = protocol('recordBatch/record/v0');
  const batch = await protocol('recordBatch/v0').RecordBatch({
    compression,
    firstOffset,
    firstTimestamp: SENT_AT,
    lastOffsetDelta: sent.length - 1,
    records: sent.map((each, offsetDelta) => record({ offsetDelta, ...each })),
  });
  return batch.buffer;
}

/** The batch as its producer would have sent it with this change, so with a right checksum. */
function altered(batch: Buffer, change: (batch: Buffer) => unknown): Buffer {
  change(batch);
  batch.writeUInt32BE(protocol('recordBatch/crc32C')(batch.subarray(21)), 17);
  return batch;
}

const read = (bytes: Buffer, offset: number, abortedTransactions: Aborted = []) =>
  committedBatch(
    { partition: 0, errorCode: 0, lastStableOffset: 0, abortedTransactions, bytes },
    offset,
  );
const [A, B] = ['a', 'b'].map((text) => ({ key: null, value: Buffer.from(text) })) as [Sent, Sent];

test('records are read back as they were written, whatever their sizes, times and headers', async () => {
  const bytes = fc.option(
    fc.uint8Array({ maxLength: 300, size: 'max' }).map((b) => Buffer.from(b)),
  );
  const sent = fc.record({
    key: bytes,
    value: bytes,
    timestampDelta: fc.integer({ min: -(2 ** 40), max: 2 ** 40 }),
    headers: fc.constantFrom({}, { trace: 'abc', source: 'feed' }),
  });
  const first = fc.integer({ min: 0, max: 2 ** 45 });
  const property = fc.asyncProperty(
    fc.array(sent, { minLength: 1 }),
    first,
    fc.constantFrom(NONE, GZIP),
    async (all, first, compression) => {
      const { records, next } = await read(await batchOf(all, first, compression), first);
      expect(next).toBe(first + all.length);
      expect(records).toEqual(
        all.map(({ key, value, timestampDelta }, i) => ({
          offset: first + i,
          key: key?.toString() ?? null,
          keyBytes: key,
          value,
          timestamp: SENT_AT + timestampDelta,
        })),
      );
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 100 });
});

test('a batch that is cut short anywhere is left for the next fetch', async () => {
  const [whole, last] = [await batchOf([A, B], 5), await batchOf([A], 7)];
  for (let length = 0; length < last.length; length++) {
    const batch = await read(Buffer.concat([whole, last.subarray(0, length)]), 6);
    expect(batch).toMatchObject({ records: [{ offset: 6 }], next: 7 });
  }
});

test.each([1, 3])('a batch of two records that says it has %i is refused', async (count) => {
  const bytes = altered(await batchOf([A, B], 5), (batch) => batch.writeInt32BE(count, 57));
  await expect(read(bytes, 5)).rejects.toThrow('the record batch at offset 5 is damaged');
});

test('a changed bit is noticed in every byte that the checksum covers', async () => {
  const whole = await batchOf([A, B], 5);
  for (let at = 17; at < whole.length; at++) {
    const bytes = Buffer.from(whole);
    bytes[at]! ^= 1;
    await expect(read(bytes, 5)).rejects.toThrow('the record batch at offset 5 is damaged');
  }
});

test.each([
  ['is damaged', (batch: Buffer) => batch.writeInt32BE(6, 8)],
  ['has the unknown format 3', (batch: Buffer) => batch.writeInt8(3, 16)],
  ['is compressed with the unknown codec 5', (batch: Buffer) => batch.writeInt16BE(5, 21)],
])('a batch whose header shows that it %s is refused', async (flaw, change) => {
  const bytes = altered(await batchOf([A], 5), change);
  await expect(read(bytes, 5)).rejects.toThrow(`the record batch at offset 5 ${flaw}`);
});

test('a compressed batch that compaction has emptied is passed', async () => {
  const bytes = altered(await batchOf([], 5), (batch) => {
    batch.writeInt16BE(GZIP, 21);
    batch.writeInt32BE(3, 23);
  });
  expect(await read(bytes, 6)).toMatchObject({ records: [], next: 9 });
});

test('only the aborted transactions are left out, where producers take turns', async () => {
  const [DATA, CONTROL] = [0x10, 0x30];
  const [ABORT, COMMIT] = [0, 1].map((type) => ({ ...A, key: Buffer.of(0, 0, 0, type) }));
  const log = [
    [7n, DATA, A],
    [8n, DATA, A],
    [-1n, 0, A],
    [7n, CONTROL, ABORT],
    [7n, DATA, A],
    [7n, CONTROL, COMMIT],
    [7n, DATA, A],
    [8n, CONTROL, COMMIT],
    [7n, CONTROL, ABORT],
  ] as const;
  const batches = log.map(async ([producerId, attributes, sent], offset) =>
    altered(await batchOf([sent!], offset), (batch) => {
      batch.writeInt16BE(attributes, 21);
      batch.writeBigInt64BE(producerId, 43);
    }),
  );
  const aborted = [6, 0].map((firstOffset) => ({ producerId: 7n, firstOffset }));
  const { records, next } = await read(Buffer.concat(await Promise.all(batches)), 0, aborted);
  expect([records.map(({ offset }) => offset), next]).toEqual([[1, 2, 4], 9]);
});

test('a fault of the whole reply is thrown', () => {
  const { buffer } = new Encoder().writeInt32(0).writeInt16(70).writeInt32(0).writeInt32(0);
  expect(() => fetchReplyIn(buffer, 11)).toThrow('fetch session ID was not found');
});

test('a null list of aborted transactions and null records read as empty', () => {
  const reply = new Encoder().writeInt32(0).writeInt32(1).writeString('ticks').writeInt32(1);
  reply.writeInt32(0).writeInt16(0).writeInt64(9).writeInt64(9).writeInt32(-1).writeInt32(-1);
  expect(fetchReplyIn(reply.buffer, 4).responses[0]!.partitions).toMatchObject([
    { abortedTransactions: [], bytes: Buffer.alloc(0) },
  ]);
});

test('messages from before Kafka 0.11 are read', async () => {
  const message = protocol('message')({ version: 1 });
  const entry = message({ timestamp: SENT_AT, key: 'k', value: 'old' });
  const { buffer } = new Encoder().writeInt64(3).writeInt32(entry.size()).writeEncoder(entry);
  expect(await read(Buffer.concat([buffer, await batchOf([A], 4)]), 3)).toMatchObject({
    records: [{ offset: 3, key: 'k', value: Buffer.from('old'), timestamp: SENT_AT }],
    next: 4,
  });
  expect(await read(Buffer.concat([await batchOf([A], 2), buffer]), 2)).toMatchObject({
    records: [{ offset: 2 }],
    next: 3,
  });
});

test.each([4, 5, 6, 7, 8, 9, 10, 11])(
  'a reply of version %i reads as in kafkajs',
  async (version) => {
    const bytes = await batchOf([A], 5);
    const reply = new Encoder().writeInt32(250);
    if (version >= 7) reply.writeInt16(0).writeInt32(0);
    reply.writeInt32(1).writeString('ticks').writeInt32(1);
    reply.writeInt32(2).writeInt16(6).writeInt64(9).writeInt64(8);
    if (version >= 5) reply.writeInt64(1);
    reply.writeInt32(1).writeInt64(77).writeInt64(4);
    if (version >= 11) reply.writeInt32(-1);
    reply.writeBytes(bytes);

    const theirs = await protocol(`requests/fetch/v${version}/response`).decode(reply.buffer);
    const { partition, errorCode, lastStableOffset, messages } = theirs.responses[0].partitions[0];
    expect(messages[0].offset).toBe('5');
    expect(fetchReplyIn(reply.buffer, version)).toEqual({
      clientSideThrottleTime: theirs.clientSideThrottleTime ?? 0,
      responses: [
        {
          topicName: 'ticks',
          partitions: [
            {
              partition,
              errorCode,
              lastStableOffset: Number(lastStableOffset),
              abortedTransactions: [{ producerId: 77n, firstOffset: 4 }],
              bytes,
            },
          ],
        },
      ],
    });
  },
);
