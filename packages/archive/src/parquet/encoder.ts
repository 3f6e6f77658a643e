// Rows into Parquet, one row group at a time.
import { crc32, gzipSync } from 'node:zlib';
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { ByteRange, RowSpan } from '../folder/layout.ts';
import type { Columns, StoredRow } from '../tables.ts';
import { PHYSICAL, stored } from './schema.ts';

/** Before compression. It is the least that a question reads, and what a merge holds of each file. */
export const GROUP_BYTES = 1 << 20;

/**
 * What we need of Parquet's footer, with checksums, which the footer lacks. It is far quicker to
 * parse, and lies between the last row group and the footer, where other readers do not look.
 */
export interface FileIndex {
  readonly columns: Columns;
  readonly groups: readonly RowGroup[];
}

export interface RowGroup extends RowSpan {
  readonly rows: number;
  /** Of its first and last row. They bound its books only in a file that is sorted by book. */
  readonly firstBook?: string;
  readonly lastBook?: string;
  readonly extent: ByteRange;
  /** The length of each column's bytes, which follow one another to the end of the extent. */
  readonly lengths: readonly number[];
}

export class Encoder {
  readonly groups: RowGroup[] = [];
  private readonly buffer = new ByteWriter();
  private readonly parquet: ParquetWriter;
  private rows: StoredRow[] = [];
  private bytes = 0;

  /** `write` must not keep the bytes that it is given. */
  constructor(
    private readonly columns: Columns,
    private readonly write: (bytes: Uint8Array) => void,
    private readonly groupBytes = GROUP_BYTES,
  ) {
    const elements = Object.entries(columns).map(([name, type]) => ({
      name,
      repetition_type: 'OPTIONAL' as const,
      ...PHYSICAL[type],
    }));
    // Gzip is the one codec that Node 20 has and that every reader takes.
    this.parquet = new ParquetWriter({
      writer: this.buffer,
      schema: [{ name: 'root', num_children: elements.length }, ...elements],
      codec: 'GZIP',
      compressors: { GZIP: (page) => gzipSync(page, { level: 4 }) },
    });
  }

  add(row: StoredRow): void {
    this.rows.push(row);
    this.bytes += bytesIn(row, this.columns);
    if (this.bytes >= this.groupBytes) this.endGroup();
  }

  /** Call it after the last row, in a file that the archive itself will read. */
  writeIndex(): ByteRange {
    this.endGroup();
    const index: FileIndex = { columns: this.columns, groups: this.groups };
    this.buffer.appendBytes(gzipSync(JSON.stringify(index)));
    return this.flush();
  }

  writeFooter(): ByteRange {
    this.endGroup();
    void this.parquet.finish();
    return this.flush();
  }

  private endGroup(): void {
    const { rows } = this;
    if (rows.length === 0) return;
    [this.rows, this.bytes] = [[], 0];
    const columnData = Object.entries(this.columns).map(([name, type]) => ({
      name,
      data: rows.map((row) => stored(type, row[name])),
      offsetIndex: false,
      ...((type === 'json' || type === 'bytes') && {
        statistics: false,
        encoding: 'PLAIN' as const,
      }),
    }));
    void this.parquet.write({ columnData, rowGroupSize: rows.length });
    const chunks = this.parquet.row_groups.at(-1)!.columns;
    this.groups.push({
      ...spanOf(
        rows.map(({ time, frame }) => ({
          from: time,
          to: time,
          firstFrame: frame,
          lastFrame: frame,
        })),
      ),
      rows: rows.length,
      firstBook: rows[0]!.book,
      lastBook: rows.at(-1)!.book,
      extent: this.flush(),
      lengths: chunks.map(({ meta_data }) => Number(meta_data!.total_compressed_size)),
    });
  }

  private flush(): ByteRange {
    const bytes = this.buffer.getBytes();
    this.write(bytes);
    this.buffer.index = 0;
    return [this.buffer.offset - bytes.length, bytes.length, crc32(bytes)];
  }
}

/** Roughly, before compression. */
export function bytesIn(row: StoredRow, columns: Columns): number {
  let bytes = 0;
  for (const name in columns) {
    const cell = row[name];
    bytes += typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 8;
  }
  return bytes;
}

export function spanOf(spans: readonly RowSpan[]): RowSpan {
  let [from, to, firstFrame, lastFrame] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const span of spans) {
    [from, to] = [Math.min(from, span.from), Math.max(to, span.to)];
    firstFrame = Math.min(firstFrame, span.firstFrame);
    lastFrame = Math.max(lastFrame, span.lastFrame);
  }
  return { from, to, firstFrame, lastFrame };
}
