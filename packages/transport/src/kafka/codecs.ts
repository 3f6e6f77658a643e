import { decompress as unzstd } from 'fzstd';
import kafkajs from 'kafkajs';
import snappyCodec from 'kafkajs-snappy';
import lz4 from 'lz4js';

/** In an LZ4 frame's fifth byte. */
const LZ4_BLOCK_CHECKSUMS = 0x10;

/** kafkajs has only gzip, and one batch in another codec would stop a reader for good. */
export function registerCodecs(): void {
  const { CompressionCodecs, CompressionTypes } = kafkajs;
  CompressionCodecs[CompressionTypes.Snappy] = snappyCodec;
  CompressionCodecs[CompressionTypes.LZ4] = () => decoder(unlz4);
  CompressionCodecs[CompressionTypes.ZSTD] = () => decoder(unzstd);
}

/** We never compress, so these codecs only read. */
function decoder(decompress: (bytes: Uint8Array) => Uint8Array): object {
  return {
    decompress(compressed: Buffer): Buffer {
      const bytes = decompress(compressed);
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    },
  };
}

function unlz4(frame: Uint8Array): Uint8Array {
  // lz4js would misread these with no error. Kafka's clients leave them off.
  if (frame[4]! & LZ4_BLOCK_CHECKSUMS) throw new Error('LZ4 block checksums are not supported');
  return lz4.decompress(frame);
}
