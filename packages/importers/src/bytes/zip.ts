import { crc32 } from 'node:zlib';
import { InputError } from '@tailrace/basics';
import type { UnzipFileInfo } from 'fflate';
import { HELD_BYTES_MAX, tooLarge } from '../bounds.ts';
import { fflate } from './libraries.ts';

/** How an entry of the zip's directory starts, and how far into it the checksum stands. */
const ENTRY_MARK = 0x02014b50;
const CHECKSUM_OFFSET = 16;

/** Where a member's own header keeps its flags, of which the lowest means a password. */
const FLAGS_OFFSET = 6;

const [STORED, DEFLATED] = [0, 8];

/** A zip archive, which a workbook also is. A member is unpacked only when it is asked for. */
export class Zip {
  private readonly sizes = new Map<string, number>();
  private unpackedBytes = 0;

  constructor(
    private readonly packed: Buffer,
    private readonly file: string,
  ) {
    this.unzip(({ name, originalSize }) => {
      const isClutter = name.endsWith('/') || /(^|\/)(\.|__MACOSX)/.test(name);
      if (!isClutter) this.sizes.set(name, originalSize);
      return false;
    });
    if (packed.readUInt8(FLAGS_OFFSET) & 1)
      throw this.error('the zip has a password; unpack it first');
  }

  get names(): string[] {
    return [...this.sizes.keys()];
  }

  read(wanted: string): Buffer | undefined {
    if (!this.sizes.has(wanted)) return undefined;
    const [data] = this.unzip(({ name, originalSize, compression }) => {
      if (name !== wanted) return false;
      if (compression !== STORED && compression !== DEFLATED) {
        throw this.error('the zip is packed by a method other than Deflate; unpack it first');
      }
      this.unpackedBytes += originalSize;
      if (this.unpackedBytes <= HELD_BYTES_MAX) return true;
      throw tooLarge('unpacked, it', HELD_BYTES_MAX, 'give the table as CSV, plain or gzipped', {
        file: this.file,
      });
    });
    if (data && !this.lists(crc32(data))) throw this.damaged();
    return data && Buffer.from(data.buffer, data.byteOffset, data.length);
  }

  /** The library neither tests checksums nor gives them, and a flipped bit can be a valid digit. */
  private lists(checksum: number): boolean {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(checksum);
    let at = this.packed.lastIndexOf(bytes);
    for (; at >= CHECKSUM_OFFSET; at = this.packed.lastIndexOf(bytes, at - 1)) {
      if (this.packed.readUInt32LE(at - CHECKSUM_OFFSET) === ENTRY_MARK) return true;
    }
    return false;
  }

  private damaged(): InputError {
    return this.error('the zip or workbook is damaged or cut short; download or save it again');
  }

  private error(cause: string): InputError {
    return new InputError(cause, { file: this.file });
  }

  private unzip(filter: (member: UnzipFileInfo) => boolean): Uint8Array[] {
    try {
      return Object.values(fflate().unzipSync(this.packed, { filter }));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw this.damaged();
    }
  }
}
