import type { FileOrigin, Moment } from '@tailrace/basics';
import type { FiledDepth } from './depth.ts';

/** The prices on one row of a file. */
export interface PriceRow {
  readonly time: Moment;
  readonly symbols: readonly string[];
  /** One for each symbol. NaN where there is no quote. */
  readonly prices: readonly number[];
  /** Likewise the adjusted closes, if the file has those as well as the closes. */
  readonly adjusted?: readonly number[];
  /** Only in a feed, and only where the row is one symbol's. */
  readonly depth?: FiledDepth;
  readonly origin: FileOrigin;
}
