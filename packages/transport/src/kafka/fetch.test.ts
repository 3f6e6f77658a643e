// kafkajs's own encoders and decoders are the peer. A real broker shows only the latest versions.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { committedBatch } from './committed-batch.ts';
import { fetchReplyIn } from './fetch.ts';

const protocol = (file: string) => createRequire(import.meta.url)(`kafkajs/src/protocol/${file}`);
const Encoder = protocol('encoder');
const [NONE, GZIP] = [0, 1];
const SENT_AT = Date.UTC(2024, 5, 3);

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

const read = (bytes: Buffer, offset: number) =>
  committedBatch(
    { partition: 0, errorCode: 0, lastStableOffset: 0, abortedTransactions: [], bytes },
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

test('a batch with fewer records than it says is refused', async () => {
  const bytes = await batchOf([A], 5);
  bytes.writeInt32BE(2, 57);
  await expect(read(bytes, 5)).rejects.toThrow('the record batch at offset 5 is damaged');
});

test('messages from before Kafka 0.11 are read', async () => {
  const message = protocol('message')({ version: 1 });
  const entry = message({ timestamp: SENT_AT, key: 'k', value: 'old' });
  const { buffer } = new Encoder().writeInt64(3).writeInt32(entry.size()).writeEncoder(entry);
  expect(await read(Buffer.concat([buffer, await batchOf([A], 4)]), 3)).toMatchObject({
    records: [{ offset: 3, key: 'k', value: Buffer.from('old'), timestamp: SENT_AT }],
    next: 4,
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
