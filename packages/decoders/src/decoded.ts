// What every format decodes to: JSON, in which a number that a double cannot hold exactly is text,
// and so is a time.
import { DAY_MS, isoTime } from '@tailrace/basics';

export interface Decoded {
  readonly value: unknown;
  /** The full name of its Avro record or Protobuf message. */
  readonly schema?: string;
}

/** Reads what follows a record's schema id. */
export type Decoder = (payload: Buffer) => Decoded;

/** What is wrong with one record, in words for its rejection. */
export class BadRecord extends Error {}

/** Protobuf leaves out a number that is 0, so this is either that or one that was never set. */
export const ZERO_OR_UNSET = Object.freeze({ toJSON: () => 0 });

export function integer(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** The prefix keeps bytes whose hex is all digits from passing for a number or a time. */
export function hex(bytes: Uint8Array): string {
  return bytes.length === 0 ? '' : `0x${Buffer.from(bytes).toString('hex')}`;
}

/** From the unscaled value in big-endian two's complement, as Avro and Confluent write it. */
export function decimal(bytes: Buffer, scale: number): string | null {
  if (bytes.length === 0) return null;
  return decimalText(BigInt.asIntN(bytes.length * 8, BigInt(hex(bytes))), scale);
}

/** A record can claim any scale. Past this, which is over any database's, the exponent stays. */
const SCALE_MAX = 200;

/** With no trailing zeros, so that 1.00 matches a desk file's 1. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale === 0) return String(unscaled);
  if (scale < 0 || scale > SCALE_MAX) return `${unscaled}e${-scale}`;
  const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, '0');
  const fraction = digits.slice(-scale).replace(/0+$/, '');
  return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}${fraction && `.${fraction}`}`;
}

/** The furthest that a `Date` reaches. */
const TIME_MS_MAX = 1e8 * DAY_MS;

/** "Never" is often written as the largest long, which must not spoil a record's other fields. */
export function instant(ms: number): string {
  return Math.abs(ms) <= TIME_MS_MAX ? isoTime(ms) : `${ms} ms after 1970`;
}
