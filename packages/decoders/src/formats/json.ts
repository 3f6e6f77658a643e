import { BadRecord, integer, type Decoded } from '../decoded.ts';
import { HEADER_BYTES } from './wire.ts';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export class NotJson extends BadRecord {}

/** Plain, or behind the header that Confluent's JSON Schema serializer adds. */
export function decodeJson(bytes: Buffer): Decoded {
  const text = bytes.toString('utf8', bytes[0] === 0 ? HEADER_BYTES : 0).replace(/^\uFEFF/, '');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new NotJson(`is not JSON: ${(error as Error).message}`);
  }
  if (!/(?<![\d.])\d{16}/.test(text)) return { value };

  // JSON.parse rounds a 64-bit id to its neighbour's, and a time in nanoseconds to another.
  const exact = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d{16,40}$/.test(token) ? JSON.stringify(integer(BigInt(token))) : token,
  );
  return { value: JSON.parse(exact) };
}
