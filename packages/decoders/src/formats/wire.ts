// Confluent's wire format: a zero byte, the schema's id in four, and then the payload.
import { BadRecord } from '../decoded.ts';

export const HEADER_BYTES = 5;

export function schemaIdOf(bytes: Buffer): number {
  const id = bytes.length >= HEADER_BYTES && bytes[0] === 0 ? bytes.readInt32BE(1) : -1;
  // An id is a signed int. Asked for a larger one, a registry answers as if the URL were wrong.
  if (id >= 0) return id;
  const found =
    bytes.length === 0 ? 'is empty' : `starts ${bytes.toString('hex', 0, HEADER_BYTES)}`;
  throw new BadRecord(`has no Confluent header, which is a zero byte and a schema id: it ${found}`);
}
