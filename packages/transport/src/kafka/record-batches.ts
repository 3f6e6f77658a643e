// The records in a fetched partition's bytes. The layouts are those of "Message Format" in Kafka's documentation.
import Decoder from 'kafkajs/src/protocol/decoder.js';
import compression from 'kafkajs/src/protocol/message/compression/index.js';
import decodeMessageSet from 'kafkajs/src/protocol/messageSet/decoder.js';
import crc32C from 'kafkajs/src/protocol/recordBatch/crc32C/index.js';
import type { LogRecord } from '../log.ts';

/** Where each field of a batch starts. Its length counts the bytes from `leaderEpoch` on. */
const AT = {
  baseOffset: 0,
  length: 8,
  leaderEpoch: 12,
  magic: 16,
  checksum: 17,
  attributes: 21,
  lastOffsetDelta: 23,
  baseTimestamp: 27,
  maxTimestamp: 35,
  producerId: 43,
  count: 57,
  records: 61,
};
const ATTRIBUTES = { codec: 0x07, logAppendTime: 0x08, transactional: 0x10, control: 0x20 };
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

/**
 * The whole batches, up to a change of format. A fetch's size limit may cut the last one short.
 * @throws Error if a batch is damaged, or has a format or a codec that we do not know
 */
export async function recordBatchesIn(bytes: Buffer): Promise<RecordBatch[]> {
  const magic = bytes[AT.magic] ?? MAGIC;
  if (magic > MAGIC) throw faultIn(bytes, `has the unknown format ${magic}`);
  if (magic < MAGIC) return [await oldMessagesIn(bytes)];
  const batches: RecordBatch[] = [];
  for (let start = 0; bytes[start + AT.magic] === MAGIC;) {
    const end = start + AT.leaderEpoch + bytes.readUInt32BE(start + AT.length);
    if (end > bytes.length) break;
    const batch = bytes.subarray(start, end);
    if (!isIntact(batch)) throw faultIn(batch, 'is damaged');
    batches.push(batchOf(batch, await bodyOf(batch)));
    start = end;
  }
  return batches;
}

/** A broker sends what its disk holds without checking it, and a changed digit is still a price. */
function isIntact(batch: Buffer): boolean {
  if (batch.length < AT.records) return false;
  return crc32C(batch.subarray(AT.attributes)) === batch.readUInt32BE(AT.checksum);
}

function bodyOf(batch: Buffer): Buffer | Promise<Buffer> {
  const body = batch.subarray(AT.records);
  const codecId = batch.readInt16BE(AT.attributes) & ATTRIBUTES.codec;
  if (codecId === 0 || batch.readInt32BE(AT.count) === 0) return body;
  const codec = compression.lookupCodecByAttributes(codecId);
  if (!codec) throw faultIn(batch, `is compressed with the unknown codec ${codecId}`);
  return codec.decompress(body);
}

function faultIn(batch: Buffer, flaw: string): Error {
  return new Error(`the record batch at offset ${batch.readBigInt64BE(AT.baseOffset)} ${flaw}`);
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
    if (fields.at > end || end > body.length) throw faultIn(header, 'is damaged');
    const timestamp = hasOneTime ? time : time + timeDelta;
    records.push({ offset, key: keyBytes && keyBytes.toString(), keyBytes, value, timestamp });
    fields.at = end; // Past the headers
  }
  if (records.length > 0 && fields.at < body.length) throw faultIn(header, 'is damaged');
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
