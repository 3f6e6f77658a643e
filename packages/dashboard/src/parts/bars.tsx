import type { Figure } from '@tailrace/reports/numbers';
import { Bar } from './marks.tsx';
import type { TableColumn } from './table.tsx';

/** A column of bars on one scale. With `isGain`, an amount above zero has the colour of a gain. */
export function bars<Row>(
  rows: readonly Row[],
  amountOf: (row: Row) => Figure,
  { isGain = false } = {},
): TableColumn<Row> {
  const largest = rows.reduce((most, row) => Math.max(most, Math.abs(amountOf(row) ?? 0)), 0);
  return {
    head: '',
    cell: (row) => (
      <div class={isGain ? 'gains' : undefined}>
        <Bar amount={amountOf(row) ?? 0} among={[largest]} />
      </div>
    ),
  };
}

/** The largest first, whatever its sign, so that a hedge is not lost at the end. A row with no figure leads. */
export function bySize<Row>(rows: readonly Row[], amountOf: (row: Row) => Figure): Row[] {
  const sizeOf = (row: Row): number => Math.abs(amountOf(row) ?? Number.MAX_VALUE);
  return rows.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}
