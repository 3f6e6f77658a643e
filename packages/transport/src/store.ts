/**
 * The store port: a cache of the pipeline's latest state, for anyone to read. Keys are bare
 * (`volatility`); an implementation adds the namespace.
 *
 * The log is the record, so nothing waits for the store: while it is unreachable, calls reject at
 * once. A write that rejects may still have been applied.
 */
export interface Store extends StoreReader {
  /**
   * Applies the edits together and sets the mark, returning the mark's previous value. A writer
   * that does not get its own last mark back knows that the store was lost, rolled back or written
   * by a rival.
   */
  edit(edits: readonly HashEdit[], mark: StoreMark): Promise<string | undefined>;

  /** For large values, of about 1 MB each. These calls do not delay the others. */
  putValue(key: string, value: Buffer): Promise<void>;
  deleteValues(keys: readonly string[]): Promise<void>;

  /** The keys that start with the prefix. Slow: for clearing up, not for every write. */
  keys(prefix: string): Promise<string[]>;

  close(): Promise<void>;
}

export interface StoreReader {
  field(hash: string, field: string): Promise<string | undefined>;
  fields(hash: string): Promise<Map<string, string>>;
  fieldNames(hash: string): Promise<string[]>;
  /** Several hashes as they stood at one instant. */
  hashes(reads: readonly HashRead[]): Promise<HashView[]>;
  value(key: string): Promise<Buffer | undefined>;
  hasAll(keys: readonly string[]): Promise<boolean>;
}

export interface HashRead {
  readonly hash: string;
  /** The fields to read. By default, all. */
  readonly only?: readonly string[];
}

export interface HashView {
  /** How many fields the hash has, read or not. */
  readonly size: number;
  readonly fields: Map<string, string>;
}

/** The store was reached, but what it holds is not this pipeline's whole state. The message is for users. */
export class StoreUnusable extends Error {
  override readonly name = 'StoreUnusable';
}

/** What becomes of keys with no owner: the edits that make them ours, or the key that shows them to be another pipeline's. */
export type Handover = { readonly edits: readonly HashEdit[] } | { readonly foreignKey: string };

export interface HashEdit {
  readonly hash: string;
  /** Empties the hash first. */
  readonly replace?: boolean;
  /** A null value deletes the field. */
  readonly fields: ReadonlyMap<string, string | null>;
}

export interface StoreMark {
  readonly key: string;
  /** These are set too. Unless all the keys held the same value, there is no previous one. */
  readonly alsoKeys?: readonly string[];
  readonly value: string;
}
