import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '@tailrace/basics';
import { FILE_BYTES_MAX, HELD_BYTES_MAX, tooLarge } from '../bounds.ts';

/** Bytes that can be read from the start any number of times. */
export type Chunks = Iterable<Buffer>;

export interface Bytes extends Chunks {
  readonly size: number;
  slice(start: number, length: number): Buffer;
}

const CHUNK_BYTES = 65_536;

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission to read it is denied',
};

/** A pipe gives its bytes once, and working out a layout takes more than one look. */
const pipes = new Map<string, Bytes>();

/** `-` is standard input. Rows added to a file after this are not seen, so every pass agrees. */
export function openBytes(file: string): Bytes {
  const stats = file === '-' ? undefined : explained(file, () => statSync(file));
  if (!stats?.isFile()) {
    if (!pipes.has(file)) pipes.set(file, heldBytes(explained(file, () => drain(file))));
    return pipes.get(file)!;
  }
  if (stats.size > FILE_BYTES_MAX)
    throw tooLarge('it', FILE_BYTES_MAX, 'split it into several files', { file });
  // Opening for each chunk lets thousands of files be merged without as many descriptors.
  return bytesOf(stats.size, (start, length) =>
    explained(file, () =>
      withOpen(file, (descriptor) => {
        const buffer = Buffer.allocUnsafe(Math.min(length, stats.size - start));
        if (readSync(descriptor, buffer, 0, buffer.length, start) === buffer.length) return buffer;
        throw new InputError(
          'it was cut short while it was being read; try again once nothing is writing to it',
          { file },
        );
      }),
    ),
  );
}

export function heldBytes(buffer: Buffer): Bytes {
  return bytesOf(buffer.length, (start, length) => buffer.subarray(start, start + length));
}

/** Turns a failure of the file system into a message for the user. */
export function explained<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(CAUSES[code] ?? message, { file });
  }
}

function bytesOf(size: number, slice: Bytes['slice']): Bytes {
  return {
    size,
    slice,
    *[Symbol.iterator]() {
      for (let start = 0; start < size; start += CHUNK_BYTES) yield slice(start, CHUNK_BYTES);
    },
  };
}

function drain(file: string): Buffer {
  const readAll = (descriptor: number): Buffer => {
    const chunks: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let size = 0; size <= HELD_BYTES_MAX;) {
      const count = readSync(descriptor, buffer);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
      size += count;
    }
    throw tooLarge('piped input', HELD_BYTES_MAX, 'save it as a file', { file });
  };
  return file === '-' ? readAll(0) : withOpen(file, readAll);
}

function withOpen<T>(file: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(file, 'r');
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
