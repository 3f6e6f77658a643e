import { typed, type TypedCell } from './cells.ts';
import { count, WHOLE_FROM } from './numbers.ts';
import type { Table } from './page.ts';

export interface LaidOutColumn {
  readonly group?: string;
  readonly title: string;
  /** Figures are set to the right. */
  readonly isFigures: boolean;
}

export interface LaidOutRow {
  readonly cells: readonly TypedCell[];
  readonly startsGroup: boolean;
}

/** Beside large amounts, one of at least this size drops its decimals too. */
const ROUNDED_FROM = 100;

/** A table as a person sees it, in the terminal or on the page. An empty column is left out. */
export function layOut(table: Table): { columns: LaidOutColumn[]; rows: LaidOutRow[] } {
  const shown = table.head
    .map((head, i) => ({ head, cells: aligned(table.rows.map((row) => typed(row[i] ?? ''))) }))
    .filter(({ cells }) => cells.some(({ text }) => text !== ''));
  const columns = shown.map(({ head, cells }) => ({
    ...(typeof head === 'string' ? { title: head } : head),
    isFigures: cells.some(({ raw }) => typeof raw !== 'string'),
  }));
  const rows = table.rows.map((_, i) => {
    const cells = shown.map((column) => column.cells[i]!);
    if (!table.grouped) return { cells, startsGroup: false };
    const repeats = i > 0 && cells[0]!.raw === shown[0]!.cells[i - 1]!.raw;
    return { cells: repeats ? cells.with(0, typed('')) : cells, startsGroup: !repeats };
  });
  return { columns, rows };
}

/** Keeps the digits of a column of money in line. */
function aligned(cells: TypedCell[]): TypedCell[] {
  const amountOf = ({ unit, raw }: TypedCell): number => (unit === 'money' ? Number(raw) : 0);
  if (cells.every((each) => Math.abs(amountOf(each)) < WHOLE_FROM)) return cells;
  return cells.map((each) =>
    Math.abs(amountOf(each)) >= ROUNDED_FROM ? { ...each, text: count(amountOf(each)) } : each,
  );
}
