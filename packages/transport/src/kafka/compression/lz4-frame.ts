// The LZ4 frame format, version 1. lz4js decodes its blocks well, but misreads a frame with block checksums.
import lz4 from 'lz4js';

const MAGIC = 0x184d2204;
const FLAG = { version: 0xc0, blockChecksums: 0x10, contentSize: 0x08, dictionary: 0x01 };
const VERSION_1 = 0x40;
/** In a block's length. */
const IS_STORED = 0x8000_0000;
/** One byte of a block stands for at most this many. */
const EXPANSION_MAX = 255;

interface Block {
  readonly bytes: Buffer;
  readonly isStored: boolean;
}

/** Checksums are passed over: the broker verified them when it took the batch. */
export function decompressLz4(frame: Buffer): Buffer {
  const blocks = blocksOf(frame);
  const blockBytesMax = 2 ** (8 + 2 * ((frame[5]! >> 4) & 7));
  const room = blocks.reduce(
    (sum, { bytes }) => sum + Math.min(blockBytesMax, bytes.length * EXPANSION_MAX),
    0,
  );
  // One buffer for all, since a block may refer back into the one before.
  const content = Buffer.alloc(room);
  let length = 0;
  for (const { bytes, isStored } of blocks) {
    length = isStored
      ? length + bytes.copy(content, length)
      : lz4.decompressBlock(bytes, content, 0, bytes.length, length);
  }
  if (length > room) throw new Error('An LZ4 block is larger than its frame allows');
  return content.subarray(0, length);
}

function blocksOf(frame: Buffer): Block[] {
  const wordAt = (at: number): number => {
    if (at + 4 > frame.length) throw new Error('An LZ4 frame is cut short');
    return frame.readUInt32LE(at);
  };
  const flags = frame[4]!;
  if (wordAt(0) !== MAGIC || (flags & FLAG.version) !== VERSION_1 || flags & FLAG.dictionary) {
    throw new Error('A batch marked as LZ4 is not an LZ4 frame of version 1 with no dictionary');
  }

  const blocks: Block[] = [];
  let at = flags & FLAG.contentSize ? 15 : 7;
  for (let word = wordAt(at); word !== 0; word = wordAt(at)) {
    const end = at + 4 + (word & ~IS_STORED);
    blocks.push({ bytes: frame.subarray(at + 4, end), isStored: word >= IS_STORED });
    at = flags & FLAG.blockChecksums ? end + 4 : end;
  }
  return blocks;
}
