// Putting streams in order without holding them in memory. A replay pulls its steps synchronously,
// which a sort built on Node's streams cannot serve.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { InputError } from '@tailrace/basics';

export interface Ordering<T> {
  readonly compare: (a: T, b: T) => number;
  /** Roughly the memory that an item takes, in ticks. */
  readonly weigh: (item: T) => number;
}

/** This many ticks are sorted in memory. More go to a temporary file, in sorted runs. */
const RUN_WEIGHT = 100_000;

/** The merge holds one batch of each run. */
const BATCHES_PER_RUN = 400;

/** The items in order, ties as they came. This reads them all once, to see whether they already are. */
export function inOrder<T>(
  items: Iterable<T>,
  ordering: Ordering<T>,
  runWeight = RUN_WEIGHT,
): Iterable<T> {
  let previous: T | undefined;
  let isSorted = true;
  for (const item of items) {
    isSorted &&= previous === undefined || ordering.compare(previous, item) <= 0;
    previous = item;
  }
  return isSorted ? items : { [Symbol.iterator]: () => sorted(items, ordering, runWeight) };
}

/** Merges sorted streams. Of equal items, those of an earlier stream come first. */
export function merged<T>(
  streams: readonly Iterable<T>[],
  compare: Ordering<T>['compare'],
): Iterable<T> {
  if (streams.length <= 1) return streams[0] ?? [];
  const middle = streams.length >> 1;
  const [first, second] = [streams.slice(0, middle), streams.slice(middle)];
  return {
    [Symbol.iterator]: () => mergeTwo(merged(first, compare), merged(second, compare), compare),
  };
}

function* mergeTwo<T>(
  first: Iterable<T>,
  second: Iterable<T>,
  compare: Ordering<T>['compare'],
): Generator<T> {
  const others = second[Symbol.iterator]();
  try {
    let other = others.next();
    for (const item of first) {
      for (; !other.done && compare(other.value, item) < 0; other = others.next())
        yield other.value;
      yield item;
    }
    for (; !other.done; other = others.next()) yield other.value;
  } finally {
    others.return?.();
  }
}

function* sorted<T>(
  items: Iterable<T>,
  { compare, weigh }: Ordering<T>,
  runWeight: number,
): Generator<T> {
  let spill: Spill | undefined;
  try {
    const runs: Iterable<T>[] = [];
    let [run, weight]: [T[], number] = [[], 0];
    for (const item of items) {
      run.push(item);
      weight += weigh(item);
      if (weight < runWeight) continue;
      runs.push((spill ??= new Spill()).write(run.sort(compare)));
      [run, weight] = [[], 0];
    }
    yield* merged([...runs, run.sort(compare)], compare);
  } finally {
    spill?.close();
  }
}

/** A temporary file. It loses its name at once, so nothing is left behind however the process ends. */
class Spill {
  private readonly descriptor: number;
  private size = 0;

  constructor() {
    const path = join(tmpdir(), `tailrace-sort-${randomUUID()}`);
    this.descriptor = onDisk(() => openSync(path, 'wx+', 0o600));
    unlinkSync(path);
  }

  write<T>(run: readonly T[]): Iterable<T> {
    const length = Math.ceil(run.length / BATCHES_PER_RUN);
    const offsets = [this.size];
    for (let start = 0; start < run.length; start += length) {
      const bytes = serialize(run.slice(start, start + length));
      onDisk(() => writeFileSync(this.descriptor, bytes));
      offsets.push((this.size += bytes.length));
    }
    return this.read(offsets);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private *read<T>(offsets: readonly number[]): Generator<T> {
    for (let i = 1; i < offsets.length; i++) {
      const bytes = Buffer.allocUnsafe(offsets[i]! - offsets[i - 1]!);
      readSync(this.descriptor, bytes, 0, bytes.length, offsets[i - 1]!);
      yield* deserialize(bytes) as T[];
    }
  }
}

function onDisk<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new InputError(
      `a feed is out of order, and sorting it failed in ${tmpdir()} (${(error as Error).message}); ` +
        'set TMPDIR to a folder with room for it',
    );
  }
}
