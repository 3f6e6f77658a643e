import type { Block, Cell, Table } from '@tailrace/reports';
import { largest } from './format.ts';

const ROWS_MAX = 20;

/** A person gets the largest rows in size, hedges included, and CSV gets them all. */
export function longTable<T>(
  heading: Pick<Table, 'name' | 'title' | 'head'>,
  parts: readonly T[],
  row: (part: T) => Cell[],
  sizeOf: (part: T) => number,
  rowsMax = ROWS_MAX,
): Block[] {
  const table = { kind: 'table', ...heading } as const;
  const rest = parts.length - rowsMax;
  const notes = rest > 0 ? [`and ${rest} smaller ones, which --csv and --json list`] : [];
  return [
    { ...table, only: ['text', 'html'], rows: largest(parts, rowsMax, sizeOf).map(row), notes },
    { ...table, only: ['csv'], rows: parts.map(row) },
  ];
}
