import { crc32 } from 'node:zlib';
import { InputError } from '@tailrace/basics';
import { FILE_BYTES_MAX, GZIP_RATIO_FROM, GZIP_RATIO_MAX, tooLarge } from '../bounds.ts';
import { heldBytes, type Bytes, type Chunks } from './bytes.ts';
import { fflate } from './libraries.ts';

/** Deflate grows a thousandfold at most, so one step unpacks to no more than 16 MB. */
const STEP_BYTES = 16_384;
const TRAILER_BYTES = 8;

/** Unpacks as it is read. Node's own zlib streams only asynchronously. */
export function gunzipped(packed: Bytes, file: string): Chunks {
  return { [Symbol.iterator]: () => unpack(packed, file) };
}

function* unpack(packed: Bytes, file: string): Generator<Buffer> {
  const damaged = (): InputError =>
    new InputError('the gzip is damaged or cut short; download or pack it again', { file });
  const ready: Buffer[] = [];
  let [size, checksum] = [0, 0];
  const gunzip = new (fflate().Gunzip)((data) => {
    if (data.length === 0) return;
    size += data.length;
    checksum = crc32(data, checksum);
    ready.push(Buffer.from(data.buffer, data.byteOffset, data.length));
  });
  // The library does not test checksums, and a flipped bit can be a valid digit.
  const endMember = (end: number): void => {
    if (packed.slice(end - TRAILER_BYTES, 4).readUInt32LE() !== checksum) throw damaged();
    checksum = 0;
  };
  gunzip.onmember = endMember;

  for (let start = 0; start < packed.size; start += STEP_BYTES) {
    const end = Math.min(start + STEP_BYTES, packed.size);
    try {
      gunzip.push(packed.slice(start, STEP_BYTES), end === packed.size);
      if (end === packed.size) endMember(end);
    } catch {
      throw damaged();
    }
    if (size > FILE_BYTES_MAX)
      throw tooLarge('unpacked, it', FILE_BYTES_MAX, 'split it into several files', { file });
    if (size > GZIP_RATIO_FROM && size > GZIP_RATIO_MAX * end) {
      const cause = `it unpacks to over the limit of ${GZIP_RATIO_MAX} times its size; if that is right, unpack it first`;
      throw new InputError(cause, { file });
    }
    for (const data of ready.splice(0)) yield* heldBytes(data);
  }
}
