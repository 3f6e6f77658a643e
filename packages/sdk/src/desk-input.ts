import { fileSettings, type DeskFileInput, type FileSettingsInput } from '@tailrace/events';
import type { DeskSource } from '@tailrace/importers';
import { plain, valid } from './checked.ts';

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
    ...(typeof desk === 'string' ? { file: desk } : { contents: plain(desk) as object }),
    prices,
    positions,
    reading: valid(fileSettings, options.reading ?? {}, 'reading.'),
    warn,
  };
}
