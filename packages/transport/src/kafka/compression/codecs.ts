import kafkajs from 'kafkajs';
import snappyCodec from 'kafkajs-snappy';
import { decompressLz4 } from './lz4-frame.ts';
import { decompressZstd } from './zstd-frame.ts';

/** kafkajs has only gzip, and one batch in another codec would stop a reader for good. */
export function registerCodecs(): void {
  const { CompressionCodecs, CompressionTypes } = kafkajs;
  CompressionCodecs[CompressionTypes.Snappy] = snappyCodec;
  CompressionCodecs[CompressionTypes.LZ4] = () => decoder(decompressLz4);
  CompressionCodecs[CompressionTypes.ZSTD] = () => decoder(decompressZstd);
}

/** We never compress, so these codecs only read. */
function decoder(decompress: (bytes: Buffer) => Uint8Array): object {
  return {
    decompress(compressed: Buffer): Buffer {
      const bytes = decompress(compressed);
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    },
  };
}
