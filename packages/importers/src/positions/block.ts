import type { Row } from '../grid/grid.ts';
import type { PositionColumns } from './columns.ts';

export interface Block {
  readonly columns: PositionColumns;
  /** The line of text just above its header, such as an account's name. */
  readonly title?: string;
  readonly rows: Row[];
}
