import { decompress } from 'fzstd';

/** In the frame header's descriptor. With none set, the next byte is the window and ends the header. */
const SIZE_OR_DICTIONARY = 0xe3;
const DESCRIPTOR = 4;
const WINDOW = 5;
const BLOCK_HEADER_BYTES = 3;
const RUN_OF_ONE_BYTE = 1;
/** A block holds at most 2^17 bytes, and a window's exponent counts from 2^10. */
const BLOCK_EXPONENT = 7;

/**
 * Kafka's clients stream, and so ask for a window of 2 MB even for one tick. fzstd would fill and
 * shift it for each batch, which takes a millisecond. No window need be larger than the content.
 */
export function decompressZstd(frame: Buffer): Uint8Array {
  if (frame[DESCRIPTOR]! & SIZE_OR_DICTIONARY) return decompress(frame);
  const exponent = BLOCK_EXPONENT + Math.ceil(Math.log2(Math.max(1, blocksWithContent(frame))));
  const narrowed = Buffer.from(frame);
  narrowed[WINDOW] = Math.min(frame[WINDOW]!, exponent << 3);
  return decompress(narrowed);
}

function blocksWithContent(frame: Buffer): number {
  let count = 0;
  for (let at = WINDOW + 1; at + BLOCK_HEADER_BYTES <= frame.length;) {
    const header = frame.readUIntLE(at, BLOCK_HEADER_BYTES);
    const [isLast, type, size] = [header & 1, (header >> 1) & 3, header >> 3];
    if (size > 0) count++;
    if (isLast) break;
    at += BLOCK_HEADER_BYTES + (type === RUN_OF_ONE_BYTE ? 1 : size);
  }
  return count;
}
