/** Text as it was typed, trimmed. Workbooks and JSON also hold numbers, which need no guessing. */
export type Cell = string | number;

export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
}

/** The rows of a file that are not blank, whatever its format. It can be read any number of times. */
export interface Grid extends Iterable<Row> {
  /** Undefined unless it is delimited text. Only there does the length of a row mean anything. */
  readonly separator?: string;
  /** A workbook whose day numbers start four years later than the usual ones. */
  readonly countsFrom1904?: boolean;
}

/** One of the tables in a file that may hold several: a workbook's sheet, or rows nested in JSON. */
export interface NamedGrid {
  /** What the `sheet` setting calls it. */
  readonly name: string;
  /** What `check` says was read. */
  readonly format: string;
  readonly isHidden?: boolean;
  readonly grid: Grid;
}

/** Stands for a workbook's formula that has no result saved with it. */
export const UNCALCULATED = 'a formula that was never calculated';

export function isBlank(cells: readonly Cell[]): boolean {
  return cells.every((cell) => cell === '');
}

export function textAt({ cells }: Row, column: number | undefined): string {
  return column === undefined ? '' : String(cells[column] ?? '');
}

/** The first cell that is not empty, which is where a row's label stands. */
export function labelOf({ cells }: Row): string {
  return String(cells.find((cell) => cell !== '') ?? '');
}

/** Leaves out the empty cells that a trailing separator makes. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** Says so if the row's cells may have slipped against the header's. */
export function misfit(row: Row, width: number, grid: Grid): string | undefined {
  const { length } = row.cells;
  if (length === width) return undefined;
  const isShort = length < width && grid.separator !== undefined;
  if (!isShort && widthOf(row) <= width) return undefined;
  const remedy =
    !isShort && grid.separator === ','
      ? 'a number with a comma in it needs quotes'
      : 'give it one for each column';
  return `the row has ${isShort ? length : widthOf(row)} cells, and the header has ${width}; ${remedy}`;
}
