import type { Row } from '../grid/grid.ts';
import type { Cash } from './cash.ts';
import type { PositionColumns } from './columns.ts';

/** A table whose columns are known. */
export interface PositionsBlock {
  readonly columns: PositionColumns;
  /** The line of text just above its header, such as an account's name. */
  readonly title?: string;
  /** Every row of the table, headings and totals included. */
  readonly lines: readonly Row[];
  /** The rows that state a holding. */
  readonly rows: readonly Row[];
  readonly totals: ReadonlySet<Row>;
  readonly cash: ReadonlyMap<Row, Cash>;
  /** The heading that each row stands under, such as Bonds. */
  readonly sections: ReadonlyMap<Row, string>;
  /** Its rows are past trades, to be netted. */
  readonly isHistory: boolean;
}
