import { Vector, zeros } from '@tailrace/kernels';
import type { EwmaCovariance } from '@tailrace/volatility';
import type { FactorId } from '../ids.ts';
import type { FilledCovariance } from './filled-covariance.ts';

/** 80 MB. Past it the gathered columns are dropped, and those still in use are gathered again. */
const COLUMN_ENTRIES_MAX = 10_000_000;

/** The covariance at the last close, laid out for reading. Discard it at the next close or new factor. */
export class ClosingCovariance {
  readonly memos = new Map<object, unknown>();
  private readonly rows: Vector[] = [];
  private readonly columns = new Map<string, Float64Array>();
  private columnEntries = 0;

  /** The ids in the order of the symbols. Sums run in it, so that no figure's bits depend on a file's order. */
  readonly byRank: readonly FactorId[];
  /** By id. */
  readonly ranks: readonly number[];

  /** `symbols` are the factors', by id. `source` is where the matrix came from, for later frames to use again. */
  constructor(
    readonly matrix: EwmaCovariance,
    symbols: readonly string[],
    readonly source?: FilledCovariance,
  ) {
    const ids = [...symbols.keys()] as FactorId[];
    this.byRank = ids.sort((a, b) => (symbols[a]! < symbols[b]! ? -1 : 1));
    const ranks = symbols.map(() => 0);
    for (const [rank, id] of ids.entries()) ranks[id] = rank;
    this.ranks = ranks;
  }

  /** The entries up to the diagonal, by rank. */
  row(id: FactorId): Vector {
    if (this.rows[id]) return this.rows[id];
    const { byRank, matrix } = this;
    const entries = zeros(this.ranks[id]! + 1);
    for (let rank = 0; rank < entries.length; rank++)
      entries[rank] = matrix.atClose(id, byRank[rank]!);
    return (this.rows[id] = new Vector(entries));
  }

  /** Every factor's entries against these, factor by factor. A correlation view reads them at every frame. */
  columnsAt(ids: readonly FactorId[]): Float64Array {
    const key = ids.join();
    let entries = this.columns.get(key);
    if (!entries) {
      if (this.columnEntries > COLUMN_ENTRIES_MAX) {
        this.columns.clear();
        this.columnEntries = 0;
      }
      entries = this.matrix.columnsAt(ids);
      this.columns.set(key, entries);
      this.columnEntries += entries.length;
    }
    return entries;
  }
}
