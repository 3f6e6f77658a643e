import type { TableColumn } from '../parts/table.tsx';
import './forms.css';

/** A column of sentences. On a phone it turns its table into cards, and is not squeezed to a word a line. */
export function prose<Row>(head: string, value: (row: Row) => string): TableColumn<Row> {
  return { head, value, cell: (row) => <span class="prose">{value(row)}</span>, isText: true };
}
