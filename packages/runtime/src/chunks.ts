import { createHash } from 'node:crypto';
import { RECORD_BYTES_MAX, type LogRecord, type NewRecord } from '@tailrace/transport';

const CHUNK_BYTES = RECORD_BYTES_MAX;
const CHUNK_KEY = /^([0-9a-f]{64}):(\d+):(\d+)$/;

export interface Payload {
  readonly hash: string;
  readonly bytes: Buffer;
}

export type Chunk = Pick<LogRecord, 'key' | 'value' | 'offset'>;

export function sha256(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function slices(bytes: Buffer): Buffer[] {
  const count = Math.max(1, Math.ceil(bytes.length / CHUNK_BYTES));
  return Array.from({ length: count }, (_, i) =>
    bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES),
  );
}

/** Records keyed `hash:index:count`. */
export function toChunks({ hash, bytes }: Payload): Required<NewRecord>[] {
  return slices(bytes).map((value, index, all) => ({
    key: `${hash}:${index}:${all.length}`,
    value,
  }));
}

export function parseChunkKey(
  key: string | null | undefined,
): { hash: string; index: number; count: number } | undefined {
  const [, hash, index, count] = CHUNK_KEY.exec(key ?? '') ?? [];
  return hash === undefined ? undefined : { hash, index: Number(index), count: Number(count) };
}

/** Joins chunks, which may be repeated or interleaved. An incomplete payload never comes out. */
export class Assembler {
  private readonly partial = new Map<string, Map<number, Buffer>>();

  add({ key, value, offset }: Chunk): Payload | undefined {
    const chunk = parseChunkKey(key);
    if (!chunk || !value) return undefined;
    const { hash, index, count } = chunk;
    const chunks = this.partial.get(hash) ?? new Map<number, Buffer>();
    this.partial.set(hash, chunks.set(index, value));
    if (chunks.size < count) return undefined;

    this.partial.delete(hash);
    const bytes = Buffer.concat([...chunks].sort(([a], [b]) => a - b).map(([, part]) => part));
    if (sha256(bytes) !== hash) throw new Error(`The record at offset ${offset} fails its hash`);
    return { hash, bytes };
  }

  /** Drops what writers that died in mid-write left behind. */
  clear(): void {
    this.partial.clear();
  }
}
