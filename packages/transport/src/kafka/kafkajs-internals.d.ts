// The files inside kafkajs 2.2.4 that our own requests are built from. They have no types of their own.

declare module 'kafkajs/src/protocol/encoder.js' {
  export default class Encoder {
    readonly buffer: Buffer;
    writeBoolean(value: boolean): this;
    writeBuffer(value: Buffer): this;
    writeBytes(value: Buffer): this;
    writeUVarInt(value: number): this;
    writeUVarIntString(value: string): this;
  }
}

declare module 'kafkajs/src/protocol/decoder.js' {
  export default class Decoder {
    constructor(buffer: Buffer);
    readArray<T>(read: () => T): T[];
    readBoolean(): boolean;
    readBytes(length: number): Buffer;
    readInt16(): number;
    readInt32(): number;
    readString(): string;
    readUVarInt(): number;
    readUVarIntArray<T>(read: () => T): T[] | null;
    readUVarIntString(): string | null;
  }
}

declare module 'kafkajs/src/protocol/error.js' {
  const errors: { createErrorFromCode(code: number): Error & { readonly type: string } };
  export default errors;
}

declare module 'kafkajs/src/protocol/requests/createTopics/index.js' {
  const versions: object;
  export default versions;
}

declare module 'kafkajs/src/protocol/requests/fetch/index.js' {
  const versions: object;
  export default versions;
}

declare module 'kafkajs/src/protocol/message/compression/index.js' {
  const compression: {
    lookupCodecByAttributes(
      attributes: number,
    ): { decompress(bytes: Buffer): Buffer | Promise<Buffer> } | null;
  };
  export default compression;
}

declare module 'kafkajs/src/protocol/messageSet/decoder.js' {
  import type Decoder from 'kafkajs/src/protocol/decoder.js';

  export default function decodeMessageSet(
    decoder: Decoder,
    size: number,
  ): Promise<{ offset: string; timestamp?: string; key: Buffer | null; value: Buffer | null }[]>;
}

declare module 'kafkajs/src/protocol/recordBatch/crc32C/index.js' {
  export default function crc32C(bytes: Buffer): number;
}

declare module 'kafkajs/src/utils/shuffle.js' {
  export default function shuffle<T>(items: readonly T[]): T[];
}
