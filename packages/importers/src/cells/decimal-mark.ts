import { show } from '@tailrace/basics';
import { UNCALCULATED, type Cell, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import { isMissing, readFigure, type DecimalMark, type CellNumber } from './numbers.ts';

interface Witness {
  readonly cell: Cell;
  readonly line: number;
}

type Proof = Partial<Record<DecimalMark, Witness>>;

/** Decides from the whole file whether 1,234 is a thousand or about one. */
export class DecimalSurvey {
  private readonly proof: Proof = {};
  private readonly proofAside: Proof = {};
  private ambiguous?: Witness & { figure: CellNumber };

  /** Takes a cell that will be used, and returns it as a number if it is one. */
  add(cell: Cell, line: number): CellNumber | undefined {
    const figure = readFigure(cell);
    if (!figure || figure.point === figure.comma) return figure;
    const mark = onlyMark(figure);
    if (mark) this.proof[mark] ??= { cell, line };
    else this.ambiguous ??= { cell, line, figure };
    return figure;
  }

  /** Columns that are not used still show how the file writes numbers. */
  addAside({ cells, line }: Row, except?: number): void {
    if (this.proof.point ?? this.proof.comma) return;
    for (const [column, cell] of cells.entries()) {
      const figure = column === except ? undefined : readFigure(cell);
      const mark = figure && onlyMark(figure);
      if (mark) this.proofAside[mark] ??= { cell, line };
    }
  }

  decide(reading: FileReading, separator: string | undefined): DecimalMark {
    const mark = this.choose(reading, separator);
    reading.note('Numbers', `decimal ${mark}`);
    return mark;
  }

  private choose(reading: FileReading, separator: string | undefined): DecimalMark {
    const { point, comma } = this.proof;
    if (point && comma) {
      const [first, second] = point.line <= comma.line ? [point, comma] : [comma, point];
      const cause = `${show(second.cell)} has a different decimal mark from ${show(first.cell)} on line ${first.line}; write every number with the same one`;
      throw reading.error(cause, second.line);
    }
    const stated = reading.settings.decimal;
    const witness = point ?? comma;
    if (witness) {
      const proved = point ? 'point' : 'comma';
      if (stated !== undefined && stated !== proved) {
        reading.overrule('decimal', `${show(witness.cell)} has a decimal ${proved}`, witness.line);
      }
      return proved;
    }

    if (stated !== undefined) return stated;
    if (!this.ambiguous) return 'point';
    const aside = Object.keys(this.proofAside) as DecimalMark[];
    if (aside.length === 1) return aside[0]!;
    const { cell, line, figure } = this.ambiguous;
    // Where commas divide the cells, a bare 1.234 is what every program writes for a fraction.
    const isUsual = String(cell).includes('.') ? separator === ',' : figure.unit === '$';
    if (isUsual && aside.length === 0) return 'point';
    throw reading.error(
      `${show(cell)} is ${figure.point} with a decimal point and ${figure.comma} with a decimal comma, ` +
        `and nothing else in the file says which; settle it with ${setting('decimal', 'point')}, or comma`,
      line,
    );
  }
}

/** Undefined where the cell says that there is no value. */
export function numberIn(
  row: Row,
  column: { readonly index: number; readonly title: string },
  mark: DecimalMark,
  reading: FileReading,
): number | undefined {
  const cell = row.cells[column.index] ?? '';
  const value = readFigure(cell)?.[mark] ?? NaN;
  // Adding 0 turns -0 into 0.
  if (!Number.isNaN(value)) return value + 0;
  if (isMissing(cell)) return undefined;
  throw reading.error(notANumber(column.title, cell), row.line);
}

export function notANumber(title: string, cell: Cell): string {
  const remedy =
    cell === UNCALCULATED
      ? 'open the workbook in a spreadsheet, recalculate it and save it'
      : 'correct it, or write N/A if there is no value';
  return `${title} must be a number, not ${show(cell)}; ${remedy}`;
}

function onlyMark({ point, comma }: CellNumber): DecimalMark | undefined {
  return Number.isNaN(comma) ? 'point' : Number.isNaN(point) ? 'comma' : undefined;
}
