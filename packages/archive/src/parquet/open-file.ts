// One of the archive's Parquet files, open for reading. No byte is used before its checksum is.
import fs from 'node:fs';
import { crc32, gunzipSync } from 'node:zlib';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { readColumn } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { reading } from '../folder/damage.ts';
import { pathOf, sizeOf, type ByteRange, type StoredFile } from '../folder/layout.ts';
import { openCommitted } from '../folder/records.ts';
import type { StoredValue, ColumnType, StoredRow } from '../tables.ts';
import type { FileIndex, RowGroup } from './encoder.ts';
import { PHYSICAL, restored } from './schema.ts';

/** Everything here throws `Damaged`. */
export class OpenFile {
  readonly index: FileIndex;
  private readonly descriptor: number;

  constructor(
    folder: string,
    readonly file: StoredFile,
  ) {
    const path = pathOf(file);
    this.descriptor = reading(path, () => openCommitted(folder, path, file.sequence));
    try {
      this.index = reading(path, () => {
        const { size } = fs.fstatSync(this.descriptor);
        if (size !== sizeOf(file))
          throw new Error(`it has ${size} bytes, and was written with ${sizeOf(file)}`);
        return JSON.parse(gunzipSync(this.bytesAt(file.index)).toString()) as FileIndex;
      });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** With only the columns that are named, if any are. */
  rows(group: RowGroup, wanted?: readonly string[]): StoredRow[] {
    return reading(pathOf(this.file), () => {
      const bytes = this.bytesAt(group.extent);
      const rows = Array.from({ length: group.rows }, (): Record<string, StoredValue> => ({}));
      let offset = bytes.length - group.lengths.reduce((sum, length) => sum + length, 0);
      for (const [i, [name, type]] of Object.entries(this.index.columns).entries()) {
        const chunk = bytes.subarray(offset, (offset += group.lengths[i]!));
        if (wanted && !wanted.includes(name)) continue;
        let place = 0;
        for (const page of pagesOf(chunk, name, type, group.rows))
          for (const value of page) rows[place++]![name] = restored(type, value);
      }
      return rows as StoredRow[];
    });
  }

  /** Reads every byte, the footer included, which only other programs use. */
  check(): void {
    reading(pathOf(this.file), () => {
      for (const { extent } of this.index.groups) this.bytesAt(extent);
      this.bytesAt(this.file.footer);
    });
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  private bytesAt([offset, length, checksum]: ByteRange): Uint8Array {
    const bytes = new Uint8Array(length);
    fs.readSync(this.descriptor, bytes, 0, length, offset);
    if (crc32(bytes) !== checksum) throw new Error('its content is not what was written');
    return bytes;
  }
}

/** hyparquet's own entry points are asynchronous, and would parse the whole footer. */
function pagesOf(
  chunk: Uint8Array,
  name: string,
  type: ColumnType,
  rows: number,
): Iterable<StoredValue | bigint>[] {
  // Without their logical types, times and dates come as numbers.
  const physical = PHYSICAL[type].type!;
  const element: SchemaElement = { name, type: physical, repetition_type: 'OPTIONAL' };
  const leaf: SchemaTree = { element, children: [], count: 1, path: [name] };
  const root: SchemaTree = { element: { name: 'root' }, children: [leaf], count: 2, path: [] };
  return readColumn(
    { view: new DataView(chunk.buffer, chunk.byteOffset, chunk.length), offset: 0 },
    { groupStart: 0, selectStart: 0, selectEnd: rows, groupRows: rows },
    {
      pathInSchema: [name],
      type: physical,
      element,
      schemaPath: [root, leaf],
      codec: 'GZIP',
      compressors: { GZIP: (page) => gunzipSync(page) },
      parsers: DEFAULT_PARSERS,
      utf8: type !== 'bytes',
    },
  ).data as Iterable<StoredValue | bigint>[];
}
