import { HEAD_ROWS_MAX } from '../bounds.ts';
import { firstOf } from '../bytes/text.ts';
import type { Grid } from '../grid/grid.ts';
import { findHead, hasManyTimes } from '../prices/head.ts';
import type { Reading } from '../reading.ts';
import { noHeader, WEIGHTS_ADVICE, weightsUnder } from './columns.ts';

/** Why no row of the file is a header of positions. */
export function noPositions(grid: Grid, reading: Reading): Error {
  const weights = weightsIn(grid);
  if (weights) {
    const cause = `${weights.title} gives shares of a portfolio, but not its size; ${WEIGHTS_ADVICE}`;
    return reading.error(cause, weights.line);
  }
  if (!hasManyTimes(findHead(grid, reading))) return noHeader(reading);
  return reading.error(
    'it looks like prices, not positions; give it with --prices (in a desk file, under `prices`)',
  );
}

export function weightsIn(grid: Grid): { title: string; line: number } | undefined {
  const rows = firstOf(grid, HEAD_ROWS_MAX);
  return rows.flatMap((row, i) => {
    const column = weightsUnder(row, rows[i + 1]);
    return column ? { title: column.title, line: row.line } : [];
  })[0];
}
