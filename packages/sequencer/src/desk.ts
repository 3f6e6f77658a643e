// A desk file and its data files, as the importers hand them over.
import type { FileOrigin, Path } from '@tailrace/basics';
import type { Definition, DeskFile, HoldingRow } from '@tailrace/events';
import type { History } from '@tailrace/state';

/** A desk file, with the files that it names. */
export interface Desk extends Pick<DeskFile, 'settings' | 'definitions' | 'estimates'> {
  /** Reads the files, to seed an empty pipeline. */
  load(): FiledData;
  /** Reads them afresh at a restart, with the closes up to a time. A desk that has no files lacks it. */
  reload?(upTo: number): FiledData;
  /** Where a key stands in the file, for error messages. */
  locate(path: Path): FileOrigin | undefined;
}

export interface FiledData {
  readonly history: History;
  readonly positions: readonly FiledRow[];
  /** The factors and instruments that the files define, beside the desk file's own. */
  readonly definitions?: readonly FiledDefinition[];
  /** No day of the price files was left out. */
  readonly isWhole?: boolean;
}

export interface StartOptions {
  /** The time to start at if the desk has no history to give one. */
  readonly startTime?: number;
  /** The machine's time, which dates the desk file's edits. Without it, on the wall clock, `startTime`. */
  readonly realTime?: number;
  /** Make the first frame the close of the history's last day, with that day's P&L. */
  readonly atClose?: boolean;
}

export type FiledRow = HoldingRow & {
  /** On a row that gives a market value: all that its quantity was worked out from, except prices. */
  readonly sizedFrom?: string;
  /** On a withheld row: its figures fit older prices, so a pipeline that holds it already goes on pricing it. */
  readonly isOutdated?: boolean;
};

export type FiledDefinition = Definition & {
  /** All that it was worked out from, except closes. At a restart, a stored one whose text starts with this stands. */
  readonly statedAs?: string;
};
