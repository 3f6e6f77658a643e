import { check, describeProblem, holdingRow, InputError, type HoldingRow } from '@tailrace/events';
import { findColumn, numberAt, readTable, type Table } from './table.ts';

/** Columns book, symbol and quantity; others are ignored. Rows for the same holding add up. */
export function readPositions(file: string): HoldingRow[] {
  return holdingsIn(readTable(file));
}

/** The same, with an optional price column. */
export function readTrades(file: string): (HoldingRow & { price?: number })[] {
  const table = readTable(file);
  const price = findColumn(table, 'price');
  return holdingsIn(table).map((holding, i) => ({
    ...holding,
    price: price === undefined ? undefined : numberAt(table, table.rows[i]!, price),
  }));
}

function holdingsIn(table: Table): HoldingRow[] {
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
