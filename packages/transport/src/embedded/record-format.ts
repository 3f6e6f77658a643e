/**
 * A record's bytes, the same in memory and on disk. Numbers are little-endian.
 *
 *     0  u32  CRC-32 of all that follows it
 *     4  u32  size of the whole record
 *     8  f64  offset
 *    16  f64  timestamp
 *    24  i32  size of the key, or -1 for none
 *    28       key in UTF-8, then value
 */
import { crc32 } from 'node:zlib';
import type { LogRecord, NewRecord } from '../log.ts';

const SIZE = 4;
const OFFSET = 8;
const TIMESTAMP = 16;
const KEY_SIZE = 24;
const KEY = 28;

export function encodeRecords(
  records: readonly NewRecord[],
  firstOffset: number,
  timestamp: number,
): Buffer {
  let total = 0;
  for (const { key, value } of records) total += KEY + Buffer.byteLength(key ?? '') + value.length;

  const bytes = Buffer.allocUnsafe(total);
  let at = 0;
  for (const [index, { key, value }] of records.entries()) {
    const keySize = bytes.write(key ?? '', at + KEY);
    const size = KEY + keySize + value.length;
    bytes.writeUInt32LE(size, at + SIZE);
    bytes.writeDoubleLE(firstOffset + index, at + OFFSET);
    bytes.writeDoubleLE(timestamp, at + TIMESTAMP);
    bytes.writeInt32LE(key === undefined ? -1 : keySize, at + KEY_SIZE);
    bytes.set(value, at + KEY + keySize);
    bytes.writeUInt32LE(crc32(bytes.subarray(at + SIZE, at + size)), at);
    at += size;
  }
  return bytes;
}

/** The value is a view of `bytes`, not a copy. */
export function recordAt(bytes: Buffer, at: number): LogRecord {
  const keySize = bytes.readInt32LE(at + KEY_SIZE);
  const valueAt = at + KEY + Math.max(keySize, 0);
  return {
    offset: offsetAt(bytes, at),
    key: keySize < 0 ? null : bytes.toString('utf8', at + KEY, valueAt),
    value: bytes.subarray(valueAt, at + sizeAt(bytes, at)),
    timestamp: bytes.readDoubleLE(at + TIMESTAMP),
  };
}

export function sizeAt(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at + SIZE);
}

export function offsetAt(bytes: Buffer, at: number): number {
  return bytes.readDoubleLE(at + OFFSET);
}

/** Whether a whole record with the right checksum starts here. */
export function isIntactAt(bytes: Buffer, at: number): boolean {
  if (at + KEY > bytes.length) return false;
  const size = sizeAt(bytes, at);
  if (size < KEY || at + size > bytes.length) return false;
  return bytes.readUInt32LE(at) === crc32(bytes.subarray(at + SIZE, at + size));
}
