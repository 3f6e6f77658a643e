// A row that gives a market value is turned into a quantity once, at the last close when it is first
// read. Sizing it again at each restart would rebalance the book with no trade.
import { isSame, type State } from '@tailrace/state';
import type { FiledRow } from './desk.ts';
import type { Draft } from './draft.ts';
import { isHeldAsStated } from './filed-positions.ts';

/** The rows, where each that has not been edited has the quantity that it was first given. */
export function asFirstSized(
  state: State,
  rows: readonly FiledRow[],
  rowsAtSeed: readonly FiledRow[],
): FiledRow[] {
  const unedited = rowsAtSeed.filter((row) => isHeldAsStated(state, row));
  const known = new Map([...sizesOf(unedited), ...state.ledger.sizedRows]);
  return rows.map((row) =>
    row.sizedFrom ? { ...row, quantity: known.get(keyOf(row)) ?? row.quantity } : row,
  );
}

export function recordSizes(draft: Draft, rows: readonly FiledRow[]): void {
  const sizes = [...new Map(sizesOf(rows))];
  // No rows at all say nothing about the positions, as when the file cannot be read.
  if (rows.length > 0 && !isSame(sizes, [...draft.state.ledger.sizedRows]))
    draft.add({ kind: 'sized-rows', sizes });
}

function sizesOf(rows: readonly FiledRow[]): [key: string, quantity: number][] {
  return rows.filter((row) => row.sizedFrom).map((row) => [keyOf(row), row.quantity]);
}

function keyOf({ book, symbol, sizedFrom }: FiledRow): string {
  return JSON.stringify([book, symbol, sizedFrom]);
}
