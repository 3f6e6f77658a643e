import { InputError } from '@tailrace/basics';
import {
  definitionSchemas,
  EMPTY_DESK_FILE,
  fileSettings,
  type DeskFileInput,
  type FileSettingsInput,
} from '@tailrace/events';
import { deskAt, type DeskSource } from '@tailrace/importers';
import * as z from 'zod';
import { callback, emitWarning, plain, valid, validOptions } from './boundary.ts';

/** The path of a desk file or of its folder, or an object with a desk file's keys. Paths in an object are relative to the process. */
export type DeskInput = string | DeskFileInput;

export interface DeskOptions {
  /** These replace the files that the desk names. */
  readonly prices?: readonly string[];
  readonly positions?: string;
  readonly securities?: readonly string[];
  /** Of the default measures, such as `'95%'` and 10 days. A desk file sets them under `measures`. */
  readonly confidence?: number | string;
  readonly horizon?: number;
  /** How to read every file, where its own entry in the desk says nothing. */
  readonly reading?: FileSettingsInput;
  /** Hears of anything odd in the desk that is not an error. By default, `process.emitWarning`. */
  readonly warn?: (message: string) => void;
}

const sourceOptions = z.object({
  prices: z.string().array().optional(),
  positions: z.string().optional(),
  securities: z.string().array().optional(),
  warn: callback.optional(),
});

export function sourceOf(desk: DeskInput, options: DeskOptions): DeskSource {
  validOptions(sourceOptions, options);
  const { prices, positions, securities, warn = emitWarning } = options;
  const whole = withMeasures(desk, options);
  return {
    ...(typeof whole === 'string' ? { file: deskAt(whole) } : { contents: plain(whole) as object }),
    prices,
    positions,
    securities,
    reading: valid(fileSettings, options.reading ?? {}, 'reading.'),
    warn,
  };
}

/** What is left is a call's own options, among which a misspelt name can then be refused. */
export function withoutDeskOptions(options: DeskOptions): object {
  const { prices, positions, securities, confidence, horizon, reading, warn, ...own } = options;
  return own;
}

/** A desk's limits were set for its own measures, so those are never changed from outside it. */
function withMeasures(desk: DeskInput, { confidence, horizon }: DeskOptions): DeskInput {
  if (confidence === undefined && horizon === undefined) return desk;
  if (typeof desk === 'string' || desk.measures !== undefined) {
    throw new InputError(
      'A confidence or a horizon goes with prices and positions alone; in a desk, set it under `measures`',
    );
  }
  valid(definitionSchemas.measure, { method: 'historical', confidence, horizon }, '');
  const measures = EMPTY_DESK_FILE.definitions.flatMap((each) =>
    each.type === 'measure'
      ? [[each.id, { method: each.definition!.method, confidence, horizon }] as const]
      : [],
  );
  return { ...desk, measures: Object.fromEntries(measures) };
}
