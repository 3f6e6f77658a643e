// The records in a fetched partition's bytes. The layouts are those of "Message Format" in Kafka's documentation.
import Decoder from 'kafkajs/src/protocol/decoder.js';
import compression from 'kafkajs/src/protocol/message/compression/index.js';
import decodeMessageSet from 'kafkajs/src/protocol/messageSet/decoder.js';
import type { LogRecord } from '../log.ts';

/** Where each field of a batch starts. Its length counts the bytes from `leaderEpoch` on. */
const AT = {
  baseOffset: 0,
  length: 8,
  leaderEpoch: 12,
  magic: 16,
  attributes: 21,
  lastOffsetDelta: 23,
  baseTimestamp: 27,
  maxTimestamp: 35,
  producerId: 43,
  count: 57,
  records: 61,
};
const ATTRIBUTES = { logAppendTime: 0x08, transactional: 0x10, control: 0x20 };
/** The format since Kafka 0.11. */
const MAGIC = 2;

export interface RecordBatch {
  readonly records: readonly LogRecord[];
  /** The offset after the batch. Compaction can remove its last records, or all of them. */
  readonly next: number;
  /** Set if the batch is part of a transaction. */
  readonly producerId?: bigint;
  /** It holds a transaction's marker, and no data. */
  readonly isControl?: boolean;
}

/** The whole batches. A fetch's size limit may cut the last one short. */
export async function recordBatchesIn(bytes: Buffer): Promise<RecordBatch[]> {
  if (bytes.length > AT.magic && bytes[AT.magic] !== MAGIC) return [await oldMessagesIn(bytes)];
  const batches: RecordBatch[] = [];
  for (let start = 0; bytes[start + AT.magic] === MAGIC;) {
    const end = start + AT.leaderEpoch + bytes.readUInt32BE(start + AT.length);
    if (end > bytes.length) break;
    const batch = bytes.subarray(start, end);
    const codec = compression.lookupCodecByAttributes(batch.readInt16BE(AT.attributes));
    const body = batch.subarray(AT.records);
    const isCompressed = codec !== null && batch.readInt32BE(AT.count) > 0;
    batches.push(batchOf(batch, isCompressed ? await codec.decompress(body) : body));
    start = end;
  }
  return batches;
}

function batchOf(header: Buffer, body: Buffer): RecordBatch {
  const attributes = header.readInt16BE(AT.attributes);
  const baseOffset = Number(header.readBigInt64BE(AT.baseOffset));
  const hasOneTime = (attributes & ATTRIBUTES.logAppendTime) !== 0;
  const time = Number(header.readBigInt64BE(hasOneTime ? AT.maxTimestamp : AT.baseTimestamp));

  const fields = new Fields(body);
  const records: LogRecord[] = [];
  for (let left = header.readInt32BE(AT.count); left > 0; left--) {
    const end = fields.varint() + fields.at;
    fields.at += 1; // Attributes, of which none is in use
    const timeDelta = fields.varint();
    const offset = baseOffset + fields.varint();
    const keyBytes = fields.bytes();
    const value = fields.bytes();
    if (fields.at > end || end > body.length)
      throw new Error(`the record batch at offset ${baseOffset} is damaged`);
    const timestamp = hasOneTime ? time : time + timeDelta;
    records.push({ offset, key: keyBytes && keyBytes.toString(), keyBytes, value, timestamp });
    fields.at = end; // Past the headers
  }
  return {
    records,
    next: baseOffset + header.readInt32BE(AT.lastOffsetDelta) + 1,
    producerId:
      attributes & ATTRIBUTES.transactional ? header.readBigInt64BE(AT.producerId) : undefined,
    isControl: (attributes & ATTRIBUTES.control) !== 0,
  };
}

/** Reads the fields of records in turn. */
class Fields {
  at = 0;

  constructor(private readonly body: Buffer) {}

  /** Seven bits to a byte, lowest first, and the very lowest is the sign. */
  varint(): number {
    let byte = this.body[this.at++]!;
    const isNegative = (byte & 1) === 1;
    let size = (byte & 0x7f) >> 1;
    for (let scale = 64; byte >= 0x80; scale *= 128) {
      byte = this.body[this.at++]!;
      size += (byte & 0x7f) * scale;
    }
    return isNegative ? -1 - size : size;
  }

  bytes(): Buffer | null {
    const length = this.varint();
    return length < 0 ? null : this.body.subarray(this.at, (this.at += length));
  }
}

/** A topic can still hold what was written before Kafka 0.11, which had no transactions. */
async function oldMessagesIn(bytes: Buffer): Promise<RecordBatch> {
  const messages = await decodeMessageSet(new Decoder(bytes), bytes.length);
  const records = messages.map(({ offset, key, value, timestamp = 0 }) => ({
    offset: Number(offset),
    key: key && key.toString(),
    keyBytes: key,
    value,
    timestamp: Number(timestamp),
  }));
  return { records, next: (records.at(-1)?.offset ?? -1) + 1 };
}
