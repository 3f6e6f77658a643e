import { fileSettings, type DeskFileInput, type FileSettingsInput } from '@tailrace/events';
import type { DeskSource } from '@tailrace/importers';
import { valid } from './checked.ts';

/** The path of a desk file, or what one would hold. Paths in the latter are relative to the process. */
export type DeskInput = string | DeskFileInput;

export interface DeskOptions {
  /** These replace the files that the desk names. */
  readonly prices?: readonly string[];
  readonly positions?: string;
  /** How to read every file, where its own entry in the desk says nothing. */
  readonly reading?: FileSettingsInput;
  /** Hears of anything odd in the desk that is not an error. By default, `process.emitWarning`. */
  readonly warn?: (message: string) => void;
}

export function sourceOf(desk: DeskInput, options: DeskOptions): DeskSource {
  const { prices, positions, warn = (message: string) => process.emitWarning(message) } = options;
  return {
    ...(typeof desk === 'string' ? { file: desk } : { contents: asStored(desk) }),
    prices,
    positions,
    reading: valid(fileSettings, asStored(options.reading ?? {}), 'reading.'),
    warn,
  };
}

/** A key set to undefined would otherwise hide its default. */
function asStored(desk: object): object {
  return JSON.parse(JSON.stringify(desk)) as object;
}
