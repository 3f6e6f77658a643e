import { check, describeProblem, holdingRow, InputError, type HoldingRow } from '@tailrace/events';
import { findColumn, numberAt, readTable } from './table.ts';

/** Columns book, symbol and quantity; others are ignored. Rows for the same holding add up. */
export function readPositions(file: string): HoldingRow[] {
  const table = readTable(file);
  const [book, symbol, quantity] = ['book', 'symbol', 'quantity'].map((name) => {
    const column = findColumn(table, name);
    if (column !== undefined) return column;
    const cause = `it needs the columns book, symbol and quantity, and has no ${name}`;
    throw new InputError(cause, table.header.origin);
  }) as [number, number, number];

  return table.rows.map((row) => {
    const { cells, origin } = row;
    const stated = {
      book: cells[book],
      symbol: cells[symbol],
      quantity: numberAt(table, row, quantity),
    };
    const holding = check(holdingRow, stated);
    if (holding.ok) return holding.value;
    throw new InputError(describeProblem(holding.problems[0]!), origin);
  });
}
