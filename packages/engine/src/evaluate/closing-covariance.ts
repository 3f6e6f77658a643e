import { Vector } from '@tailrace/kernels';
import type { EwmaCovariance } from '@tailrace/volatility';
import type { FactorId } from './ids.ts';

/** 80 MB. Past it the gathered columns are dropped, and those still in use are gathered again. */
const COLUMN_ENTRIES_MAX = 10_000_000;

/** The covariance at the last close, laid out for reading. Discard it at the next close. */
export class ClosingCovariance {
  private readonly rows: Vector[] = [];
  private readonly columns = new Map<string, Float64Array>();
  private columnEntries = 0;

  constructor(readonly matrix: EwmaCovariance) {}

  /** The entries up to the diagonal. */
  row(id: FactorId): Vector {
    return (this.rows[id] ??= new Vector(this.matrix.rows[id]!));
  }

  /** Every factor's entries against these, factor by factor. A correlation view reads them at every frame. */
  columnsAt(ids: readonly FactorId[]): Float64Array {
    const key = `${this.matrix.rows.length} ${ids.join()}`;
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
